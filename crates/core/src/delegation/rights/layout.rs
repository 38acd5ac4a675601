//! The words of named rights and amounts.

use super::{Subject, Terms};
use crate::{
    delegation::{layout::VaultWord, link::Link},
    ends,
    packed::packed,
    store::Slot,
    Address, Expiry, Store, Word,
};

/// How many leading bytes of an amount have no place in its [`RecordWord`].
const HIGH_BYTES: usize = 10;

packed! {
    struct RecordWord {
        expiry: Expiry = 8,
        /// Stays set when the right is revoked, so that giving it again lists nothing new.
        listed: bool = 1,
        /// The byte that fills the start of the amount, 0 or 255, or else [`IN_CHILD`].
        high: u8 = 1,
        low: [u8; 22] = 22,
    }
}

/// The amount is in the record's child 0.
const IN_CHILD: u8 = 1;

packed! {
    /// A [`VaultWord`], with its flag `seat_taken` as a number.
    struct SeatWord {
        epoch: [u8; 6] = 6,
        seat: u8 = 1,
        seated: Address = 20,
        link: [u8; 5] = 5,
    }
}

/// A taken seat whose link lists none of the standard's contracts and tokens. The standard's code
/// reads it as `true` and writes back 1, so it withdraws the note whenever it could make it false.
const ONLY_RIGHTS: u8 = 2;

/// The place of one right's terms.
pub(super) struct Record(Slot<RecordWord>);

impl Record {
    pub(super) fn of(store: &impl Store, link: &Link, subject: &Subject, name: &Word) -> Self {
        let (type_, contract, id) = subject.parts();
        Self(link.slot(store, b"N", &[type_], &[name, contract, id].concat()))
    }

    pub(super) fn terms(store: &impl Store, link: &Link, subject: &Subject, name: &Word) -> Terms {
        if link.scopes == 0 {
            return Terms::default();
        }
        Self::of(store, link, subject, name).read(store).unwrap_or_default()
    }

    /// `None` unless the link lists the right.
    pub(super) fn read(&self, store: &impl Store) -> Option<Terms> {
        let RecordWord { expiry, listed, high, low } = self.0.read(store);
        let mut amount = ends::ending_with(high, low);
        if high == IN_CHILD {
            amount = self.0.child(store, 0).read(store);
        }
        listed.then_some(Terms { amount, expiry })
    }

    pub(super) fn write(&self, store: &mut impl Store, &Terms { amount, expiry }: &Terms) {
        let mut word = RecordWord { expiry, listed: true, high: amount[0], low: [0; 22] };
        if matches!(word.high, 0 | 0xff) && ends::first(&amount) == [word.high; HIGH_BYTES] {
            word.low = ends::last(&amount);
        } else {
            word.high = IN_CHILD;
            self.0.child(store, 0).write(store, &amount);
        }
        self.0.write(store, &word);
    }
}

/// Whether the link is known to list none of the standard's contracts and tokens, which spares a
/// check their reads.
pub(super) fn lists_only_rights(store: &impl Store, link: &Link) -> bool {
    link.scopes == 0 || {
        let word: SeatWord = VaultWord::slot_as(store, &link.vault).read(store);
        word.seat == ONLY_RIGHTS && word.seated == link.delegate
    }
}

/// Makes that known, if `delegate` has the seat.
pub(super) fn note_only_rights(store: &mut impl Store, vault: &Address, delegate: &Address) {
    let slot = VaultWord::slot_as::<SeatWord>(store, vault);
    let word = slot.read(store);
    if word.seat != 0 && word.seated == *delegate {
        slot.write(store, &SeatWord { seat: ONLY_RIGHTS, ..word });
    }
}
