//! Calls to other contracts. Each flushes the storage cache first, which the SDK's raw calls do not.

use alloc::vec::Vec;

use alloy_primitives::{Address, B256};
use alloy_sol_types::{sol_data::Bool, SolCall};
use keccak_const::Keccak256;
use stylus_auth_core::Constant;

use crate::{
    abi::{
        codec::{Returns, Tuple},
        CallFailed, MalformedReply,
    },
    host::{raw, sdk::vm::*},
    Error,
};

/// As much gas as the chain lets a call pass on.
pub(crate) const ALL_GAS: u64 = u64::MAX;

/// How a call ended. The reply itself is not copied until it is asked for.
pub(crate) struct Outcome {
    pub(crate) succeeded: bool,
    pub(crate) reply_len: usize,
}

/// Reads from `target`, a contract that this one trusts with all its gas.
///
/// # Errors
///
/// The target's own error, [`CallFailed`] if it gave none, or [`MalformedReply`].
pub fn query<C>(host: &impl HostAccess, target: Address, call: C) -> Result<Returns<C>, Error>
where
    C: SolCall<ReturnTuple<'static>: Tuple>,
{
    let outcome = static_call(host, target, &call.abi_encode(), ALL_GAS);
    decode_reply::<C>(target, &reply(host, target, &outcome)?)
}

/// Calls `target`, a contract that this one trusts with all its gas, and sends no value.
///
/// Without the SDK's re-entry guard the target can call back. It then sees every write made so far,
/// so spend uses and update balances first, and read storage again afterwards.
///
/// # Errors
///
/// The target's own error, [`CallFailed`] if it gave none, or [`MalformedReply`].
pub fn call<C>(host: &mut impl HostAccess, target: Address, call: C) -> Result<Returns<C>, Error>
where
    C: SolCall<ReturnTuple<'static>: Tuple>,
{
    let outcome = writing_call(host, target, &call.abi_encode());
    decode_reply::<C>(target, &reply(host, target, &outcome)?)
}

/// Shows every write so far to the contracts that this one goes on to call.
pub(crate) fn flush(host: &impl HostAccess) {
    host.vm().flush_cache(false);
}

pub(crate) fn writing_call(host: &mut impl HostAccess, target: Address, data: &[u8]) -> Outcome {
    #[cfg(not(target_arch = "wasm32"))]
    if let Some((succeeded, reply_len)) = super::connected::call(target, data) {
        return Outcome { succeeded, reply_len };
    }
    let (value, mut reply_len) = (B256::ZERO, 0);
    // Cleared too, because the target may call back and write.
    host.vm().flush_cache(true);
    // SAFETY: each pointer is to a live buffer of the length that the host reads.
    let status = unsafe {
        let (to, value) = (target.as_ptr(), value.as_ptr());
        host.vm().call_contract(to, data.as_ptr(), data.len(), value, ALL_GAS, &mut reply_len)
    };
    Outcome { succeeded: status == 0, reply_len }
}

/// The reply of an untrusted `target`, if the call succeeds and the reply is exactly one word.
pub(crate) fn ask(host: &impl HostAccess, target: Address, data: &[u8], gas: u64) -> Option<B256> {
    let Outcome { succeeded: true, reply_len: 32 } = static_call(host, target, data, gas) else {
        return None;
    };
    raw::reply_word(host).map(B256::new)
}

/// Whether an untrusted `target` replies with exactly `true`.
#[must_use]
pub(crate) fn confirms(host: &impl HostAccess, target: Address, data: &[u8], gas: u64) -> bool {
    ask(host, target, data, gas)
        .is_some_and(|word| matches!(<(Bool,)>::decode(&word.0), Some(((true,), _))))
}

pub(crate) fn static_call(host: &impl HostAccess, to: Address, data: &[u8], gas: u64) -> Outcome {
    #[cfg(not(target_arch = "wasm32"))]
    if let Some((succeeded, reply_len)) = super::connected::call(to, data) {
        return Outcome { succeeded, reply_len };
    }
    let mut reply_len = 0;
    flush(host);
    // SAFETY: each pointer is to a live buffer of the length that the host reads.
    let status = unsafe {
        host.vm().static_call_contract(to.as_ptr(), data.as_ptr(), data.len(), gas, &mut reply_len)
    };
    Outcome { succeeded: status == 0, reply_len }
}

/// Asks for the hash and not the size, which costs more and which motsu always gives as zero.
#[must_use]
pub(crate) fn has_code(host: &impl HostAccess, account: Address) -> bool {
    const NO_CODE: Constant = Constant::new(Keccak256::new().finalize());
    #[cfg(not(target_arch = "wasm32"))]
    if super::connected::exists(account) {
        return true;
    }
    let hash = host.vm().code_hash(account);
    !hash.is_zero() && hash != NO_CODE.word()
}

pub(crate) fn decode_reply<C>(target: Address, reply: &[u8]) -> Result<Returns<C>, Error>
where
    C: SolCall<ReturnTuple<'static>: Tuple>,
{
    let (values, _) = C::ReturnTuple::decode(reply).ok_or(MalformedReply { target })?;
    Ok(values)
}

pub(crate) fn reply(
    host: &impl HostAccess,
    target: Address,
    outcome: &Outcome,
) -> Result<Vec<u8>, Error> {
    let reply = raw::reply(host, outcome.reply_len);
    match (outcome.succeeded, reply.is_empty()) {
        // A call to an account without code succeeds, and does nothing.
        (true, true) if !has_code(host, target) => Err(MalformedReply { target }.into()),
        (true, _) => Ok(reply),
        (false, true) => Err(CallFailed { target }.into()),
        (false, false) => Err(Error::from_revert(reply)),
    }
}
