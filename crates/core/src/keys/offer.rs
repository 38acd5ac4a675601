//! An offer to hand a lock over.
//!
//! It is a key to a lock of its own, and ends as any key does. But its word is of a kind that no grant
//! can write, and names its maker. So a key to that lock is no offer, whoever gave it.

use super::{
    layout::{KeyWord, OfferWord},
    Key, Locks, Refusal,
};
use crate::{store::Slot, Address, Store, Word};

/// An offer, as the views show it.
pub const KEY: Key = Key { assignable: false, ..Key::FULL };

/// Gives `heir` the offer of `maker`, as a key to `lock`.
///
/// # Errors
///
/// Those of [`Locks::check_grant`].
pub fn make(
    store: &mut impl Store,
    lock: &Word,
    maker: Address,
    heir: &Address,
) -> Result<(), Refusal> {
    Locks::Changeable.check_grant(store, lock, heir, KEY, 0)?;
    slot(store, lock, heir).write(store, &OfferWord::by(maker));
    Ok(())
}

/// Whether the key of `heir` to `lock` is an offer that `maker` made.
#[must_use]
pub fn stands(store: &impl Store, lock: &Word, maker: Address, heir: &Address) -> bool {
    slot(store, lock, heir).read(store) == OfferWord::by(maker)
}

fn slot(store: &impl Store, lock: &Word, heir: &Address) -> Slot<OfferWord> {
    KeyWord::slot(store, lock, Locks::Changeable.epoch(store, lock), heir)
}
