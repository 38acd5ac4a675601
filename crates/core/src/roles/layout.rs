//! The words of roles, and where they are.

use super::{Refusal, Terms};
use crate::{
    packed::packed,
    store::{namespace, Slot},
    Address, Constant, Store, Word,
};

pub(super) const ROOT: Constant = namespace("stylus-auth.roles");

/// The position of a holder that is in no list. The first member's is 1.
pub(super) const UNLISTED: u64 = 0;

packed! {
    /// As in a key, an `expiration` or `uses` of 0 stands for no limit.
    struct HolderWord {
        exists: bool = 1,
        expiration: u128 = 10,
        uses: u128 = 10,
        position: u64 = 6,
        /// The [`Store::settings`] under which it was written, or 0.
        settings: u8 = 1,
    }
}

packed! {
    /// A role's list. Each member costs a fresh slot, so no one can pay to exhaust the counts.
    pub(super) struct ListWord {
        first: Address = 20,
        len: u64 = 6,
        /// How many of the members have an expiration, passed or not.
        expiring: u64 = 6,
    }
}

packed! {
    /// A later member of a list, in the child that has its position.
    pub(super) struct AccountWord {
        account: Address = 20,
    }
}

packed! {
    pub(super) struct DefaultAdminWord {
        account: Address = 20,
        /// So that no one can be named afterwards.
        is_renounced: bool = 1,
    }
}

packed! {
    /// A hand-over of the default administrator's role. A `schedule` of 0 is none.
    pub(super) struct TransferWord {
        successor: Address = 20,
        schedule: u64 = 6,
    }
}

packed! {
    /// The delay of a hand-over, which is `next` once a `schedule` other than 0 has passed.
    pub(super) struct DelayWord {
        current: u64 = 6,
        next: u64 = 6,
        schedule: u64 = 6,
    }
}

pub(super) fn admin_slot(store: &impl Store, role: &Word) -> Slot<Word> {
    Slot::at(store, &[&ROOT.word(), b"a", role])
}

pub(super) fn list_slot(store: &impl Store, role: &Word) -> Slot<ListWord> {
    Slot::at(store, &[&ROOT.word(), b"l", role])
}

pub(super) fn default_admin_slot(store: &impl Store) -> Slot<DefaultAdminWord> {
    Slot::at(store, &[&ROOT.word(), b"o"])
}

pub(super) fn transfer_slot(store: &impl Store) -> Slot<TransferWord> {
    Slot::at(store, &[&ROOT.word(), b"t"])
}

pub(super) fn delay_slot(store: &impl Store) -> Slot<DelayWord> {
    Slot::at(store, &[&ROOT.word(), b"d"])
}

/// What one account had of one role when it was loaded.
pub(super) struct Holding<'a> {
    pub(super) role: &'a Word,
    pub(super) account: &'a Address,
    slot: Slot<HolderWord>,
    word: HolderWord,
    /// The word was written under other settings, and grants nothing.
    is_foreign: bool,
}

impl<'a> Holding<'a> {
    pub(super) fn load(store: &impl Store, role: &'a Word, account: &'a Address) -> Self {
        let slot = Slot::at(store, &[&ROOT.word(), b"h", role, account]);
        let (word, settings): (HolderWord, _) = (slot.read(store), store.settings());
        let is_foreign = word.settings != 0 && settings != 0 && word.settings != settings;
        Self { role, account, slot, word, is_foreign }
    }

    pub(super) fn terms(&self) -> Option<Terms> {
        self.stored_terms().filter(|_| !self.is_foreign)
    }

    /// Under whatever settings, so that a revocation always deletes them.
    pub(super) fn stored_terms(&self) -> Option<Terms> {
        self.word.exists.then(|| Terms::from_sentinels(self.word.expiration, self.word.uses))
    }

    pub(super) fn live_terms(&self, now: u64) -> Result<Terms, Refusal> {
        self.terms().filter(|terms| terms.hold_at(now)).ok_or(Refusal::Lacks(*self.role))
    }

    pub(super) fn position(&self) -> u64 {
        self.word.position
    }

    pub(super) fn save(&self, store: &mut impl Store, terms: Option<Terms>, position: u64) {
        let word = terms.map_or_else(HolderWord::default, |terms| {
            let (expiration, uses) = terms.sentinels();
            let settings = match store.settings() {
                0 => self.word.settings,
                known => known,
            };
            HolderWord { exists: true, expiration, uses, position, settings }
        });
        self.slot.write(store, &word);
    }

    pub(super) fn move_to(&self, store: &mut impl Store, position: u64) {
        self.slot.write(store, &HolderWord { position, ..self.word });
    }
}
