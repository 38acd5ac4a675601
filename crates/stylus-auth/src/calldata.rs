//! The SDK's `#[public]`, for functions that ignore bytes after their arguments, as Solidity's do.
//!
//! Applications append tags to calldata, and stylus-sdk 0.9 reverts on them. Import [`public`] in each
//! module that has such a block, and it takes the place of the prelude's:
//!
//! ```
//! # extern crate alloc;
//! use stylus_auth::calldata::public;
//! use stylus_sdk::prelude::*;
//!
//! #[entrypoint]
//! #[storage]
//! struct Doubler {}
//!
//! #[public]
//! impl Doubler {
//!     fn double(&self, number: u32) -> u64 {
//!         u64::from(number) * 2
//!     }
//! }
//! # fn main() {}
//! ```
//!
//! It covers methods, trait implementations and the constructor. The arguments themselves must be in
//! the standard encoding. On stylus-sdk 0.10, which ignores tags, this is the SDK's own macro.

// Not at the crate's root, where it would clash with the prelude's for those who import `*`.
pub use crate::sdk::public;
