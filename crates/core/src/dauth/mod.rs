//! ERC-1207: an authorizer grants named functions to a grantee until a deadline.
//!
//! Each name has a number for good, and a grant is one word: an expiry and a set of those numbers.

pub mod administration;
pub mod budgets;
mod catalogue;
mod layout;
pub mod limits;
pub mod listing;
mod names;

pub use catalogue::{Catalogue, MAX_ADDED_NAMES, MAX_DECLARED_NAMES};
pub use names::{is_identifier, parse, MAX_LIST_BYTES, MAX_NAME_BYTES};

use alloc::string::String;

use crate::{Address, Expiry, Store};
use layout::{GrantWord, ListWord};

/// Why a request was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal<'a> {
    /// The list of names is longer than [`MAX_LIST_BYTES`].
    ListTooLong,
    /// A name is longer than [`MAX_NAME_BYTES`].
    NameTooLong,
    /// The administrator listed something that cannot be a function's name.
    InvalidName(&'a str),
    /// The administrator would add more than [`MAX_ADDED_NAMES`].
    TooManyNames,
    /// The name is not on the callable list.
    NotCallable(&'a str),
    /// The grant names nothing.
    EmptyGrant,
    /// The expiry is not in the future.
    ExpiryPassed,
    /// The authorizer has given the grantee no grant.
    NoGrant,
    /// The grant has expired.
    GrantExpired,
    /// The grant does not name this function.
    NotGranted(&'a str),
}

impl Refusal<'_> {
    /// The declared names do not start with those that were [pinned](Catalogue::pin), so none is
    /// callable. No function has the empty name.
    pub const REORDERED: Self = Self::NotCallable("");
}

/// The grant that one authorizer has given one grantee.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Grant {
    /// Whose resources the grantee uses.
    pub authorizer: Address,
    /// Who may call.
    pub grantee: Address,
}

impl Grant {
    /// Gives the grant, in place of any before it.
    ///
    /// # Errors
    ///
    /// If `names` is too long, is empty or holds a name that is not callable, or if `expiry` has
    /// passed.
    pub fn give<'a>(
        &self,
        store: &mut impl Store,
        catalogue: Catalogue,
        names: &'a str,
        expiry: Expiry,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let (grant, list) = GrantWord::new(store, catalogue, names, expiry, now)?;
        GrantWord::slot(store, self).write(store, &grant);
        catalogue.pin_in(store, &list);
        Ok(())
    }

    /// Deletes the grant, expired or not.
    ///
    /// # Errors
    ///
    /// [`Refusal::NoGrant`].
    pub fn revoke(&self, store: &mut impl Store) -> Result<(), Refusal<'static>> {
        let slot = GrantWord::slot(store, self);
        if slot.read(store).names.is_empty() {
            return Err(Refusal::NoGrant);
        }
        slot.write(store, &GrantWord::default());
        Ok(())
    }

    /// Requires that the grantee may call the declared function with this `number`.
    ///
    /// # Errors
    ///
    /// Unless the grant exists, holds at `now` and names the function, and that is still callable.
    pub fn verify(
        &self,
        store: &impl Store,
        catalogue: Catalogue,
        number: u8,
        now: u64,
    ) -> Result<(), Refusal<'static>> {
        GrantWord::slot(store, self).read(store).verify(store, catalogue, number, now)
    }

    /// The grant as it was given: its names, with spaces between them, and its expiry.
    #[must_use]
    pub fn terms(&self, store: &impl Store, catalogue: Catalogue) -> (String, Expiry) {
        GrantWord::slot(store, self).read(store).terms(store, catalogue)
    }
}

impl GrantWord {
    /// With it comes the list, in which to pin the names once the grant is stored.
    fn new<'a>(
        store: &impl Store,
        catalogue: Catalogue,
        names: &'a str,
        expiry: Expiry,
        now: u64,
    ) -> Result<(Self, ListWord), Refusal<'a>> {
        if !expiry.holds_at(now) {
            return Err(Refusal::ExpiryPassed);
        }
        let (names, list) = catalogue.callable_set(store, names)?;
        if names.is_empty() {
            return Err(Refusal::EmptyGrant);
        }
        Ok((Self { expiry, names }, list))
    }

    fn verify(
        &self,
        store: &impl Store,
        catalogue: Catalogue,
        number: u8,
        now: u64,
    ) -> Result<(), Refusal<'static>> {
        if self.names.is_empty() {
            return Err(Refusal::NoGrant);
        }
        if !self.expiry.holds_at(now) {
            return Err(Refusal::GrantExpired);
        }
        let list = catalogue.list(store).ok_or(Refusal::REORDERED)?;
        if !self.names.contains(number) {
            return Err(Refusal::NotGranted(catalogue.declared_name(number)));
        }
        if list.unlisted.contains(number) {
            return Err(Refusal::NotCallable(catalogue.declared_name(number)));
        }
        Ok(())
    }

    fn terms(&self, store: &impl Store, catalogue: Catalogue) -> (String, Expiry) {
        (catalogue.spell(store, |number| self.names.contains(number)), self.expiry)
    }
}

#[cfg(test)]
mod tests;
