//! The receiver's side: running actions for the sub-accounts that the sender attests.

use alloc::vec::Vec;

use alloy_primitives::{aliases::B32, B256};

use super::{
    abi::{ISubaccountReceiver, NestedForwarding, NoAttester, UnknownAction},
    forwarding,
    identity::check_count,
    Attestation,
};
use crate::{
    mixin::{dispatch, interface_id, Mixin, Routed, Selector},
    sdk::vm::*,
    Error,
};

const FUNCTIONS: &[Selector] = ISubaccountReceiver::ISubaccountReceiverCalls::SELECTORS;

/// The receiver mixin. [`actions!`](crate::actions) implements it.
#[diagnostic::on_unimplemented(note = "declare its actions with `actions! {{ {Self} {{ … }} }}`")]
pub trait Receiver: HostAccess + Sized {
    /// Runs one of the contract's actions for `idents`, whose attester is the sender.
    ///
    /// Only declared actions can be reached, and while one runs, [`host::sender`](crate::host::sender)
    /// and every mixin refuse to act for the sender itself.
    ///
    /// # Errors
    ///
    /// [`UnknownAction`], [`MalformedPayload`](super::abi::MalformedPayload), [`NestedForwarding`],
    /// [`TooManyIdentities`](super::abi::TooManyIdentities), [`NoAttester`], or the action's own.
    fn forward_action(
        &mut self,
        action: B32,
        idents: &[B256],
        payload: &[u8],
    ) -> Result<Vec<u8>, Error> {
        check_count(idents)?;
        if FUNCTIONS.contains(&action.0) {
            return Err(NestedForwarding {}.into());
        }
        let attester = self.vm().msg_sender();
        // So a contract may keep its ordinary accounts under the zero attester.
        if attester.is_zero() {
            return Err(NoAttester {}.into());
        }
        let attestation = Attestation { attester, idents };
        forwarding::during(self, idents.first().copied(), |host| {
            host.run_action(Some(&attestation), action.0, payload)
                .ok_or(UnknownAction { action })?
        })
    }

    #[doc(hidden)]
    const ACTIONS: &'static [Selector];

    /// Without an attestation, `input` is the calldata of a direct call.
    #[doc(hidden)]
    fn run_action(
        &mut self,
        attestation: Option<&Attestation>,
        action: Selector,
        input: &[u8],
    ) -> Routed;

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS, Self::ACTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            host.run_action(None, selector, input).or_else(|| {
                dispatch! { host, selector, input;
                    ISubaccountReceiver::forwardActionCall(action, idents, payload) =>
                        (host.forward_action(action, &idents, &payload)?.into(),),
                }
            })
        },
    };
}
