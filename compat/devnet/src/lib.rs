//! The package `stylus-auth-devnet`, under its first name.

pub use renamed::*;
