//! What a grant has left, and spending it.

use super::{
    layout::{AllowanceWord, LimitedWord, Stored},
    Meters, Refusal,
};
use crate::{dauth::Grant, Store, Word};

/// What a grantee can spend at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// There is no grant, or one without a limit that has expired.
    Nothing,
    /// A live grant has no limit.
    Unlimited,
    /// The grant has a limit. It may have expired.
    Limited(Limit),
}

/// A limit at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// As it was given.
    pub allowance: u128,
    /// As it was given.
    pub period: u32,
    /// Zero once the grant has expired.
    pub remaining: u128,
    /// The start of the next period, if the grant lasts until then.
    pub next_refill: Option<u64>,
}

/// What the grantee can spend at `now`.
#[must_use]
pub fn standing(store: &impl Store, grant: &Grant, now: u64) -> Standing {
    let stored = Stored::read(store, grant);
    let (expiry, period) = (stored.grant.expiry, stored.word.period);
    if !stored.word.is_limited {
        return if expiry.holds_at(now) { Standing::Unlimited } else { Standing::Nothing };
    }
    let (start, AllowanceWord { allowance, spent }) =
        current(&stored.word, stored.allowance_slot(store).read(store), now);
    let end = start.checked_add(period.into());
    Standing::Limited(Limit {
        allowance,
        period,
        remaining: if expiry.holds_at(now) { allowance - spent } else { 0 },
        next_refill: end.filter(|end| period != 0 && expiry.holds_at(*end)),
    })
}

impl Meters {
    /// [`Grant::verify`], for a call that no one counts. No limited grant covers that.
    ///
    /// # Errors
    ///
    /// Those of [`Grant::verify`], or [`Refusal::NotMetered`].
    pub fn verify(
        self,
        store: &impl Store,
        grant: &Grant,
        number: u8,
        now: u64,
    ) -> Result<(), Refusal<'static>> {
        let stored = Stored::read(store, grant);
        stored.grant.verify(store, self.catalogue, number, now)?;
        if stored.word.is_limited {
            return Err(Refusal::NotMetered(self.catalogue.declared_name(number)));
        }
        Ok(())
    }

    /// [`Grant::verify`], for a call that spends `amount`. Returns whether that was written down.
    ///
    /// # Errors
    ///
    /// Those of [`Grant::verify`], or [`Refusal::AllowanceExceeded`].
    pub fn spend(
        self,
        store: &mut impl Store,
        grant: &Grant,
        number: u8,
        amount: &Word,
        now: u64,
    ) -> Result<bool, Refusal<'static>> {
        let stored = Stored::read(store, grant);
        stored.grant.verify(store, self.catalogue, number, now)?;
        // Spending nothing must not change the stamp.
        if !stored.word.is_limited || *amount == [0; 32] {
            return Ok(false);
        }
        let slot = stored.allowance_slot(store);
        let (start, AllowanceWord { allowance, spent }) =
            current(&stored.word, slot.read(store), now);
        let remaining = allowance - spent;
        let amount = narrow(amount).filter(|amount| *amount <= remaining);
        let spent = spent + amount.ok_or(Refusal::AllowanceExceeded(remaining))?;
        slot.write(store, &AllowanceWord { allowance, spent });
        if start != stored.word.period_start {
            stored.write(store, &LimitedWord { period_start: start, ..stored.word });
        }
        Ok(true)
    }
}

/// The start of the period that holds `now`, and what was spent in it.
fn current(word: &LimitedWord, last: AllowanceWord, now: u64) -> (u64, AllowanceWord) {
    let (elapsed, period) = (now.saturating_sub(word.period_start), u64::from(word.period));
    if period == 0 || elapsed < period {
        return (word.period_start, last);
    }
    (now - elapsed % period, AllowanceWord { spent: 0, ..last })
}

pub(in crate::dauth) fn narrow(amount: &Word) -> Option<u128> {
    let (high, low) = amount.split_last_chunk()?;
    (*high == [0; 16]).then(|| u128::from_be_bytes(*low))
}
