//! Help for unit tests, under motsu or the SDK's `TestVM`. None of it is compiled to WASM.

pub mod doubles;
mod errors;
#[doc(hidden)]
pub mod probe;
#[doc(hidden)]
pub mod review;

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use stylus_sdk::{
    abi::Router,
    stylus_core::{storage::TopLevelStorage, ValueDenier},
};

use crate::{
    abi::codec::{Returns, Tuple},
    host::{self, calls, chain::TEST_TIME, connected, sdk::vm::HostAccess, this_call},
    Actor, Error,
};

/// Sets the time that the mixins and [`host::now`] see, for the rest of this test.
///
/// motsu's own clock stands still. `vm().block_timestamp()` is not affected.
pub fn set_time(timestamp: u64) {
    TEST_TIME.set(Some(timestamp));
}

/// An [`Actor`] that no check has made, for calling a handler directly.
#[must_use]
pub fn actor(account: Address) -> Actor {
    Actor::checked(account)
}

/// Has `contract` answer the calls that the library makes to `address`, for the rest of this test.
///
/// `TestVM` runs one contract, and its mocks cannot give two different replies. Give each contract a
/// `TestVM` of its own, and connect those that the guard or a [`Registry`](crate::delegation::Registry)
/// asks. A connected contract sees the sender that its own `TestVM` has. motsu needs none of this.
pub fn connect<T>(address: Address, mut contract: T)
where
    T: Router<T, Storage = T> + TopLevelStorage + ValueDenier + 'static,
{
    connected::connect(address, move |data| {
        let (selector, input) = data.split_first_chunk().ok_or(Vec::new())?;
        T::route(&mut contract, u32::from_be_bytes(*selector), input).ok_or(Vec::new())?
    });
}

/// Sends a call through the contract's router, which a direct method call passes by.
///
/// This reaches the functions that [`callable!`](crate::callable) and [`actions!`](crate::actions)
/// generate, and gives the guard of a delayed role the calldata to match. Under motsu, pass `&mut *contract.sender(alice)`.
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
    let (selector, data) = (u32::from_be_bytes(C::SELECTOR), call.abi_encode());
    let route = |contract: &mut T| T::route(contract, selector, &data[4..]);
    let Some(result) = this_call::during(contract, &data, route) else {
        panic!("the contract has no function {}", C::SIGNATURE);
    };
    calls::decode_reply::<C>(host::address(contract), &result.map_err(Error::from_revert)?)
}
