//! The attester's side: answering for its identities.

use alloy_primitives::B256;

use super::abi::{ISubaccountAttester, UnknownSubaccount};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    host::{self, sdk::vm::HostAccess},
    Error,
};

const FUNCTIONS: &[Selector] = ISubaccountAttester::ISubaccountAttesterCalls::SELECTORS;

/// The attester mixin.
pub trait Attester: HostAccess + Sized {
    /// Whether `ident` is one of this contract's users. Return `true` where it cannot tell.
    #[must_use]
    fn knows_identity(&self, ident: B256) -> bool;

    /// Requires that `ident` is known.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`].
    fn check_account(&self, ident: B256) -> Result<(), Error> {
        if !self.knows_identity(ident) {
            return Err(UnknownSubaccount { attester: host::address(self), ident }.into());
        }
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                ISubaccountAttester::checkAccountCall(ident) => host.check_account(ident)?,
            }
        },
        solidity: Solidity::new(&[include_str!("attester.sol")], &[]),
    };
}
