#![doc = include_str!("../README.md")]
#![cfg_attr(target_arch = "wasm32", no_std)]
#![warn(missing_docs)]

extern crate alloc;

mod calls;
mod codec;
mod error;
mod extent;
mod mixin;
mod panic;
mod sdk;
mod signature;
mod storage;

pub mod authorisations;
pub mod calldata;
pub mod dauth;
pub mod delegation;
pub mod erc20;
#[cfg(all(feature = "export-abi", not(target_arch = "wasm32")))]
pub mod export;
pub mod host;
pub mod keys;
#[cfg(feature = "openzeppelin")]
pub mod openzeppelin;
pub mod subaccounts;
#[cfg(not(target_arch = "wasm32"))]
pub mod testing;

pub use error::Error;
pub use mixin::{Erc165, Mixins};
pub use stylus_auth_core::Expiry;

/// The errors that every system shares, and ERC-165.
#[allow(missing_docs)]
pub mod abi {
    alloy_sol_types::sol!(#![sol(all_derives)] "src/abi.sol");
}

/// What the macros expand to. No part of the API.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;

    pub use stylus_sdk::{
        abi::{AbiType, Router},
        alloy_primitives::{aliases::B32, Address},
        function_selector,
        stylus_core::{storage::TopLevelStorage, ValueDenier},
        ArbResult,
    };

    #[cfg(not(sdk_0_10))]
    pub use crate::sdk::tolerant as tolerant_sdk;
    #[cfg(target_arch = "wasm32")]
    pub use crate::subaccounts::entrypoint::enter;
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::testing::probe;
    pub use crate::{
        codec::{arguments, output, payload},
        dauth::callable::check_names,
        mixin::{check_unique, route_erc165, Mixin, Routed, Selector, ERC165},
    };
}
