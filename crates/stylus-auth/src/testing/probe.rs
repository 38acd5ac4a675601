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
        mixin::{Handler, Selector, ERC165},
    },
    host::sdk::vm::HostAccess,
    roles::Guarded,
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

/// A function of a `#[public]` block.
pub struct PublicFunction {
    pub rust_name: &'static str,
    pub solidity_name: &'static str,
    /// With `self`.
    pub inputs: usize,
    pub is_of_parent: bool,
}

/// Why a selector does not go to the mixins alone.
enum Fault {
    NotRouted,
    /// This function of the contract has it too.
    Shared(&'static str),
}

impl Fault {
    fn describe(&self, selector: Selector) -> String {
        match self {
            Self::NotRouted => {
                "inherited functions are not routed: add `#[implements(Mixins)]` under `#[public]`"
                    .into()
            }
            Self::Shared(whose) => {
                format!(
                    "{whose} and an inherited one have the same selector, 0x{}",
                    hex::encode(selector)
                )
            }
        }
    }
}

const JOIN_ERC165: &str = "To keep both answers, end `inherit!` with `; also_supports = \
    IErc165::supports_interface` or your own function's path, and list `Mixins` before that trait";

/// Panics with every fault in how a contract joins its mixins. `joined` names its own ERC-165 answer, if
/// `inherit!` asks that too. `found` are the faults that its source shows.
pub fn check_contract<T>(
    mixins: &[Listing],
    public: &[PublicFunction],
    joined: &[&str],
    found: Vec<String>,
) where
    T: Router<Probe<AnyPart>, Storage = T> + HostAccess,
{
    let mut faults = BTreeSet::from_iter(found);
    faults.extend(super::review::budgets_without_limits(mixins));
    for mixin in mixins {
        for (position, selector) in mixin.selectors.concat().into_iter().enumerate() {
            let may_hide = ERC165.contains(&selector) && !joined.is_empty();
            faults.extend(fault::<T, AnyPart>(selector, may_hide).map(|fault| match fault {
                Fault::NotRouted => fault.describe(selector),
                Fault::Shared(_) => {
                    format!("{}: {}.", fault.describe(selector), remedy(mixin, position, public))
                }
            }));
        }
        let handlers = mixin.declared.iter().filter_map(|it| it.unguarded_handler.as_ref());
        faults.extend(handlers.filter(|handler| is_exposed::<T>(handler, public)).map(|handler| {
            format!(
                "the handler `{}` is public, so a stranger can call it for any account. Move it out of \
                 the `#[public]` block.",
                handler.name
            )
        }));
    }
    assert!(faults.is_empty(), "\n{}", Vec::from_iter(faults).join("\n"));
}

/// A fault for each of a contract's delayed `calls` that names none of its functions.
pub fn unknown_calls<T>(mixins: &[Listing], calls: &[Guarded]) -> Vec<String>
where
    T: Router<Probe<AnyPart>, Storage = T> + HostAccess,
{
    let exists = |selector| {
        mixins.iter().any(|mixin| mixin.selectors.concat().contains(&selector))
            || matches!(fault::<T, AnyPart>(selector, false), Some(Fault::Shared(_)))
    };
    let unknown = calls.iter().filter(|call| !exists(call.selector));
    Vec::from_iter(unknown.map(|Guarded { signature, .. }| {
        format!(
            "`CALLS` names `{signature}`, and the contract has no such function. Write its Solidity \
             signature with no spaces and no names, as in `mint(address,uint256)`."
        )
    }))
}

/// Names the two functions that collide, and says what to do.
fn remedy(mixin: &Listing, position: usize, public: &[PublicFunction]) -> String {
    let (mut inherited, selectors) = (Text::new(), mixin.selectors.concat());
    mixin.describe(position, &mut inherited);
    let inherited = inherited.as_str();
    let own = public.iter().find(|it| inherited.starts_with(&format!("`{}(", it.solidity_name)));
    let own = own.map_or("yours".into(), |own| format!("your `{}`", own.rust_name));
    let remedy = if ERC165.contains(&selectors[position]) {
        JOIN_ERC165
    } else if position + mixin.declared.len() < selectors.len() {
        "Rename yours, or remove it"
    } else {
        "If it is a callable, keep yours and mark the entry `#[grantee_only(checks(…))]`. Removing \
         yours would drop its checks, unless you move them into the handler"
    };
    format!("{own} and {inherited}. {remedy}")
}

fn is_exposed<T>(handler: &Handler, public: &[PublicFunction]) -> bool
where
    T: Router<Probe<AnyPart>, Storage = T> + HostAccess,
{
    let namesakes = || public.iter().filter(|function| function.rust_name == handler.name);
    // The source shows one that was renamed, and the router one from another crate.
    let is_seen =
        namesakes().any(|it| it.inputs == handler.inputs && it.is_of_parent == handler.is_of_field);
    let is_routed = matches!(fault::<T, AnyPart>(handler.selector, false), Some(Fault::Shared(_)));
    // The contract's own function of that name may well check its caller.
    let is_own = handler.is_of_field && namesakes().any(|it| !it.is_of_parent);
    is_seen || (is_routed && !is_own)
}

/// Panics unless the router of `T` sends each of the selectors to the mixins and nowhere else.
pub fn check<T: Router<Probe<T>, Storage = T>>(mixins: &[&[&[Selector]]]) {
    let selectors = mixins.concat().concat().into_iter();
    let faults =
        Vec::from_iter(selectors.filter_map(|it| Some(fault::<T, T>(it, false)?.describe(it))));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// With `may_hide`, the contract may have the function too, if the mixins come first.
fn fault<T: Router<Probe<P>, Storage = T>, P>(selector: Selector, may_hide: bool) -> Option<Fault>
where
    Probe<P>: BorrowMut<T>,
{
    let route = |input| {
        catch_unwind(|| T::route(&mut Probe(PhantomData), u32::from_be_bytes(selector), input))
    };
    let is_reached = matches!(route(ECHO), Ok(Some(Ok(echo))) if echo == ECHO);
    match route(DECLINE) {
        Ok(None) => (!is_reached).then_some(Fault::NotRouted),
        _ if may_hide && is_reached => None,
        Ok(Some(_)) => Some(Fault::Shared("the contract's own function")),
        Err(_) => Some(Fault::Shared("a payable function of the contract")),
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
