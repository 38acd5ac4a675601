//! The words of delays, and where they are. They share the roles' namespace.

use crate::{
    packed::{packed, Field},
    roles::layout::ROOT,
    store::Slot,
    Address, Store, Word,
};

/// The number of a [series](super::series). Each costs fresh slots, so no one can pay to exhaust them.
pub(super) type Series = u64;
pub(super) const NO_SERIES: Series = 0;

/// How many series one announcement can be in.
pub(super) const SERIES: usize = 4;

packed! {
    /// All that a guard reads of a role that has no delay.
    pub(super) struct RoleWord {
        delay: u32 = 3,
        /// The delay from the second `effect`, unless that is 0.
        next: u32 = 3,
        effect: u64 = 5,
        /// The latest second for which a use of the role was ever announced.
        last_due: u64 = 5,
        /// How many roles it is the guardian of. They are its children, from 0.
        wards: u8 = 1,
        /// Of each kind, the series that was last joined, if it is open. It spares a guard one read.
        recent: [Series; 3] = 15,
    }
}

packed! {
    /// The delay that a role had before it was cut, which can be brought back while `now < until`.
    pub(super) struct CutWord {
        delay: u32 = 3,
        until: u64 = 6,
    }
}

packed! {
    /// One account's open series of one role, by their kind.
    pub(super) struct OpenWord {
        series: [Series; 3] = 15,
    }
}

packed! {
    /// Whose a series is. Its child 0 is the role.
    pub(super) struct SeriesWord {
        account: Address = 20,
        kind: u8 = 1,
    }
}

packed! {
    pub(super) struct CountWord {
        last: Series = 5,
    }
}

packed! {
    /// A `due` of 0 is no announcement.
    pub(super) struct AnnouncementWord {
        due: u64 = 5,
        nonce: u32 = 4,
        series: [Series; SERIES] = 20,
    }
}

impl<const COUNT: usize, const BYTES: usize> Field<BYTES> for [Series; COUNT] {
    fn to_bytes(&self) -> [u8; BYTES] {
        let mut bytes = [0; BYTES];
        for (place, series) in bytes.as_chunks_mut::<5>().0.iter_mut().zip(self) {
            *place = series.to_bytes();
        }
        bytes
    }

    fn from_bytes(bytes: [u8; BYTES]) -> Self {
        let mut all = [NO_SERIES; COUNT];
        for (series, part) in all.iter_mut().zip(bytes.as_chunks::<5>().0) {
            *series = Series::from_bytes(*part);
        }
        all
    }
}

pub(super) fn role_slot(store: &impl Store, role: &Word) -> Slot<RoleWord> {
    Slot::at(store, &[&ROOT.word(), b"w", role])
}

pub(super) fn ward_slot(store: &impl Store, guardian: &Word, index: u8) -> Slot<Word> {
    role_slot(store, guardian).child(store, index.into())
}

pub(super) fn cut_slot(store: &impl Store, role: &Word) -> Slot<CutWord> {
    Slot::at(store, &[&ROOT.word(), b"r", role])
}

pub(super) fn guardian_slot(store: &impl Store, role: &Word) -> Slot<Word> {
    Slot::at(store, &[&ROOT.word(), b"g", role])
}

pub(super) fn open_slot(store: &impl Store, role: &Word, account: &Address) -> Slot<OpenWord> {
    Slot::at(store, &[&ROOT.word(), b"p", role, account])
}

pub(super) fn series_slot(store: &impl Store, series: Series) -> Slot<SeriesWord> {
    Slot::at(store, &[&ROOT.word(), b"s", &series.to_be_bytes()])
}

pub(super) fn count_slot(store: &impl Store) -> Slot<CountWord> {
    Slot::at(store, &[&ROOT.word(), b"c"])
}

pub(super) fn announcement_slot(store: &impl Store, id: &Word) -> Slot<AnnouncementWord> {
    Slot::at(store, &[&ROOT.word(), b"n", id])
}
