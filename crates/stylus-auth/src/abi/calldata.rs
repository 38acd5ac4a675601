//! The SDK's `#[public]`, with a complete `export-abi` and with Solidity's tolerance of tags.
//!
//! The SDK's own macro exports no mixin and no event. On stylus-sdk 0.9 it also omits traits, and
//! reverts on the tags that applications append to calldata. Import [`public`] in each module that
//! has such a block, and it takes the place of the prelude's:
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
//! the standard encoding.
//!
//! A contract with [delayed roles](crate::roles::DelayedRoles) imports [`entrypoint`] in the same way.
//! It does what the SDK's does, and lets a guard match the calldata with its announcement.

// Not at the crate's root, where it would clash with the prelude's for those who import `*`.
pub use crate::host::sdk::{entrypoint, public};
