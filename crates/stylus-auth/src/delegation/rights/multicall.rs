//! Many calls in one. They are routed in process, so the contract never calls itself.

use alloc::vec::Vec;

use alloy_primitives::U256;
use alloy_sol_types::{
    abi::token::{DynSeqToken, PackedSeqToken},
    SolCall,
};

use super::{routes, DelegationRights};
use crate::{
    abi::{
        codec::{encode, open_unpaid, refusal, Tuple},
        mixin::{route_erc165, Routed, Selector},
    },
    delegation::{
        abi::{IDelegateV2::multicallCall, MulticallTooDeep, UnknownCall},
        DelegationRegistry, RegistryDomain,
    },
    Error,
};

/// How many calls of `multicall` may be inside one another, the outermost included.
pub const MAX_MULTICALL_DEPTH: u8 = 8;

/// `depth` counts the calls of `multicall` that are open already.
pub(super) fn route(
    host: &mut impl DelegationRights,
    selector: Selector,
    input: &[u8],
    depth: u8,
) -> Routed {
    type Parameters = <multicallCall as SolCall>::Parameters<'static>;
    // Not through `dispatch!`, whose result would be alloy's `Bytes`, with their code and panics.
    (selector == multicallCall::SELECTOR).then(|| {
        let arguments = open_unpaid(host, input, Parameters::HEADS);
        let calls = arguments.and_then(|mut it| Parameters::READERS.0.read(&mut it));
        let results = multicall(host, &calls.ok_or_else(|| refusal(host))?, depth)?;
        Ok(encode(&(DynSeqToken(results.iter().map(|it| PackedSeqToken(it)).collect()),)))
    })
}

/// An error reverts the transaction, and the earlier calls with it.
fn multicall(
    host: &mut impl DelegationRights,
    calls: &[PackedSeqToken],
    depth: u8,
) -> Result<Vec<Vec<u8>>, Error> {
    if depth == MAX_MULTICALL_DEPTH {
        return Err(MulticallTooDeep {}.into());
    }
    let mut results = Vec::with_capacity(calls.len());
    for (index, PackedSeqToken(call)) in calls.iter().enumerate() {
        let routed = call.split_first_chunk().and_then(|(&selector, input)| {
            route(host, selector, input, depth + 1).or_else(|| route_single(host, selector, input))
        });
        results.push(routed.ok_or(UnknownCall { index: U256::from(index) })??);
    }
    Ok(results)
}

/// The registry's functions, and none of its host's. Not inlined, or each level of nesting would
/// take the stack that they need.
#[inline(never)]
fn route_single<T: DelegationRights>(host: &mut T, selector: Selector, input: &[u8]) -> Routed {
    routes::route_single(host, selector, input)
        .or_else(|| (<T as DelegationRegistry>::MIXIN.route)(host, selector, input))
        .or_else(|| (<T as RegistryDomain>::MIXIN.route)(host, selector, input))
        .or_else(|| route_erc165(host, selector, input))
}
