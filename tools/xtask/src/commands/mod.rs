//! The commands of `cargo xtask` that need nothing but the builder and the local chain.

pub mod demo;
pub mod gas;
pub mod test;
