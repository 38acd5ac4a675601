//! A payment meets the terms of every level, and counts against every level.

use alloc::vec::Vec;

use super::{
    layout::{HeadWord, LeftWord},
    lineage::Level,
    Breach, Budgets, Cap, Lineage, Refusal,
};
use crate::{
    dauth::{
        self,
        limits::{self, layout::Stored, spending::narrow, Standing},
        Grant,
    },
    store::Slot,
    Address, Store, Word,
};

/// A call that spends.
#[derive(Clone, Copy, Debug)]
pub struct Payment<'a> {
    /// The number of its declared function.
    pub function: u8,
    /// Every account that it pays. There are none if the host does not say.
    pub recipients: &'a [Address],
    /// All that it spends.
    pub amount: Word,
}

/// One level's counters in the present period.
pub(super) struct Meter {
    slot: Slot<LeftWord>,
    pub(super) period_start: u64,
    pub(super) left: LeftWord,
}

impl Budgets {
    /// Counts the payment against every level. Returns whether anything was written.
    ///
    /// # Errors
    ///
    /// Those of [`Self::check`].
    pub fn spend(
        self,
        store: &mut impl Store,
        lineage: &Lineage,
        payment: &Payment,
        now: u64,
    ) -> Result<bool, Refusal<'static>> {
        let meters = self.charged(store, lineage, payment, now)?;
        // Spending nothing must not change the stamp.
        if payment.amount == [0; 32] {
            return Ok(false);
        }
        for (Level { place, head, .. }, meter) in meters {
            meter.slot.write(store, &meter.left);
            if meter.period_start != head.period_start {
                let head = HeadWord { period_start: meter.period_start, ..*head };
                place.head(store).write(store, &head);
            }
        }
        Ok(true)
    }

    /// Requires that [`Self::spend`] would succeed.
    ///
    /// # Errors
    ///
    /// [`dauth::Refusal::NotCallable`], or the first [`Breach`] of the lowest level that has one.
    pub fn check(
        self,
        store: &impl Store,
        lineage: &Lineage,
        payment: &Payment,
        now: u64,
    ) -> Result<(), Refusal<'static>> {
        self.charged(store, lineage, payment, now).map(drop)
    }

    /// [`Self::check`], for a grant that is no budget.
    ///
    /// # Errors
    ///
    /// Those of [`Meters::spend`](limits::Meters::spend).
    pub fn check_other(
        self,
        store: &impl Store,
        grant: &Grant,
        payment: &Payment,
        now: u64,
    ) -> Result<(), limits::Refusal<'static>> {
        Stored::read(store, grant).grant.verify(store, self.catalogue, payment.function, now)?;
        match limits::standing(store, grant, now) {
            Standing::Limited(it)
                if narrow(&payment.amount).is_none_or(|sum| sum > it.remaining) =>
            {
                Err(limits::Refusal::AllowanceExceeded(it.remaining))
            }
            _ => Ok(()),
        }
    }

    /// [`Meters::verify`](limits::Meters::verify), for a grant of any kind.
    ///
    /// # Errors
    ///
    /// Those of that function. No budget covers a call that no one counts.
    pub fn verify(
        self,
        store: &impl Store,
        grant: &Grant,
        function: u8,
        now: u64,
    ) -> Result<(), Refusal<'static>> {
        let Some(Lineage { own, .. }) = Lineage::read(store, grant)? else {
            return Ok(self.meters.verify(store, grant, function, now)?);
        };
        self.admit(&own, function, now).map_err(|breach| Refusal::At(own.number, breach))?;
        Err(limits::Refusal::NotMetered(self.catalogue.declared_name(function)).into())
    }

    /// Each level's counters after the payment.
    fn charged<'l>(
        self,
        store: &impl Store,
        lineage: &'l Lineage,
        payment: &Payment,
        now: u64,
    ) -> Result<Vec<(&'l Level, Meter)>, Refusal<'static>> {
        let list = self.catalogue.list(store).ok_or(dauth::Refusal::REORDERED)?;
        if list.unlisted.contains(payment.function) {
            let name = self.catalogue.declared_name(payment.function);
            return Err(dauth::Refusal::NotCallable(name).into());
        }
        let mut meters = Vec::with_capacity(lineage.above.len() + 1);
        for level in lineage.levels() {
            let meter = self
                .admit(level, payment.function, now)
                .and_then(|()| level.charged(store, payment, now));
            meters.push((level, meter.map_err(|breach| Refusal::At(level.number, breach))?));
        }
        Ok(meters)
    }

    fn admit(self, level: &Level, function: u8, now: u64) -> Result<(), Breach<'static>> {
        if now < level.head.period_start {
            return Err(Breach::NotStarted(level.head.period_start));
        }
        if !level.head.expiry().holds_at(now) {
            return Err(Breach::Expired);
        }
        if !level.names(function) {
            return Err(Breach::Function(self.catalogue.declared_name(function)));
        }
        Ok(())
    }
}

impl Level {
    /// Its counters at `now`, with a new allowance if a new period has started.
    pub(super) fn meter(&self, store: &impl Store, now: u64) -> Meter {
        let (slot, HeadWord { period_start, period, open, .. }) =
            (self.place.left(store), self.head);
        let (left, elapsed) = (slot.read(store), now.saturating_sub(period_start));
        if open.allowance || period == 0 || elapsed < period.into() {
            return Meter { slot, period_start, left };
        }
        let of_allowance = self.place.caps(store).read(store).allowance.or_greatest();
        let period_start = now - elapsed % u64::from(period);
        Meter { slot, period_start, left: LeftWord { of_allowance, ..left } }
    }

    fn charged(
        &self,
        store: &impl Store,
        payment: &Payment,
        now: u64,
    ) -> Result<Meter, Breach<'static>> {
        let (amount, open) = (narrow(&payment.amount), self.head.open);
        if let Cap::AtMost(cap) = self.per_call(store, payment.recipients)? {
            amount.filter(|amount| *amount <= cap).ok_or(Breach::PerCall(cap))?;
        }
        let less = |left: u128, is_open| match is_open {
            true => Some(left.wrapping_sub(1)),
            false => left.checked_sub(amount?),
        };
        let meter = self.meter(store, now);
        let LeftWord { of_allowance, of_total } = meter.left;
        // The total is named first, since no wait would mend that.
        let of_total = less(of_total, open.total).ok_or(Breach::Total(of_total))?;
        let of_allowance =
            less(of_allowance, open.allowance).ok_or(Breach::Allowance(of_allowance))?;
        Ok(Meter { left: LeftWord { of_allowance, of_total }, ..meter })
    }

    /// The cap for each call, if it may pay every one of `recipients`.
    fn per_call(&self, store: &impl Store, recipients: &[Address]) -> Result<Cap, Breach<'static>> {
        if self.head.open.recipients {
            return Ok(self.place.details(store).read(store).per_call);
        }
        // A call that names no one might pay anyone.
        let mut cap = Err(Breach::Recipient([0; 20]));
        for recipient in recipients {
            cap = Ok(self.cap_for(store, recipient).ok_or(Breach::Recipient(*recipient))?);
        }
        cap
    }
}
