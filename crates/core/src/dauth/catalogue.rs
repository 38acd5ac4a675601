//! The numbering of names, and which of them are callable.
//!
//! The host's own functions are numbered from 0 as it declares them. Any other name that the
//! administrator lists takes the next number from 64. No number is ever given twice, so no change
//! to the list can make a grant cover a function that it did not name.
//!
//! If an upgrade declares a name that was added before, the added number is retired: nobody has
//! agreed to the new function, so it must be listed and granted afresh.
//!
//! The list's word keeps a fingerprint of the declared names. Under code that has moved, renamed or
//! dropped one of them, a number would mean another function, so nothing is callable.

use alloc::{string::String, vec::Vec};

use super::{
    layout::{name_slot, ListWord, NameSet},
    names, Refusal,
};
use crate::{ends, Store};

/// The most callable functions that a host declares.
pub const MAX_DECLARED_NAMES: u8 = 64;
/// The most other names that its administrator ever lists.
pub const MAX_ADDED_NAMES: u8 = 64;

const FIRST_ADDED: u8 = MAX_DECLARED_NAMES;

/// The names that a host knows.
#[derive(Clone, Copy, Debug)]
pub struct Catalogue {
    declared: &'static str,
}

impl Catalogue {
    /// The catalogue of a host whose callable functions are `declared`, with spaces between them.
    ///
    /// Their order is part of the host's storage layout: an upgrade may only append.
    #[must_use]
    pub const fn new(declared: &'static str) -> Self {
        Self { declared: declared.trim_ascii_end() }
    }

    /// Records the declared names, or those that were appended to them. Each grant does so too.
    pub fn pin(self, store: &mut impl Store) {
        if let Some(list) = self.list(store) {
            self.pin_in(store, &list);
        }
    }

    /// [`pin`](Self::pin), for one who has just read the `list`.
    pub(super) fn pin_in(self, store: &mut impl Store, list: &ListWord) {
        let pinned = self.declared.len() as u32;
        if list.pinned < pinned {
            let fingerprint = ends::first(&store.keccak(self.declared.as_bytes()));
            ListWord::slot(store).write(store, &ListWord { pinned, fingerprint, ..*list });
        }
    }

    /// The list, if the declared names start with those that were pinned.
    pub(super) fn list(self, store: &impl Store) -> Option<ListWord> {
        let word = ListWord::slot(store).read(store);
        let (names, appended) = self.declared.as_bytes().split_at_checked(word.pinned as usize)?;
        let is_same = word.pinned == 0
            || (matches!(appended, [] | [b' ', ..])
                && ends::first(&store.keccak(names)) == word.fingerprint);
        is_same.then_some(word)
    }

    /// The callable names, with spaces between them.
    #[must_use]
    pub fn callable(self, store: &impl Store) -> String {
        let unlisted = ListWord::slot(store).read(store).unlisted;
        self.spell(store, |number| !unlisted.contains(number))
    }

    /// Makes exactly the names in `list` callable.
    ///
    /// # Errors
    ///
    /// If `list` is past a limit, or holds something that cannot be a function's name.
    pub fn set_callable<'a>(
        self,
        store: &mut impl Store,
        list: &'a str,
    ) -> Result<(), Refusal<'a>> {
        let mut known = self.known(store);
        let stored = known.len();
        let word = self.list(store).ok_or(Refusal::REORDERED)?;
        let mut added = word.added;
        let mut listed = NameSet::default();
        for name in names::parse(list)? {
            if let Some(number) = number_of(&known, name) {
                listed.insert(number);
            } else if !names::is_identifier(name) {
                return Err(Refusal::InvalidName(name));
            } else if added == MAX_ADDED_NAMES {
                return Err(Refusal::TooManyNames);
            } else {
                known.push((FIRST_ADDED + added, name.into()));
                listed.insert(FIRST_ADDED + added);
                added += 1;
            }
        }
        for (number, name) in known.iter().skip(stored) {
            write_name(store, *number, name);
        }
        let word = ListWord { unlisted: listed.complement(), added, ..word };
        ListWord::slot(store).write(store, &word);
        self.pin_in(store, &word);
        Ok(())
    }

    /// The names in `list`, each of which must be callable, and the word that says so.
    pub(super) fn callable_set<'a>(
        self,
        store: &impl Store,
        list: &'a str,
    ) -> Result<(NameSet, ListWord), Refusal<'a>> {
        let word = self.list(store).ok_or(Refusal::REORDERED)?;
        // Added names cost reads, so they are fetched only when no declared name matches.
        let mut known = None;
        let mut set = NameSet::default();
        for name in names::parse(list)? {
            let number = self
                .declared_number(name)
                .or_else(|| number_of(known.get_or_insert_with(|| self.known(store)), name))
                .filter(|number| !word.unlisted.contains(*number));
            set.insert(number.ok_or(Refusal::NotCallable(name))?);
        }
        Ok((set, word))
    }

    pub(super) fn declared_name(self, number: u8) -> &'static str {
        self.declared().nth(number.into()).map_or("", |(_, name)| name)
    }

    /// The names whose numbers are `wanted`, with spaces between them.
    pub(super) fn spell(self, store: &impl Store, wanted: impl Fn(u8) -> bool) -> String {
        let mut list = String::new();
        for (_, name) in self.known(store).iter().filter(|(number, _)| wanted(*number)) {
            if !list.is_empty() {
                list.push(' ');
            }
            list.push_str(name);
        }
        list
    }

    fn declared(self) -> impl Iterator<Item = (u8, &'static str)> {
        (0..MAX_DECLARED_NAMES).zip(self.declared.split_ascii_whitespace())
    }

    pub(super) fn declared_number(self, name: &str) -> Option<u8> {
        self.declared().find_map(|(number, declared)| (declared == name).then_some(number))
    }

    /// Every name that has a number, without the retired ones.
    fn known(self, store: &impl Store) -> Vec<(u8, String)> {
        let mut known = Vec::new();
        let Some(ListWord { added, .. }) = self.list(store) else { return known };
        // As loops, since a chain of the two iterators takes far more code.
        for (number, name) in self.declared() {
            known.push((number, name.into()));
        }
        for number in FIRST_ADDED..FIRST_ADDED + added {
            let name = read_name(store, number);
            if self.declared_number(&name).is_none() {
                known.push((number, name));
            }
        }
        known
    }
}

fn number_of(known: &[(u8, String)], name: &str) -> Option<u8> {
    known.iter().find_map(|(number, known)| (known == name).then_some(*number))
}

fn read_name(store: &impl Store, number: u8) -> String {
    (0..2)
        .flat_map(|half| name_slot(store, number, half).read(store))
        .take_while(|byte| *byte != 0)
        .map(char::from)
        .collect()
}

fn write_name(store: &mut impl Store, number: u8, name: &str) {
    for (half, bytes) in (0..).zip(name.as_bytes().chunks(32)) {
        let mut word = [0; 32];
        word[..bytes.len()].copy_from_slice(bytes);
        name_slot(store, number, half).write(store, &word);
    }
}
