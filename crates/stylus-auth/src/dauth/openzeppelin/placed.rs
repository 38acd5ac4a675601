//! A field of OpenZeppelin's that knows its slot.

use core::ops::{Deref, DerefMut};

use alloy_primitives::{B256, U256};
use stylus_sdk::{
    host::VM,
    storage::{StorageGuard, StorageGuardMut, StorageType},
};

use crate::host::storage::word_of;

/// Wraps a token of OpenZeppelin's, and gives it handlers that act for an [`Actor`](crate::Actor).
///
/// The field keeps its slots and all its methods, so an upgrade can wrap it. The wrapper knows where
/// the field is, which lets it reach the maps that OpenZeppelin keeps private.
///
/// Each handler does what OpenZeppelin's function would if the actor had called it, with the same
/// errors and events. It works on the token alone. So a contract that adds a step of its own, as
/// `Erc721Enumerable` needs, calls it from a handler of its own.
pub struct Placed<T> {
    field: T,
    slot: U256,
}

impl<T> Placed<T> {
    /// The slot of the field's own field at `index`.
    pub(super) fn slot(&self, index: u8) -> B256 {
        word_of(self.slot + U256::from(index)).into()
    }
}

impl<T: StorageType> StorageType for Placed<T> {
    type Wraps<'a>
        = StorageGuard<'a, Self>
    where
        Self: 'a;
    type WrapsMut<'a>
        = StorageGuardMut<'a, Self>
    where
        Self: 'a;

    const SLOT_BYTES: usize = T::SLOT_BYTES;
    const REQUIRED_SLOTS: usize = T::REQUIRED_SLOTS;

    unsafe fn new(slot: U256, offset: u8, host: VM) -> Self {
        Self { field: T::new(slot, offset, host), slot }
    }

    fn load<'s>(self) -> Self::Wraps<'s>
    where
        Self: 's,
    {
        StorageGuard::new(self)
    }

    fn load_mut<'s>(self) -> Self::WrapsMut<'s>
    where
        Self: 's,
    {
        StorageGuardMut::new(self)
    }
}

impl<T> Deref for Placed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.field
    }
}

impl<T> DerefMut for Placed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.field
    }
}
