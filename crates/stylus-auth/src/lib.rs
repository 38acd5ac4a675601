#![doc = include_str!("../README.md")]
#![cfg_attr(target_arch = "wasm32", no_std)]
#![warn(missing_docs)]

extern crate alloc;
// For the test doubles, which use the macros as any contract does.
#[cfg(not(target_arch = "wasm32"))]
extern crate self as stylus_auth;

// What the systems share.
pub mod abi;
pub mod host;

// The systems.
pub mod authorisations;
pub mod dauth;
pub mod delegation;
pub mod erc3009;
pub mod keys;
pub mod roles;
pub mod subaccounts;

// Parts of those folders, whose public paths are at the root.
#[path = "abi/calldata.rs"]
pub mod calldata;
#[path = "host/erc20.rs"]
pub mod erc20;
#[cfg(all(feature = "export-abi", not(target_arch = "wasm32")))]
#[path = "abi/export.rs"]
pub mod export;
#[cfg(feature = "openzeppelin")]
#[path = "dauth/openzeppelin/mod.rs"]
pub mod openzeppelin;

#[cfg(not(target_arch = "wasm32"))]
pub mod testing;

pub use abi::{
    error::Error,
    mixin::{Erc165, Mixins},
};
pub use host::authority::Actor;
pub use stylus_auth_core::{lists, Expiry, Paths};
pub use stylus_auth_macros::HostError;

/// What the macros expand to. No part of the API.
#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
