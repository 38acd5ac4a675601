//! The commands of `cargo xtask` that `cargo stylus-auth` does not have, or not for a named contract.

pub mod build;
pub mod client_abis;
pub mod demo;
pub mod export;
pub mod gas;
pub mod interfaces;
pub mod page;
pub mod source;
mod system;
pub mod test;
