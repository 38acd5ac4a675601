//! What the macros ask of a contract's handlers and checks.

use alloc::vec::Vec;

use alloy_sol_types::private::SolTypeValue;
use stylus_sdk::abi::AbiType;

use crate::Error;

/// What a function can return.
pub trait Returned: AbiType + SolTypeValue<Self::SolType> {}

impl<T: AbiType + SolTypeValue<T::SolType>> Returned for T {}

/// A handler's result, with its error as ours.
pub fn handled<T: Returned, E: Into<Vec<u8>>>(result: Result<T, E>) -> Result<T, Error> {
    result.map_err(Error::from_revert)
}

/// A check's result. It has no value, so that a `false` cannot be taken for a pass.
pub fn passed<E: Into<Vec<u8>>>(result: Result<(), E>) -> Result<(), Error> {
    handled(result)
}

/// What a caller can send.
#[diagnostic::on_unimplemented(
    message = "a function that takes `{Self}` is a handler, and cannot be public",
    label = "only a passed check can make this",
    note = "move the function out of the `#[public]` block, into a plain `impl`"
)]
pub trait Argument {}

#[diagnostic::do_not_recommend]
impl<T: AbiType> Argument for T {}

/// Fails the build for a type that no caller can send.
pub const fn require_argument<T: Argument>() {}
