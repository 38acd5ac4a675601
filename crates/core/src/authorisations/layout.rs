//! ERC-927's words and where they are.

use super::Authorisation;
use crate::{
    epoch::Epoch,
    packed::{packed, Field},
    store::{namespace, Slot},
    Address, Constant, Expiry, Store,
};

pub(super) const ROOT: Constant = namespace("stylus-auth.authorisations");

/// The start of the hash of a lineage's words.
pub(super) type LineageId = [u8; 23];

packed! {
    pub(super) struct OwnerWord {
        epoch: Epoch = 6,
        /// How often any of the owner's managers has been revoked.
        revocations: u64 = 8,
    }
}

packed! {
    pub(super) struct AuthorisationWord {
        expiry: Expiry = 8,
        /// How many links its lineage has. The owner's own authorisation has none.
        links: u8 = 1,
        lineage: LineageId = 23,
    }
}

packed! {
    /// It is under no epoch, so that `revokeAllCallers` does not forget a revocation.
    pub(super) struct ManagerWord {
        revocations: u64 = 8,
    }
}

packed! {
    /// A count of revocations, as it stood when an authorisation was given.
    pub(super) struct LinkWord {
        kind: u8 = 1,
        account: Address = 20,
        revocations: u64 = 8,
    }
}

impl OwnerWord {
    pub(super) fn slot(store: &impl Store, owner: &Address) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"e", owner])
    }
}

impl AuthorisationWord {
    pub(super) fn slot(store: &impl Store, right: &Authorisation, epoch: Epoch) -> Slot<Self> {
        let Authorisation { owner, caller, callee, func } = right;
        Slot::at(store, &[&ROOT.word(), b"a", owner, &epoch.to_bytes(), caller, callee, func])
    }
}

impl ManagerWord {
    pub(super) fn slot(store: &impl Store, owner: &Address, manager: &Address) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"m", owner, manager])
    }
}

impl LinkWord {
    /// The count of one manager.
    pub(super) const MANAGER: u8 = 1;
    /// The count of all the owner's managers in this provider.
    pub(super) const ALL_HERE: u8 = 2;
    /// The count of all the owner's managers in the provider at `account`.
    pub(super) const ALL_THERE: u8 = 3;
    /// That count, with the times that the owner has revoked all its callers there.
    pub(super) const ANY_THERE: u8 = 4;

    pub(super) fn slot(store: &impl Store, owner: &Address, id: &LineageId, at: u8) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"l", owner, id, &[at]])
    }
}
