//! The errors that every system shares, and ERC-165.

pub(crate) mod codec;
pub(crate) mod collisions;
pub(crate) mod error;
pub(crate) mod handlers;
mod inherit;
#[cfg(not(target_arch = "wasm32"))]
#[allow(missing_docs)]
pub(crate) mod interface;
pub(crate) mod mixin;
mod padding;
pub(crate) mod reader;
pub(crate) mod signatures;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod solidity;
pub(crate) mod structs;
pub(crate) mod tokens;

pub use shared::*;

#[allow(missing_docs)]
mod shared {
    alloy_sol_types::sol!(#![sol(all_derives)] "src/abi/shared.sol");
}
