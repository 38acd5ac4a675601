//! Puts the project's contracts on the local chain, for the tests, the demo and the gas table.
//!
//! Anything unexpected panics, with the call and its outcome.

pub mod abi;
pub mod budgets;
pub mod forms;
pub mod payments;
mod signer;
pub mod typed_data;
mod world;

pub use builder::{Recipe, Sdk};
pub use signer::{Signer, account};
pub use world::{
    Arguments, BUILT_VARIABLE, RECIPE_VARIABLE, SDK_VARIABLE, START, World, is_reentered,
    uses_openzeppelin, wasm,
};
