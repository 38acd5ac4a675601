//! What a budget has left.

use alloc::string::String;

use super::{lineage::Level, spending::Meter, Budgets, Cap, Lineage};
use crate::{
    dauth::{limits, Grant},
    packed::Packed,
    Expiry, Store, Word,
};

/// What one level has left, whatever those above it have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Left {
    /// In the present period, or in the first if that is yet to come.
    pub of_allowance: Cap,
    /// In all.
    pub of_total: Cap,
}

/// What a budget can spend at one moment, after every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// In any number of calls. It is zero before the start and from the expiry.
    pub remaining: Cap,
    /// The start, until that has come. Then the next period of the level that has least left of its
    /// allowance, unless the budget expires first or a total is used up.
    pub next_refill: Option<u64>,
}

impl Lineage {
    /// What its own level has left at `now`.
    #[must_use]
    pub fn left(&self, store: &impl Store, now: u64) -> Left {
        self.own.left(&self.own.meter(store, now))
    }

    /// What it can spend at `now`.
    #[must_use]
    pub fn limit(&self, store: &impl Store, now: u64) -> Limit {
        // No level above starts later or expires sooner.
        let (start, expiry) = (self.own.head.period_start, self.own.head.expiry());
        if now < start || !expiry.holds_at(now) {
            return Limit {
                remaining: Cap::AtMost(0),
                next_refill: (now < start).then_some(start),
            };
        }
        let (mut of_allowance, mut of_total) = (Cap::Unlimited, Cap::Unlimited);
        let mut refill = Expiry::NEVER;
        for level in self.levels() {
            let meter = level.meter(store, now);
            let (left, end) = (level.left(&meter), level.period_end(&meter));
            if left.of_allowance < of_allowance
                || (left.of_allowance == of_allowance && end > refill)
            {
                (of_allowance, refill) = (left.of_allowance, end);
            }
            of_total = of_total.min(left.of_total);
        }
        let will_refill = refill < expiry && of_total != Cap::AtMost(0);
        Limit {
            remaining: of_allowance.min(of_total),
            next_refill: will_refill.then_some(refill.0),
        }
    }
}

impl Level {
    fn left(&self, Meter { left, .. }: &Meter) -> Left {
        let cap = |left, is_open| if is_open { Cap::Unlimited } else { Cap::AtMost(left) };
        Left {
            of_allowance: cap(left.of_allowance, self.head.open.allowance),
            of_total: cap(left.of_total, self.head.open.total),
        }
    }

    fn period_end(&self, meter: &Meter) -> Expiry {
        match self.head.period {
            0 => Expiry::NEVER,
            period => Expiry(meter.period_start.saturating_add(period.into())),
        }
    }
}

impl Budgets {
    /// [`Grant::terms`] of a grant of any kind.
    #[must_use]
    pub fn terms(self, store: &impl Store, grant: &Grant) -> (String, Expiry) {
        match Lineage::find(store, grant) {
            Some(lineage) => (lineage.names(store, self), lineage.own.head.expiry()),
            None => self.meters.terms(store, grant),
        }
    }
}

/// [`limits::stamp`] of a limited grant or of a budget. What is spent below a budget changes it too.
#[must_use]
pub fn stamp(store: &impl Store, grant: &Grant) -> Option<Word> {
    let Some(Lineage { own: Level { place, head, .. }, .. }) = Lineage::find(store, grant) else {
        return limits::stamp(store, grant);
    };
    let left = place.left(store).read(store);
    Some(store.keccak([head.pack(), left.pack(), limits::nonce(store, grant)].as_flattened()))
}
