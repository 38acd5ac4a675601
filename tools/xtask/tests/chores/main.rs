//! The demo, the files of `interfaces/` and `cargo xtask replay`.

mod demo;
mod interfaces;
mod replay;
