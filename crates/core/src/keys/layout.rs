//! A key's word and where it is.

use super::{Key, Locks};
use crate::{
    epoch::{Epoch, EpochWord},
    packed::{packed, Field, Packed},
    store::{namespace, Slot},
    Address, Constant, Store, Word,
};

const ROOT: Constant = namespace("stylus-auth.keys");

packed! {
    /// As in the draft, an `expiration` or `uses` of 0 stands for no limit.
    pub(super) struct KeyWord {
        /// 0 for no key, and otherwise one of the kinds below.
        kind: Kind = 1,
        assignable: bool = 1,
        start: u128 = 10,
        expiration: u128 = 10,
        uses: u128 = 10,
    }
}

packed! {
    /// The word of a key that is an offer. No grant or assignment writes this kind.
    pub(super) struct OfferWord {
        kind: Kind = 1,
        assignable: bool = 1,
        maker: Address = 20,
    }
}

/// A byte, which is cheaper to pack than a number.
type Kind = [u8; 1];

/// A key that was given under fixed locks, or by code that noted no kind.
const ANY_LOCKS: Kind = [1];
/// A key that only changeable locks honour, because fixed ones cannot see that it has ended.
const CHANGEABLE: Kind = [2];
const OFFER: Kind = [3];

impl OfferWord {
    pub(super) fn by(maker: Address) -> Self {
        Self { kind: OFFER, assignable: false, maker }
    }
}

impl KeyWord {
    /// The place of a key, which may be an offer.
    pub(super) fn slot<T: Packed>(
        store: &impl Store,
        lock: &Word,
        epoch: Epoch,
        holder: &Address,
    ) -> Slot<T> {
        Slot::at(store, &[&ROOT.word(), b"k", lock, &epoch.to_bytes(), holder])
    }

    #[inline(always)]
    pub(super) fn of(key: Option<Key>, locks: Locks) -> Self {
        key.map_or_else(Self::default, |key| {
            let (expiration, uses) = key.sentinels();
            let kind = if locks == Locks::Fixed { ANY_LOCKS } else { CHANGEABLE };
            Self { kind, assignable: key.assignable, start: key.start, expiration, uses }
        })
    }

    #[inline(always)]
    pub(super) fn key(self, locks: Locks) -> Option<Key> {
        let Self { kind, assignable, start, expiration, uses } = self;
        let (start, expiration) = match (kind, locks) {
            (ANY_LOCKS, _) | (CHANGEABLE, Locks::Changeable) => (start, expiration),
            // Its maker is in the place of those two.
            (OFFER, Locks::Changeable) => (0, 0),
            _ => return None,
        };
        Some(Key { start, ..Key::from_sentinels(assignable, expiration, uses) })
    }
}

pub(super) fn epoch_slot(store: &impl Store, lock: &Word) -> Slot<EpochWord> {
    Slot::at(store, &[&ROOT.word(), b"e", lock])
}
