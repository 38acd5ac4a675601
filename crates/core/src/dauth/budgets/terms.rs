//! What a budget allows, and when one allows more than another.

use super::{Budgets, Refusal};
use crate::{
    dauth::limits::{self, layout::END_OF_TIME},
    Address, Expiry, Store,
};

/// How many levels a budget can be passed down.
pub const MAX_DEPTH: u8 = 3;
/// The longest list of recipients.
pub const MAX_RECIPIENTS: usize = 100;

/// A bound on an amount. The one that allows more is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cap {
    /// This much.
    AtMost(u128),
    /// Any amount, however large.
    #[default]
    Unlimited,
}

/// What a budget allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Terms<'a> {
    /// The functions, with spaces between them.
    pub names: &'a str,
    /// Its numbers.
    pub bounds: Bounds,
    /// Whom it may pay.
    pub recipients: Recipients<'a>,
}

/// The terms that are numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// The first second in which it can spend. Periods run from it.
    pub start: u64,
    /// When it ends.
    pub expiry: Expiry,
    /// For each period.
    pub allowance: Cap,
    /// In seconds. Zero stands for one period that never ends.
    pub period: u32,
    /// For each call.
    pub per_call: Cap,
    /// For its whole life.
    pub total: Cap,
    /// How many further levels it may be passed down.
    pub depth: u8,
}

/// Whom a budget may pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Recipients<'a> {
    /// Every account.
    Anyone,
    /// From 1 to [`MAX_RECIPIENTS`] accounts.
    Only(&'a [Address]),
}

/// One of a budget's terms. The period is none, since no period widens a child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Term {
    Names,
    Start,
    Expiry,
    Allowance,
    PerCall,
    Total,
    Depth,
    AnyRecipient,
    Recipients,
}

/// Valid terms, without their list.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) names: u64,
    pub(super) bounds: Bounds,
    pub(super) pays_anyone: bool,
}

impl<'a> Recipients<'a> {
    /// It is empty for anyone.
    pub(super) fn list(self) -> &'a [Address] {
        match self {
            Self::Anyone => &[],
            Self::Only(list) => list,
        }
    }
}

impl Scope {
    /// A limited grant, as the budget that allows the same.
    pub(super) fn of_limit(names: u64, expiry: Expiry, allowance: u128, period: u32) -> Self {
        let (allowance, per_call, total) = (Cap::AtMost(allowance), Cap::Unlimited, Cap::Unlimited);
        let bounds = Bounds { start: 0, expiry, allowance, period, per_call, total, depth: 0 };
        Self { names, bounds, pays_anyone: true }
    }

    /// The first term in which this allows more than `other`.
    pub(super) fn excess_over(&self, other: &Self) -> Option<Term> {
        let (ours, theirs) = (&self.bounds, &other.bounds);
        Some(if ours.depth > theirs.depth {
            Term::Depth
        } else if self.names & !other.names != 0 {
            Term::Names
        } else if ours.start < theirs.start {
            Term::Start
        } else if ours.expiry > theirs.expiry {
            Term::Expiry
        } else if ours.allowance > theirs.allowance {
            Term::Allowance
        } else if ours.per_call > theirs.per_call {
            Term::PerCall
        } else if ours.total > theirs.total {
            Term::Total
        } else if self.pays_anyone && !other.pays_anyone {
            Term::AnyRecipient
        } else {
            return None;
        })
    }
}

impl Budgets {
    pub(super) fn scope<'a>(
        self,
        store: &impl Store,
        &Terms { names, bounds, recipients }: &Terms<'a>,
        now: u64,
    ) -> Result<Scope, Refusal<'a>> {
        let Bounds { start, expiry, period, .. } = bounds;
        let allowance = bounds.allowance.or_greatest();
        let (word, _) =
            self.meters.word(store, &limits::Terms { names, expiry, allowance, period }, now)?;
        if start >= END_OF_TIME {
            return Err(limits::Refusal::TimeNotInSeconds(start).into());
        }
        if !expiry.holds_at(start) {
            return Err(Refusal::StartNotBeforeExpiry);
        }
        if bounds.per_call == Cap::AtMost(0) {
            return Err(Refusal::ZeroCap(Term::PerCall));
        }
        if bounds.total == Cap::AtMost(0) {
            return Err(Refusal::ZeroCap(Term::Total));
        }
        if bounds.depth > MAX_DEPTH {
            return Err(Refusal::DepthTooGreat);
        }
        if let Recipients::Only(list) = recipients {
            self.require_checkable(list, word.names)?;
        }
        Ok(Scope { names: word.names, bounds, pays_anyone: recipients == Recipients::Anyone })
    }

    fn require_checkable(self, list: &[Address], names: u64) -> Result<(), Refusal<'static>> {
        if list.is_empty() {
            return Err(Refusal::NoRecipients);
        }
        if list.len() > MAX_RECIPIENTS {
            return Err(Refusal::TooManyRecipients);
        }
        match names & !(self.paying.0 as u64) {
            0 => Ok(()),
            unmarked => {
                let first = unmarked.trailing_zeros() as u8;
                Err(Refusal::RecipientNotMarked(self.catalogue.declared_name(first)))
            }
        }
    }
}

impl Cap {
    pub(super) fn or_greatest(self) -> u128 {
        match self {
            Self::AtMost(amount) => amount,
            Self::Unlimited => u128::MAX,
        }
    }
}
