//! The words of a limited grant, and where they are.

use crate::{
    dauth::{
        layout::{grant_slot, GrantWord, NameSet, ROOT},
        Grant,
    },
    epoch::{Moment, Serial},
    packed::{packed, Packed},
    store::Slot,
    Address, Expiry, Store, Word,
};

/// The first time that five bytes cannot hold.
pub(in crate::dauth) const END_OF_TIME: u64 = 1 << 40;

packed! {
    /// A grant's word, as a host with limits reads it. Unless `is_limited`, a [`GrantWord`] stands in
    /// place of the first four fields.
    pub(in crate::dauth) struct LimitedWord {
        /// Of the last period in which anything was spent. It lies where a [`GrantWord`] has its expiry,
        /// and is never in the future, so code that knows no limits sees a grant that has expired.
        period_start: u64 = 8,
        /// Only declared names are metered, and those have the first 64 numbers.
        names: u64 = 8,
        /// Zero for never.
        expiry: u64 = 5,
        period: u32 = 4,
        /// Moves whenever the authorizer itself grants or revokes.
        change: Moment = 6,
        is_limited: bool = 1,
    }
}

packed! {
    /// It means nothing unless the grant's word `is_limited`, so a revocation can leave it.
    pub(in crate::dauth) struct AllowanceWord {
        allowance: u128 = 16,
        /// In the period from `period_start`.
        spent: u128 = 16,
    }
}

packed! {
    pub(super) struct SignaturesWord {
        /// Moves when signatures must end at a moment that the authorizer did not choose.
        interruption: Moment = 6,
        used: u32 = 4,
    }
}

packed! {
    pub(super) struct CancellationWord {
        /// Of the last one.
        second: u64 = 5,
        count: Serial = 6,
    }
}

/// A grant's word under both readings.
pub(in crate::dauth) struct Stored {
    pub(in crate::dauth) slot: Slot<Word>,
    pub(in crate::dauth) word: LimitedWord,
    /// What it names and until when, with a limit or without.
    pub(in crate::dauth) grant: GrantWord,
}

impl Stored {
    pub(in crate::dauth) fn read(store: &impl Store, grant: &Grant) -> Self {
        let slot = grant_slot(store, grant);
        let bytes = slot.read(store);
        let word = LimitedWord::unpack(&bytes);
        let grant = if word.is_limited {
            let expiry = if word.expiry == 0 { Expiry::NEVER } else { Expiry(word.expiry) };
            GrantWord { expiry, names: NameSet(word.names.into()) }
        } else {
            GrantWord::unpack(&bytes)
        };
        Self { slot, word, grant }
    }

    pub(in crate::dauth) fn exists(&self) -> bool {
        !self.grant.names.is_empty()
    }

    pub(in crate::dauth) fn write(&self, store: &mut impl Store, word: &LimitedWord) {
        self.slot.write(store, &word.pack());
    }

    pub(in crate::dauth) fn allowance_slot(&self, store: &impl Store) -> Slot<AllowanceWord> {
        self.slot.child(store, 0)
    }
}

impl SignaturesWord {
    pub(super) fn slot(store: &impl Store, grant: &Grant) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"r", &grant.authorizer, &grant.grantee])
    }
}

impl CancellationWord {
    pub(super) fn slot(store: &impl Store, authorizer: &Address) -> Slot<Self> {
        Slot::at(store, &[&ROOT.word(), b"c", authorizer])
    }
}
