//! DAuth's words and where they are.

use super::Grant;
use crate::{
    packed::{packed, Field, Packed},
    store::{namespace, Slot},
    Address, Constant, Expiry, Store, Word,
};

pub(super) const ROOT: Constant = namespace("stylus-auth.dauth");

packed! {
    pub(super) struct GrantWord {
        expiry: Expiry = 8,
        names: NameSet = 16,
    }
}

packed! {
    /// The callable list. It records what is *off* the list, so a new host needs no set-up.
    pub(super) struct ListWord {
        unlisted: NameSet = 16,
        /// How many names the administrator has added.
        added: u8 = 1,
        /// How many bytes of the declared names are pinned. None are until the first grant.
        pinned: u32 = 2,
        /// The start of their hash.
        fingerprint: [u8; 13] = 13,
    }
}

packed! {
    /// The account to which the administrator has offered its place, or zero.
    pub(super) struct OfferWord {
        successor: Address = 20,
        /// The start of the hash of the administrator's address. Format 2 left it zero.
        maker: [u8; 12] = 12,
    }
}

impl GrantWord {
    pub(super) fn slot(store: &impl Store, grant: &Grant) -> Slot<Self> {
        grant_slot(store, grant)
    }
}

pub(super) fn grant_slot<T: Packed>(store: &impl Store, grant: &Grant) -> Slot<T> {
    Slot::at(store, &[&ROOT.word(), b"g", &grant.authorizer, &grant.grantee])
}

impl ListWord {
    pub(super) fn slot(store: &impl Store) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"l"])
    }
}

impl OfferWord {
    pub(super) fn slot(store: &impl Store) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"s"])
    }
}

/// One of the two words of an added name, which is padded with zeros.
pub(super) fn name_slot(store: &impl Store, number: u8, half: u8) -> Slot<Word> {
    Slot::at(store, &[&ROOT.word(), b"n", &[number, half]])
}

/// A set of names: bit `n` stands for the name with number `n`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct NameSet(pub(super) u128);

impl NameSet {
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(super) fn contains(self, number: u8) -> bool {
        self.0.checked_shr(number.into()).is_some_and(|bits| bits & 1 == 1)
    }

    pub(super) fn insert(&mut self, number: u8) {
        self.0 |= 1 << number;
    }

    pub(super) fn complement(self) -> Self {
        Self(!self.0)
    }
}

impl Field<16> for NameSet {
    fn to_bytes(&self) -> [u8; 16] {
        self.0.to_be_bytes()
    }

    fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(u128::from_be_bytes(bytes))
    }
}
