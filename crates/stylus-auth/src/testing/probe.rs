//! Finds out where a contract's router sends a selector, without running any of its functions.

use std::{
    borrow::{Borrow, BorrowMut},
    marker::PhantomData,
};

use alloy_primitives::hex;
use stylus_sdk::{
    abi::Router,
    stylus_core::{storage::TopLevelStorage, ConstructorGuard, ValueDenier},
    ArbResult,
};

use crate::abi::mixin::Selector;

/// Input that tells the mixins to decline, so that only the contract's own functions can answer.
const DECLINE: &[u8] = b"stylus-auth: decline";
/// Input that tells the mixins to show that they were reached.
const ECHO: &[u8] = b"stylus-auth: echo";

/// The mixins' answer, if `input` is a probe's. Only a test build asks.
pub fn answer(input: &[u8]) -> Option<Option<ArbResult>> {
    match input {
        DECLINE => Some(None),
        ECHO => Some(Some(Ok(ECHO.to_vec()))),
        _ => None,
    }
}

/// Panics unless the router of `T` sends each of the selectors to the mixins and nowhere else.
pub fn check<T: Router<Probe<T>, Storage = T>>(mixins: &[&[&[Selector]]]) {
    for selector in mixins.concat().concat() {
        let route = |input| T::route(&mut Probe(PhantomData), u32::from_be_bytes(selector), input);
        assert!(
            route(DECLINE).is_none(),
            "the contract's own function and an inherited one have the same selector, 0x{}",
            hex::encode(selector),
        );
        assert!(
            route(ECHO) == Some(Ok(ECHO.to_vec())),
            "inherited functions are not routed: add `#[implements(Mixins)]` under `#[public]`",
        );
    }
}

/// Storage that refuses every call before the function runs.
pub struct Probe<T>(PhantomData<T>);

// SAFETY: a probe reaches no storage.
unsafe impl<T> TopLevelStorage for Probe<T> {}

impl<T> ValueDenier for Probe<T> {
    fn deny_value(&self, _: &str) -> Result<(), Vec<u8>> {
        Err(Vec::new())
    }
}

impl<T> ConstructorGuard for Probe<T> {
    fn check_constructor_slot(&self) -> Result<(), Vec<u8>> {
        Err(Vec::new())
    }
}

impl<T> Borrow<T> for Probe<T> {
    fn borrow(&self) -> &T {
        reached_payable_function()
    }
}

impl<T> BorrowMut<T> for Probe<T> {
    fn borrow_mut(&mut self) -> &mut T {
        reached_payable_function()
    }
}

fn reached_payable_function() -> ! {
    panic!("a payable function of the contract and an inherited one have the same selector")
}
