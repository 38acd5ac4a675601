//! Limited grants with further terms, of which a part can be passed on.
//!
//! An authorizer and a grantee have one grant between them, whoever gave it. A budget leaves only a
//! mark in that grant's word, and keeps its terms in other words. So whatever replaces or revokes a
//! grant ends a budget too, and code that knows no budgets sees no grant.
//!
//! Each budget of a pair has a new serial number, and a child names that of its parent. So one write
//! ends all that is below a budget, for good.

mod ending;
mod giving;
mod layout;
mod lineage;
mod passing;
mod spending;
mod standing;
mod terms;

use alloc::string::String;

pub use ending::{renounce, revoke, revoke_passed};
pub use giving::require_only_a_limit;
pub use lineage::Lineage;
pub use passing::{accept_from, accepted_parent};
pub use spending::Payment;
pub use standing::{stamp, Left, Limit};
pub use terms::{Bounds, Cap, Recipients, Term, Terms, MAX_DEPTH, MAX_RECIPIENTS};

use super::{
    layout::NameSet,
    limits::{self, Meters},
    Catalogue,
};
use crate::{Address, Store};

/// Why a request was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal<'a> {
    /// For a reason that holds for any limited grant.
    Limit(limits::Refusal<'a>),
    /// By the budget at this level. The authorizer's own is at 0.
    At(u8, Breach<'a>),
    /// This cap is zero.
    ZeroCap(Term),
    /// The depth is more than [`MAX_DEPTH`].
    DepthTooGreat,
    /// The budget would expire before it could be used.
    StartNotBeforeExpiry,
    /// The list of recipients is empty.
    NoRecipients,
    /// The list is longer than [`MAX_RECIPIENTS`].
    TooManyRecipients,
    /// The budget has recipients, and no one knows whom this function pays.
    RecipientNotMarked(&'a str),
    /// The grantee has a grant that the parent may not replace.
    GranteeTaken,
    /// The grantee accepts budgets only from this other parent.
    ParentNotAccepted(Address),
    /// The grantee is the authorizer, or has the parent's budget or one above it.
    Cycle,
    /// This account did not pass the budget on.
    NotParent(Address),
    /// The budget has a parent or a term that a limited grant in its place would not have.
    MoreThanALimit,
}

/// What one level has against a payment, or against a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach<'a> {
    /// It was revoked, renounced or replaced.
    Ended,
    /// It starts at this time.
    NotStarted(u64),
    /// It has expired.
    Expired,
    /// It does not name this function.
    Function(&'a str),
    /// It may not pay this account, which is zero if the call names none.
    Recipient(Address),
    /// One call may spend only this much.
    PerCall(u128),
    /// Only this much is left in the period.
    Allowance(u128),
    /// Only this much is left in all.
    Total(u128),
    /// The child would be allowed more in this term.
    Wider(Term),
}

impl<'a> From<limits::Refusal<'a>> for Refusal<'a> {
    fn from(refusal: limits::Refusal<'a>) -> Self {
        Self::Limit(refusal)
    }
}

impl<'a> From<super::Refusal<'a>> for Refusal<'a> {
    fn from(refusal: super::Refusal<'a>) -> Self {
        Self::Limit(refusal.into())
    }
}

/// The names that a host knows, those whose spending it counts, and those whose recipients it knows.
#[derive(Clone, Copy)]
pub struct Budgets {
    catalogue: Catalogue,
    meters: Meters,
    paying: NameSet,
}

impl Budgets {
    /// Bit `n` of `metered` and of `paying` stands for the declared function with number `n`.
    #[must_use]
    pub const fn new(catalogue: Catalogue, metered: u64, paying: u64) -> Self {
        let meters = Meters::new(catalogue, metered);
        Self { catalogue, meters, paying: NameSet(paying as u128) }
    }

    /// The names that a budget with recipients may have, with spaces between them.
    #[must_use]
    pub fn paying_names(self, store: &impl Store) -> String {
        self.catalogue.spell(store, |number| self.paying.contains(number))
    }

    /// The number of the declared function with this name.
    #[must_use]
    pub fn number(self, name: &str) -> Option<u8> {
        self.catalogue.declared_number(name)
    }
}

#[cfg(test)]
mod tests;
