//! The registry's words and where they are.
//!
//! A *link* is all that one vault has given one delegate. The vault's word has a *seat* for one
//! link, so a vault with one hot wallet is checked in one read. Other links live in pair words.

use crate::{
    address_list::{AddressList, Head},
    epoch::{Epoch, Moment},
    packed::{packed, Field, Packed},
    store::{namespace, Slot},
    Address, Constant, Expiry, Store,
};

pub(super) const ROOT: Constant = namespace("stylus-auth.delegation");

/// A link's wallet-level delegation. An expiry does not fit beside the seat, so it is kept apart.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum WalletLevel {
    #[default]
    None = 0,
    Permanent = 1,
    /// The expiry is in the link's [`ScopeWord`] for the wallet.
    Timed = 2,
}

packed! {
    pub(super) struct VaultWord {
        /// `revokeAllDelegates` moves it, and that ends every link.
        epoch: Epoch = 6,
        seat_taken: bool = 1,
        seated: Address = 20,
        wallet: WalletLevel = 1,
        /// How many items the seated link lists.
        scopes: u32 = 4,
    }
}

packed! {
    pub(super) struct PairWord {
        /// The vault's epoch to which the next four fields belong.
        epoch: Epoch = 6,
        /// `revokeDelegate` and `revokeSelf` move it, and that ends the link's items.
        generation: Epoch = 6,
        wallet: WalletLevel = 1,
        scopes: u32 = 4,
        in_outgoing: bool = 1,
        /// Not set for the first vault of the delegate's list, which the list's head names.
        in_incoming: bool = 1,
        /// Moves when the vault revokes or shortens a part of the link, and that voids signatures.
        revocation: Moment = 6,
        /// The signatures used since then.
        signatures: u32 = 4,
        /// The `lead` of the [`Mark`] that `revocation` is part of.
        lead: u32 = 3,
    }
}

packed! {
    /// What a revocation leaves for the nonce: a counter, and the second at which it moved.
    pub(super) struct Mark {
        counter: Moment = 6,
        /// How far the counter is ahead of that second.
        lead: u32 = 3,
    }
}

packed! {
    pub(super) struct ScopeWord {
        expiry: Expiry = 8,
        /// Stays set when the scope is switched off, so that switching it on lists nothing new.
        listed: bool = 1,
    }
}

packed! {
    /// A contract or token in a link's list.
    pub(super) struct ItemWord {
        contract: Address = 20,
        kind: ItemKind = 1,
        short_id: [u8; 11] = 11,
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum ItemKind {
    #[default]
    Contract = 0,
    /// A token whose id fits `short_id`.
    ShortToken = 1,
    /// A token whose id is in the item's child 0.
    LongToken = 2,
    /// A named right or an amount, whose other bytes only `rights` can read.
    Right = 3,
}

impl Field<1> for WalletLevel {
    fn to_bytes(&self) -> [u8; 1] {
        [*self as u8]
    }

    fn from_bytes(bytes: [u8; 1]) -> Self {
        match bytes {
            [1] => Self::Permanent,
            [2] => Self::Timed,
            _ => Self::None,
        }
    }
}

impl Field<1> for ItemKind {
    fn to_bytes(&self) -> [u8; 1] {
        [*self as u8]
    }

    fn from_bytes(bytes: [u8; 1]) -> Self {
        match bytes {
            [0] => Self::Contract,
            [1] => Self::ShortToken,
            [2] => Self::LongToken,
            _ => Self::Right,
        }
    }
}

impl Mark {
    #[must_use]
    pub(super) fn next_at(self, now: u64) -> Self {
        Self::measured_from(now, self.counter.next_at(now))
    }

    /// The counter moves to the clock, and the lead takes up the whole move.
    #[must_use]
    pub(super) fn next_keeping_second(self, now: u64) -> Self {
        Self::measured_from(self.second().lead_over(0), self.counter.next_at(now))
    }

    fn measured_from(second: u64, counter: Moment) -> Self {
        // A lead too great for its three bytes still tells apart every second of 194 days.
        Self { counter, lead: (counter.lead_over(second) % (1 << 24)) as u32 }
    }

    pub(super) fn second(self) -> Moment {
        self.counter.less(self.lead)
    }
}

impl VaultWord {
    pub(super) fn slot(store: &impl Store, vault: &Address) -> Slot<Self> {
        Self::slot_as(store, vault)
    }

    /// The same slot, for another view of its word.
    pub(super) fn slot_as<T: Packed>(store: &impl Store, vault: &Address) -> Slot<T> {
        Slot::at(store, &[&ROOT.word(), b"v", vault])
    }

    /// The word of a vault whose seat is free.
    pub(super) fn vacant(epoch: Epoch) -> Self {
        Self { epoch, ..Self::default() }
    }

    pub(super) fn seats(&self, delegate: &Address) -> bool {
        self.seat_taken && numbers(&self.seated) == numbers(delegate)
    }
}

/// For a comparison, since Stylus charges for each byte that `==` compares in an array.
#[inline(always)]
fn numbers(&[ref first @ .., a, b, c, d]: &Address) -> (u128, u32) {
    (u128::from_ne_bytes(*first), u32::from_ne_bytes([a, b, c, d]))
}

impl PairWord {
    pub(super) fn slot(store: &impl Store, vault: &Address, delegate: &Address) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"p", vault, delegate])
    }

    /// The word as it stands in the vault's current `epoch`.
    pub(super) fn in_epoch(self, epoch: Epoch) -> Self {
        if self.epoch == epoch {
            return self;
        }
        let Self { in_incoming, revocation, signatures, lead, .. } = self;
        Self { epoch, in_incoming, revocation, signatures, lead, ..Self::default() }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { counter: self.revocation, lead: self.lead }
    }
}

/// The delegates of `vault` in `epoch`, but for the seated one.
pub(super) fn outgoing(store: &impl Store, vault: &Address, epoch: Epoch) -> AddressList {
    AddressList::load(
        store,
        Slot::<Head>::at(store, &[&ROOT.word(), b"o", vault, &epoch.to_bytes()]),
    )
}

/// Every vault that ever delegated to `delegate`.
pub(super) fn incoming(store: &impl Store, delegate: &Address) -> AddressList {
    AddressList::load(store, Slot::<Head>::at(store, &[&ROOT.word(), b"i", delegate]))
}

/// The mark that `cancelSignatures` leaves.
pub(super) fn cancellation(store: &impl Store, vault: &Address) -> Slot<Mark> {
    Slot::at(store, &[&ROOT.word(), b"c", vault])
}

/// The mark that `revokeSelf` leaves.
pub(super) fn renunciation(store: &impl Store, vault: &Address, delegate: &Address) -> Slot<Mark> {
    Slot::at(store, &[&ROOT.word(), b"r", vault, delegate])
}
