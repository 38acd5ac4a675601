#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), no_std)]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

mod address_list;
mod constant;
mod epoch;
mod expiry;
mod nonce;
mod packed;
mod store;

pub mod authorisations;
pub mod dauth;
pub mod delegation;
#[doc(hidden)]
pub mod ends;
pub mod erc3009;
pub mod keys;
pub mod lists;
pub mod metadata;
pub mod roles;
pub mod wallet;

#[cfg(test)]
mod test_support;

#[doc(hidden)]
pub use constant::Constant;
pub use expiry::Expiry;
pub use store::{Paths, Store};

/// An account.
pub type Address = [u8; 20];
/// A storage key, a storage value or a big-endian `uint256`.
pub type Word = [u8; 32];
/// A function's selector.
pub type Selector = [u8; 4];
