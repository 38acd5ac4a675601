//! The errors that every system shares, and ERC-165.

pub(crate) mod codec;
pub(crate) mod collisions;
pub(crate) mod error;
mod extent;
pub(crate) mod handlers;
mod inherit;
#[cfg(not(target_arch = "wasm32"))]
#[allow(missing_docs)]
pub(crate) mod interface;
pub(crate) mod mixin;
pub(crate) mod signatures;

pub use shared::*;

#[allow(missing_docs)]
mod shared {
    alloy_sol_types::sol!(#![sol(all_derives)] "src/abi/shared.sol");
}
