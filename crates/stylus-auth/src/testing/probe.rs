//! Finds out where a contract's router sends a selector, without running any of its functions.

use std::{
    borrow::{Borrow, BorrowMut},
    collections::BTreeSet,
    marker::PhantomData,
    panic::{catch_unwind, resume_unwind},
};

use alloy_primitives::hex;
use stylus_sdk::{
    abi::Router,
    stylus_core::{storage::TopLevelStorage, ConstructorGuard, ValueDenier},
    ArbResult,
};

use crate::{
    abi::{
        collisions::{Listing, Text},
        mixin::{Selector, ERC165},
    },
    host::sdk::vm::HostAccess,
};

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

/// A function of a `#[public]` block: its names in Rust and in Solidity, its number of parameters, and
/// whether it is a parent's.
pub type PublicFunction = (&'static str, &'static str, usize, bool);

const NOT_ROUTED: &str =
    "inherited functions are not routed: add `#[implements(Mixins)]` under `#[public]`";
const JOIN_ERC165: &str = "To keep both answers, end `inherit!` with `; also_supports = \
    IErc165::supports_interface` or your own function's path, and list `Mixins` before that trait";

/// Panics with every fault in how a contract joins its mixins. `joined` names its own ERC-165 answer, if
/// `inherit!` asks that too.
pub fn check_contract<T>(mixins: &[Listing], public: &[PublicFunction], joined: &[&str])
where
    T: Router<Probe<AnyPart>, Storage = T> + HostAccess,
{
    let mut faults = BTreeSet::new();
    for mixin in mixins {
        for (position, selector) in mixin.selectors.concat().into_iter().enumerate() {
            let is_erc165 = ERC165.contains(&selector);
            let Some(fault) = fault::<T, AnyPart>(selector, is_erc165 && !joined.is_empty()) else {
                continue;
            };
            if fault == NOT_ROUTED {
                faults.insert(fault);
                continue;
            }
            let mut inherited = Text::new();
            mixin.describe(position, &mut inherited);
            let inherited = inherited.as_str();
            let own =
                public.iter().find(|(_, name, ..)| inherited.starts_with(&format!("`{name}(")));
            let own = own.map_or("yours".into(), |(rust, ..)| format!("your `{rust}`"));
            let remedy = match (is_erc165, position + mixin.declared.len() < mixin.selectors.concat().len()) {
                (true, _) => JOIN_ERC165,
                (_, true) => "Rename yours, or remove it",
                (_, false) => "If it is a callable, keep yours and mark the entry `#[grantee_only(checks(…))]`. Removing \
                     yours would drop its checks, unless you move them into the handler",
            };
            faults.insert(format!("{fault}: {own} and {inherited}. {remedy}."));
        }
        for (handler, selector) in mixin.declared.iter().filter_map(|it| it.unguarded_handler) {
            // The source shows one that was renamed, and the router one from another crate.
            let is_seen = public
                .iter()
                .any(|&(rust, _, inputs, inherited)| (rust, inputs, inherited) == handler);
            let is_routed =
                fault::<T, AnyPart>(selector, false).is_some_and(|fault| fault != NOT_ROUTED);
            // Otherwise it is the contract's own function, which may well check its caller.
            let is_namesake =
                handler.2 && public.iter().any(|it| (it.0, it.3) == (handler.0, false));
            if is_seen || (is_routed && !is_namesake) {
                faults.insert(format!(
                    "the handler `{}` is public, so a stranger can call it for any account. Move it out \
                     of the `#[public]` block.",
                    handler.0
                ));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", Vec::from_iter(faults).join("\n"));
}

/// Panics unless the router of `T` sends each of the selectors to the mixins and nowhere else.
pub fn check<T: Router<Probe<T>, Storage = T>>(mixins: &[&[&[Selector]]]) {
    let faults = mixins.concat().concat().into_iter().filter_map(|it| fault::<T, T>(it, false));
    let faults = Vec::from_iter(faults);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// With `may_hide`, the contract may have the function too, if the mixins come first.
fn fault<T: Router<Probe<P>, Storage = T>, P>(selector: Selector, may_hide: bool) -> Option<String>
where
    Probe<P>: BorrowMut<T>,
{
    let route = |input| {
        catch_unwind(|| T::route(&mut Probe(PhantomData), u32::from_be_bytes(selector), input))
    };
    let is_reached = matches!(route(ECHO), Ok(Some(Ok(echo))) if echo == ECHO);
    let whose = match route(DECLINE) {
        Ok(None) => return (!is_reached).then(|| NOT_ROUTED.into()),
        _ if may_hide && is_reached => return None,
        Ok(Some(_)) => "the contract's own function",
        Err(_) => "a payable function of the contract",
    };
    Some(format!(
        "{whose} and an inherited one have the same selector, 0x{}",
        hex::encode(selector)
    ))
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

/// Lets a probe stand for the parents that `#[inherit]` names, too.
pub struct AnyPart;

impl<T: HostAccess> Borrow<T> for Probe<AnyPart> {
    fn borrow(&self) -> &T {
        reached_payable_function()
    }
}

impl<T: HostAccess> BorrowMut<T> for Probe<AnyPart> {
    fn borrow_mut(&mut self) -> &mut T {
        reached_payable_function()
    }
}

/// Only a payable function gets this far. It is stopped without a message of its own.
fn reached_payable_function() -> ! {
    resume_unwind(Box::new(()))
}
