//! Many calls in one. They are routed in process, so the contract never calls itself.

use alloc::vec::Vec;

use alloy_primitives::U256;
use alloy_sol_types::{
    abi::token::{DynSeqToken, PackedSeqToken},
    SolCall,
};

use crate::{
    abi::{
        codec::{encode, open_unpaid, refusal, Tuple},
        mixin::{Routed, Selector},
        reader::Readers,
    },
    delegation::abi::{IDelegateV2::multicallCall, MulticallTooDeep, UnknownCall},
    host::sdk::vm::HostAccess,
    Error,
};

/// How many calls of `multicall` may be inside one another, the outermost included.
pub const MAX_MULTICALL_DEPTH: u8 = 8;

/// `depth` counts the calls of `multicall` that are open already. `others` routes each call that is
/// not one itself.
pub(super) fn route<T: HostAccess>(
    host: &mut T,
    selector: Selector,
    input: &[u8],
    depth: u8,
    others: impl Fn(&mut T, Selector, &[u8]) -> Routed + Copy,
) -> Routed {
    type Parameters = <multicallCall as SolCall>::Parameters<'static>;
    // Not through `dispatch!`, whose result would be alloy's `Bytes`, with their code and panics.
    (selector == multicallCall::SELECTOR).then(|| {
        let arguments = open_unpaid(host, input, Parameters::HEADS);
        let calls = arguments.and_then(|mut it| Parameters::READERS.0.read(&mut it));
        let results = multicall(host, &calls.ok_or_else(|| refusal(host))?, depth, others)?;
        Ok(encode(&(DynSeqToken(results.iter().map(|it| PackedSeqToken(it)).collect()),)))
    })
}

/// An error reverts the transaction, and the earlier calls with it.
fn multicall<T: HostAccess>(
    host: &mut T,
    calls: &[PackedSeqToken],
    depth: u8,
    others: impl Fn(&mut T, Selector, &[u8]) -> Routed + Copy,
) -> Result<Vec<Vec<u8>>, Error> {
    if depth == MAX_MULTICALL_DEPTH {
        return Err(MulticallTooDeep {}.into());
    }
    let mut results = Vec::with_capacity(calls.len());
    for (index, PackedSeqToken(call)) in calls.iter().enumerate() {
        let routed = call.split_first_chunk().and_then(|(&selector, input)| {
            route(host, selector, input, depth + 1, others)
                .or_else(|| others(host, selector, input))
        });
        results.push(routed.ok_or(UnknownCall { index: U256::from(index) })??);
    }
    Ok(results)
}
