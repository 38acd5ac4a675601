//! A key's word and where it is.

use super::Key;
use crate::{
    epoch::{Epoch, EpochWord},
    packed::{packed, Field},
    store::{namespace, Slot},
    Address, Constant, Store, Word,
};

const ROOT: Constant = namespace("stylus-auth.keys");

packed! {
    /// As in the draft, an `expiration` or `uses` of 0 stands for no limit.
    pub(super) struct KeyWord {
        exists: bool = 1,
        assignable: bool = 1,
        start: u128 = 10,
        expiration: u128 = 10,
        uses: u128 = 10,
    }
}

impl KeyWord {
    pub(super) fn slot(
        store: &impl Store,
        lock: &Word,
        epoch: Epoch,
        holder: &Address,
    ) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"k", lock, &epoch.to_bytes(), holder])
    }
}

pub(super) fn epoch_slot(store: &impl Store, lock: &Word) -> Slot<EpochWord> {
    Slot::at(store, &[&ROOT.word(), b"e", lock])
}

impl From<KeyWord> for Option<Key> {
    fn from(word: KeyWord) -> Self {
        let KeyWord { exists, assignable, start, expiration, uses } = word;
        exists.then(|| Key { start, ..Key::from_sentinels(assignable, expiration, uses) })
    }
}

impl From<Option<Key>> for KeyWord {
    fn from(key: Option<Key>) -> Self {
        key.map_or_else(Self::default, |key| {
            let (expiration, uses) = key.sentinels();
            Self { exists: true, assignable: key.assignable, start: key.start, expiration, uses }
        })
    }
}
