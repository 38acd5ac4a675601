//! The receiver's side: running actions for the sub-accounts that the sender attests.

use alloc::vec::Vec;

use alloy_primitives::{aliases::B32, Address, B256};

use super::{
    abi::{NestedForwarding, NoAttester, UnknownAction},
    identity::check_count,
    routes::{self, FUNCTIONS},
    Attestation,
};
use crate::{
    abi::mixin::{Declared, Mixin, Routed, Selector},
    host::{authority, sdk::vm::*},
    Error,
};

/// The receiver mixin. [`actions!`](crate::actions) implements it.
#[diagnostic::on_unimplemented(
    note = "declare its actions with `actions!(impl Receiver for {Self} {{ … }})`"
)]
pub trait Receiver: HostAccess + Sized {
    /// Runs before any action that `attester` forwards for `idents`. An error refuses it.
    fn before_action(
        &self,
        _attester: Address,
        _idents: &[B256],
        _action: B32,
    ) -> Result<(), Error> {
        Ok(())
    }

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
        self.before_action(attester, idents, action)?;
        let attestation = Attestation { attester, idents };
        authority::forwarded(self, idents.first().copied(), |host| {
            host.run_action(Some(&attestation), action.0, payload)
                .ok_or(UnknownAction { action })?
        })
        .ok_or(NestedForwarding {})?
    }

    #[doc(hidden)]
    const ACTIONS: &'static [Selector];

    #[doc(hidden)]
    const DECLARED_ACTIONS: &'static [Declared];

    /// Without an attestation, `input` is the calldata of a direct call.
    #[doc(hidden)]
    fn run_action(
        &mut self,
        attestation: Option<&Attestation>,
        action: Selector,
        input: &[u8],
    ) -> Routed;

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}
