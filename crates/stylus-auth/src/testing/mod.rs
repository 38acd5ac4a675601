//! Help for unit tests, under motsu or the SDK's `TestVM`. None of it is compiled to WASM.

#[doc(hidden)]
pub mod probe;

use alloy_sol_types::SolCall;
use stylus_sdk::{
    abi::Router,
    stylus_core::{storage::TopLevelStorage, ValueDenier},
};

use crate::{
    abi::codec::{Returns, Tuple},
    host::{self, calls, chain::TEST_TIME, sdk::vm::HostAccess},
    Error,
};

/// Sets the time that the mixins and [`host::now`] see, for the rest of this test.
///
/// motsu's own clock stands still. `vm().block_timestamp()` is not affected.
pub fn set_time(timestamp: u64) {
    TEST_TIME.set(Some(timestamp));
}

/// Sends a call through the contract's router, which a direct method call passes by.
///
/// This reaches the functions that [`callable!`](crate::callable) and [`actions!`](crate::actions)
/// generate. Under motsu, pass `&mut *contract.sender(alice)`.
///
/// # Errors
///
/// The function's error.
///
/// # Panics
///
/// If the contract has no such function.
pub fn send<T, C>(contract: &mut T, call: C) -> Result<Returns<C>, Error>
where
    T: Router<T, Storage = T> + TopLevelStorage + ValueDenier + HostAccess,
    C: SolCall<ReturnTuple<'static>: Tuple>,
{
    let selector = u32::from_be_bytes(C::SELECTOR);
    let Some(result) = T::route(contract, selector, &call.abi_encode()[4..]) else {
        panic!("the contract has no function {}", C::SIGNATURE);
    };
    calls::decode_reply::<C>(host::address(contract), &result.map_err(Error::from_revert)?)
}
