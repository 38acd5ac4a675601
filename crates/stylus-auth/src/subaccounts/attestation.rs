//! Sub-accounts, and the proof that they asked for an action.

use alloy_primitives::{Address, B256};

use super::abi::MissingSubaccountAuth;
use crate::Error;

/// One user of one attester.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subaccount {
    /// The contract that speaks for the user.
    pub attester: Address,
    /// The user's name there.
    pub ident: B256,
}

/// A sub-account that asked for the running action. Only a passed check makes one, and no caller can
/// send one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attested(Subaccount);

impl Attested {
    /// The sub-account.
    #[must_use]
    pub fn subaccount(self) -> Subaccount {
        self.0
    }
}

/// Who asked for an action. Only `forwardAction` makes one that names anyone.
#[derive(Debug)]
pub struct Attestation<'a> {
    pub(super) attester: Address,
    pub(super) idents: &'a [B256],
}

impl Attestation<'_> {
    /// What an action gets when it is called directly.
    pub const NONE: Self = Self { attester: Address::ZERO, idents: &[] };

    /// Whether this sub-account asked for the action.
    #[must_use]
    pub fn has_subaccount_auth(&self, subaccount: Subaccount) -> bool {
        subaccount.attester == self.attester && self.idents.contains(&subaccount.ident)
    }

    /// Requires that this sub-account asked for the action.
    ///
    /// # Errors
    ///
    /// [`MissingSubaccountAuth`].
    pub fn require_subaccount_auth(&self, subaccount: Subaccount) -> Result<(), Error> {
        if !self.has_subaccount_auth(subaccount) {
            let Subaccount { attester, ident } = subaccount;
            return Err(MissingSubaccountAuth { attester, ident }.into());
        }
        Ok(())
    }

    /// [`Self::require_subaccount_auth`], with a proof that it passed.
    ///
    /// # Errors
    ///
    /// [`MissingSubaccountAuth`].
    pub fn attested(&self, subaccount: Subaccount) -> Result<Attested, Error> {
        self.require_subaccount_auth(subaccount).map(|()| Attested(subaccount))
    }
}
