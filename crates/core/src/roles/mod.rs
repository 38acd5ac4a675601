//! Roles: keys that cannot be assigned, each given out by the holders of another role.
//!
//! `terms` has the rules for one holder's limits, `authority` says what an administrator may grant,
//! `listing` keeps and reads each role's members, and `layout` has the words. This module applies
//! them to storage. [`default_admin`] has the delayed hand-over, [`delays`] has the calls that wait, and
//! `expression` joins roles to keys.

mod authority;
pub mod default_admin;
pub mod delays;
mod expression;
mod layout;
pub mod listing;
mod terms;

pub use expression::{Requirement, Right};
pub use terms::Terms;

use crate::{Address, Store, Word};
use layout::{admin_slot, Holding};

/// The role that administers every role for which no other has been named.
pub const DEFAULT_ADMIN_ROLE: Word = [0; 32];

/// Why a grant, a revocation or a use was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The account does not hold this role now.
    Lacks(Word),
    /// The expiration has passed.
    Lapsed,
    /// This expiration is 2^40 or more, as milliseconds would be.
    NotSeconds(u128),
    /// The uses are none, or more than a key can have.
    InvalidUses,
    /// The default administrator's role takes no limits.
    LimitedDefaultAdmin,
    /// The grant would outlast the sender's own role, which holds through this second.
    OutlastsAdmin(u128),
    /// The sender's uses of this role are counted, and the grant could be used to renew them.
    RenewsAdmin(Word),
}

/// Whether a host lists each role's members, which costs each new member one more slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Members {
    /// Only the events say who holds a role.
    Unlisted,
    /// [`listing`] says so too.
    Listed,
}

/// What a grant did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Granted {
    /// The account did not hold the role until now.
    pub is_new: bool,
    /// Its stored limits changed. An account with nothing stored has no limits.
    pub has_new_limits: bool,
}

/// What an administrator's call did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Administered<T> {
    /// The result for the account that it named.
    pub outcome: T,
    /// The sender's role, if the call took its last use.
    pub ran_out: Option<Word>,
}

/// The stored terms on which `account` has `role`, even if it has lapsed.
#[must_use]
pub fn terms(store: &impl Store, role: &Word, account: &Address) -> Option<Terms> {
    Holding::load(store, role, account).terms()
}

/// Whether `account` holds `role` at `now`.
#[must_use]
pub fn has_role(store: &impl Store, role: &Word, account: &Address, now: u64) -> bool {
    terms(store, role, account).is_some_and(|terms| terms.hold_at(now))
}

/// The role whose holders grant and revoke `role`.
#[must_use]
pub fn admin_of(store: &impl Store, role: &Word) -> Word {
    admin_slot(store, role).read(store)
}

/// Has the holders of `admin` grant and revoke `role`, and returns the role that did until now.
pub fn set_admin(store: &mut impl Store, role: &Word, admin: &Word) -> Word {
    let previous = admin_of(store, role);
    admin_slot(store, role).write(store, admin);
    previous
}

impl Members {
    /// Gives `account` the role on these terms, in place of any that it has. It checks no authority.
    ///
    /// # Errors
    ///
    /// If the terms are unusable, or limit the default administrator's role.
    pub fn grant(
        self,
        store: &mut impl Store,
        role: &Word,
        account: &Address,
        terms: Terms,
        now: u64,
    ) -> Result<Granted, Refusal> {
        terms.validate(role, now)?;
        Ok(self.replace_terms(store, role, account, terms, now))
    }

    /// Deletes the role of `account`, lapsed or not, and says whether there was one. It checks no
    /// authority.
    pub fn revoke(self, store: &mut impl Store, role: &Word, account: &Address) -> bool {
        let holding = Holding::load(store, role, account);
        self.put(store, &holding, None);
        holding.stored_terms().is_some()
    }

    /// Spends one use of the role of `account`, and says whether that was its last.
    ///
    /// # Errors
    ///
    /// [`Refusal::Lacks`].
    pub fn spend(
        self,
        store: &mut impl Store,
        role: &Word,
        account: &Address,
        now: u64,
    ) -> Result<bool, Refusal> {
        let holding = Holding::load(store, role, account);
        let left = holding.live_terms(now)?.less_one_use();
        self.put(store, &holding, left);
        Ok(left.is_none())
    }

    /// [`grant`](Self::grant), for one use of the sender's administering role.
    ///
    /// # Errors
    ///
    /// Any [`Refusal`].
    pub fn grant_as(
        self,
        store: &mut impl Store,
        sender: &Address,
        role: &Word,
        account: &Address,
        terms: Terms,
        now: u64,
    ) -> Result<Administered<Granted>, Refusal> {
        let admin = admin_of(store, role);
        let own = Holding::load(store, &admin, sender).live_terms(now)?;
        terms.validate(role, now)?;
        authority::check_grant(store, &admin, own, role, terms)?;
        let outcome = self.replace_terms(store, role, account, terms, now);
        Ok(Administered { outcome, ran_out: self.charge(store, admin, sender, own, now) })
    }

    /// [`revoke`](Self::revoke), for one use of the sender's administering role.
    ///
    /// # Errors
    ///
    /// [`Refusal::Lacks`].
    pub fn revoke_as(
        self,
        store: &mut impl Store,
        sender: &Address,
        role: &Word,
        account: &Address,
        now: u64,
    ) -> Result<Administered<bool>, Refusal> {
        let admin = admin_of(store, role);
        let own = Holding::load(store, &admin, sender).live_terms(now)?;
        let outcome = self.revoke(store, role, account);
        Ok(Administered { outcome, ran_out: self.charge(store, admin, sender, own, now) })
    }

    /// Spends a use of `admin`, which the sender held on `own` terms when its call began. One that has
    /// just revoked that very role from itself has nothing left to pay with.
    fn charge(
        self,
        store: &mut impl Store,
        admin: Word,
        sender: &Address,
        own: Terms,
        now: u64,
    ) -> Option<Word> {
        (own.are_counted() && self.spend(store, &admin, sender, now) == Ok(true)).then_some(admin)
    }

    fn replace_terms(
        self,
        store: &mut impl Store,
        role: &Word,
        account: &Address,
        terms: Terms,
        now: u64,
    ) -> Granted {
        let holding = Holding::load(store, role, account);
        self.put(store, &holding, Some(terms));
        Granted {
            is_new: holding.live_terms(now).is_err(),
            has_new_limits: holding.terms().unwrap_or(Terms::PERMANENT) != terms,
        }
    }

    fn put(self, store: &mut impl Store, holding: &Holding, terms: Option<Terms>) {
        if holding.terms() == terms && holding.stored_terms() == terms {
            return;
        }
        let position = match self {
            Self::Unlisted => layout::UNLISTED,
            Self::Listed => listing::update(store, holding, terms),
        };
        holding.save(store, terms, position);
    }
}

#[cfg(test)]
mod tests;
