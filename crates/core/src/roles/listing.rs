//! Each role's members, for a host with [`Members::Listed`].
//!
//! A new member goes last, and the last takes the place of one that leaves. A role that lapses
//! writes nothing, so its holder stays in the stored list, and every reader here passes it over.

use alloc::vec::Vec;

use super::{
    has_role,
    layout::{list_slot, AccountWord, Holding, ListWord, UNLISTED},
    Members, Terms,
};
use crate::{store::Slot, Address, Store, Word};

/// Those who hold `role` at `now`.
pub fn members<'a>(
    store: &'a impl Store,
    role: &'a Word,
    now: u64,
) -> impl Iterator<Item = Address> + 'a {
    let list = List::load(store, role);
    let ListWord { len, expiring, .. } = list.word;
    let stored = (1..len + 1).map(move |position| list.get(store, position));
    stored.filter(move |account| expiring == 0 || has_role(store, role, account, now))
}

/// How many [`members`] there are. It takes one read unless one of them has an expiration.
#[must_use]
pub fn count(store: &impl Store, role: &Word, now: u64) -> u64 {
    match List::load(store, role).word {
        ListWord { len, expiring: 0, .. } => len,
        _ => members(store, role, now).count() as u64,
    }
}

/// One of the [`members`]. It takes two reads at most, unless one of them has an expiration.
#[must_use]
pub fn member(store: &impl Store, role: &Word, index: u64, now: u64) -> Option<Address> {
    let list = List::load(store, role);
    match list.word {
        ListWord { len, .. } if index >= len => None,
        ListWord { expiring: 0, .. } => Some(list.get(store, index + 1)),
        _ => members(store, role, now).nth(index.try_into().ok()?),
    }
}

/// What [`prune`] did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pruned {
    /// Those whose lapsed roles were deleted.
    pub removed: Vec<Address>,
    /// The `start` with which to go on, unless the list has been read to its end.
    pub next: Option<u64>,
}

/// Looks at up to `steps` stored members from the index `start`, and deletes those that have lapsed.
pub fn prune(store: &mut impl Store, role: &Word, start: u64, steps: u64, now: u64) -> Pruned {
    let (mut index, mut removed) = (start, Vec::new());
    loop {
        let list = List::load(store, role);
        let has_looked_at = index - start + removed.len() as u64;
        if index >= list.word.len || has_looked_at == steps {
            return Pruned { removed, next: (index < list.word.len).then_some(index) };
        }
        let account = list.get(store, index + 1);
        // After a removal, another member is at this index.
        if !has_role(store, role, &account, now) && Members::Listed.revoke(store, role, &account) {
            removed.push(account);
        } else {
            index += 1;
        }
    }
}

/// Brings the list into line with a holder's new terms, and returns its position.
pub(super) fn update(store: &mut impl Store, holding: &Holding, terms: Option<Terms>) -> u64 {
    let (position, expires) = (holding.position(), terms.is_some_and(Terms::expire));
    let is_listed = position != UNLISTED;
    let expired = is_listed && holding.stored_terms().is_some_and(Terms::expire);
    // So that spending a use does not read the list.
    if (is_listed, expired) == (terms.is_some(), expires) {
        return position;
    }
    let mut list = List::load(store, holding.role);
    let position = match terms {
        Some(_) if is_listed => position,
        Some(_) => list.push(store, *holding.account),
        None => list.remove(store, holding.role, position),
    };
    list.word.expiring = list.word.expiring + u64::from(expires) - u64::from(expired);
    list.slot.write(store, &list.word);
    position
}

/// A list whose own word is written by whoever changes it.
struct List {
    slot: Slot<ListWord>,
    word: ListWord,
}

impl List {
    fn load(store: &impl Store, role: &Word) -> Self {
        let slot = list_slot(store, role);
        Self { word: slot.read(store), slot }
    }

    fn get(&self, store: &impl Store, position: u64) -> Address {
        match position {
            1 => self.word.first,
            _ => self.slot.child::<AccountWord>(store, position).read(store).account,
        }
    }

    fn set(&mut self, store: &mut impl Store, position: u64, account: Address) {
        match position {
            1 => self.word.first = account,
            _ => self.slot.child(store, position).write(store, &AccountWord { account }),
        }
    }

    fn push(&mut self, store: &mut impl Store, account: Address) -> u64 {
        self.word.len += 1;
        self.set(store, self.word.len, account);
        self.word.len
    }

    fn remove(&mut self, store: &mut impl Store, role: &Word, position: u64) -> u64 {
        let end = self.word.len;
        if position != end {
            let last = self.get(store, end);
            self.set(store, position, last);
            Holding::load(store, role, &last).move_to(store, position);
        }
        self.set(store, end, Address::default());
        self.word.len -= 1;
        UNLISTED
    }
}
