//! Asking an attester whether it knows an identity.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;

use super::{
    abi::{ISubaccountAttester::checkAccountCall, UnknownSubaccount},
    Subaccount,
};
use crate::{
    abi::{codec::Calldata, IERC165::supportsInterfaceCall},
    host::{authority, calls, sdk::vm::*},
    Error,
};

/// The most gas that an attester gets to answer one question. None of its reply is copied.
pub const CHECK_ACCOUNT_GAS: u64 = 200_000;

/// How the code of a Stylus program starts. No EVM contract's can.
const STYLUS_PREFIX: [u8; 2] = [0xef, 0xf0];

/// Requires that the sub-account's attester knows it, so that nothing is sent to no one.
///
/// The attester may be the very account that is forwarding. If that one cannot be asked, because it
/// has no code or is behind the SDK's re-entry guard, its call is taken as its word. Any other
/// failure is a refusal, with or without data.
///
/// # Errors
///
/// [`UnknownSubaccount`].
pub fn require_subaccount_exists(
    host: &impl HostAccess,
    Subaccount { attester, ident }: Subaccount,
) -> Result<(), Error> {
    let is_calling = authority::is_forwarding(host) && attester == host.vm().msg_sender();
    let exists = if calls::has_code(host, attester) {
        match ask(host, attester, &checkAccountCall { ident }.calldata()) {
            Answer::Accepted => true,
            Answer::Silent => is_calling && is_behind_sdk_guard(host, attester),
            Answer::Other => false,
        }
    } else {
        is_calling
    };
    if !exists {
        return Err(UnknownSubaccount { attester, ident }.into());
    }
    Ok(())
}

/// The SDK's guard reverts without data, and so does a bare `require` or a panic. But the guard is
/// found only in a Stylus program, and it also silences the two questions to which the calling
/// attester must say yes: ERC-165, and whether it knows an identity that it is attesting.
fn is_behind_sdk_guard(host: &impl HostAccess, attester: Address) -> bool {
    let Some(ident) = authority::witness(host) else { return false };
    let is_silent = |question: &[u8]| matches!(ask(host, attester, question), Answer::Silent);
    let erc165 = supportsInterfaceCall { interfaceId: checkAccountCall::SELECTOR.into() };
    host.vm().code(attester).starts_with(&STYLUS_PREFIX)
        && is_silent(&erc165.calldata())
        && is_silent(&checkAccountCall { ident }.calldata())
}

enum Answer {
    /// It succeeded and returned nothing.
    Accepted,
    /// It reverted without data, and not for want of gas.
    Silent,
    Other,
}

fn ask(host: &impl HostAccess, attester: Address, question: &[u8]) -> Answer {
    // The action's pending writes are not the attester's cost.
    calls::flush(host);
    let gas_before = host.vm().evm_gas_left();
    let outcome = calls::static_call(host, attester, question, CHECK_ACCOUNT_GAS);
    // A call that runs out of gas fails without data too, but uses nearly all that it gets.
    let had_gas_to_spare =
        || gas_before - host.vm().evm_gas_left() < gas_before.min(CHECK_ACCOUNT_GAS) / 2;
    match (outcome.succeeded, outcome.reply_len) {
        (true, 0) => Answer::Accepted,
        (false, 0) if had_gas_to_spare() => Answer::Silent,
        _ => Answer::Other,
    }
}
