//! The attester's side: forwarding its users' actions.

use alloc::vec::Vec;

use alloy_primitives::{Address, Bytes};
use alloy_sol_types::{sol_data::Bool, SolCall};

use super::{abi::ISubaccountReceiver::forwardActionCall, identity::check_count, Identity};
use crate::{
    abi::codec::{Calldata, Returns, Tuple},
    host::{calls, sdk::vm::HostAccess},
    Error,
};

/// Calls `action` on `receiver`, attesting that these identities ask for it. It sends no value.
///
/// The calling contract must have authenticated them. The receiver may call back, so write first
/// whatever stops the action from being asked for twice.
///
/// # Errors
///
/// [`TooManyIdentities`](super::abi::TooManyIdentities), or those of [`host::call`](crate::host::call).
pub fn forward<C, const N: usize>(
    host: &mut impl HostAccess,
    receiver: Address,
    identities: &[impl Identity<N>],
    action: C,
) -> Result<Returns<C>, Error>
where
    C: SolCall<ReturnTuple<'static>: Tuple>,
{
    calls::decode_reply::<C>(receiver, &forward_encoded(host, receiver, identities, &action)?)
}

/// [`forward`] for a token's action, which may return a `bool` or nothing. Nothing means `true`.
///
/// # Errors
///
/// Those of [`forward`].
pub fn forward_payment<C, const N: usize>(
    host: &mut impl HostAccess,
    token: Address,
    identities: &[impl Identity<N>],
    action: C,
) -> Result<bool, Error>
where
    C: SolCall<ReturnTuple<'static> = (Bool,)>,
{
    let result = forward_encoded(host, token, identities, &action)?;
    Ok(result.is_empty() || calls::decode_reply::<C>(token, &result)?.0)
}

fn forward_encoded<C: SolCall, const N: usize>(
    host: &mut impl HostAccess,
    receiver: Address,
    identities: &[impl Identity<N>],
    action: &C,
) -> Result<Bytes, Error> {
    let idents: Vec<_> = identities.iter().map(Identity::ident).collect();
    check_count(&idents)?;
    let mut payload = Vec::new();
    action.abi_encode_raw(&mut payload);
    let call = forwardActionCall { action: C::SELECTOR.into(), idents, payload: payload.into() };
    deliver(host, receiver, &call).result
}

/// How a forwarded action ended.
pub(super) struct Delivery {
    /// Whether the receiver ran it without reverting. Its reply may still be malformed.
    pub(super) took_effect: bool,
    pub(super) result: Result<Bytes, Error>,
}

pub(super) fn deliver(
    host: &mut impl HostAccess,
    receiver: Address,
    call: &forwardActionCall,
) -> Delivery {
    let outcome = calls::writing_call(host, receiver, &call.calldata());
    let result = calls::reply(host, receiver, &outcome)
        .and_then(|reply| calls::decode_reply::<forwardActionCall>(receiver, &reply))
        .map(|(result,)| result);
    let took_effect = result.is_ok() || (outcome.succeeded && calls::has_code(host, receiver));
    Delivery { took_effect, result }
}
