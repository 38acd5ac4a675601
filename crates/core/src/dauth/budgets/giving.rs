//! The authorizer's ways to give a budget, and to give a limited grant in place of one.

use super::{
    layout::{CapsWord, DetailsWord, HeadWord, LeftWord, MarkWord, Open, Place, RecipientWord},
    stamp,
    terms::Scope,
    Bounds, Budgets, Cap, Lineage, Refusal, Terms,
};
use crate::{
    dauth::{
        limits::{
            self,
            layout::{LimitedWord, Stored},
            nonce,
        },
        Grant,
    },
    epoch::{Moment, Serial},
    packed::Packed,
    Address, Expiry, Store, Word,
};

/// A budget that nothing can refuse any more.
pub(super) struct Draft<'a> {
    pub(super) place: Place,
    pub(super) scope: Scope,
    pub(super) list: &'a [Address],
    serial: Serial,
}

impl Budgets {
    /// The authorizer gives the budget itself, which voids what it has signed for the grantee.
    ///
    /// # Errors
    ///
    /// Those of [`Meters::give`](limits::Meters::give), one for terms that are not valid, or
    /// [`limits::Refusal::CounterExhausted`].
    pub fn give<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let (draft, stored) = (self.draft(store, grant, terms, now)?, Stored::read(store, grant));
        let mark = LimitedWord::unpack(&MarkWord::new(0, Moment::NONE).pack());
        nonce::change(store, grant, &stored, mark, now);
        self.record(store, &draft, 0);
        Ok(())
    }

    /// [`Meters::give_signed`](limits::Meters::give_signed), for a budget.
    ///
    /// # Errors
    ///
    /// Those of [`Self::give`].
    pub fn give_signed<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let (draft, stored) = (self.draft(store, grant, terms, now)?, Stored::read(store, grant));
        let narrows = takes_away(store, grant, &stored, &draft.scope, draft.list);
        nonce::spend(store, grant, &stored, narrows, now)?;
        self.record(store, &draft, 0);
        Ok(())
    }

    /// [`Meters::give_signed`](limits::Meters::give_signed), where the stored grant may be a budget.
    ///
    /// # Errors
    ///
    /// Those of that function.
    pub fn give_signed_limit<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &limits::Terms<'a>,
        now: u64,
    ) -> Result<(), limits::Refusal<'a>> {
        let names = self.meters.word(store, terms, now)?.0.names;
        let scope = Scope::of_limit(names, terms.expiry, terms.allowance, terms.period);
        let is_budget = Place::of(store, grant).level(store).is_some();
        let narrows_a_budget =
            is_budget && takes_away(store, grant, &Stored::read(store, grant), &scope, &[]);
        self.meters.give_signed(store, grant, terms, now)?;
        if narrows_a_budget {
            nonce::interrupt(store, grant, now);
        }
        Ok(())
    }

    /// [`Meters::replace`](limits::Meters::replace), where the stored grant may be a budget.
    ///
    /// # Errors
    ///
    /// Those of that function. A budget that fails [`require_only_a_limit`] has no limit to replace.
    pub fn replace_limit<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &limits::Terms<'a>,
        expected: &Word,
        now: u64,
    ) -> Result<(), limits::Refusal<'a>> {
        if stamp(store, grant) != Some(*expected)
            || require_only_a_limit(store, grant, now).is_err()
        {
            return Err(limits::Refusal::LimitChanged);
        }
        self.meters.give(store, grant, terms, now)
    }

    pub(super) fn draft<'a>(
        self,
        store: &impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<Draft<'a>, Refusal<'a>> {
        let (scope, place) = (self.scope(store, terms, now)?, Place::of(store, grant));
        let last = place.head(store).read(store).serial;
        if last.is_last() {
            return Err(limits::Refusal::CounterExhausted.into());
        }
        Ok(Draft { place, scope, list: terms.recipients.list(), serial: last.next() })
    }

    /// Every way of giving a budget ends here. It leaves the nonce as it is.
    pub(super) fn record(self, store: &mut impl Store, draft: &Draft, level: u8) {
        let &Draft { ref place, scope: Scope { names, bounds, pays_anyone }, list, serial } = draft;
        let Bounds { start, expiry, allowance, period, per_call, total, depth } = bounds;
        let mark = MarkWord::new(level, place.mark.read(store).change);
        place.mark.write(store, &mark);

        let open = Open {
            recipients: pays_anyone,
            allowance: allowance == Cap::Unlimited,
            total: total == Cap::Unlimited,
        };
        let expiry = if expiry == Expiry::NEVER { 0 } else { expiry.0 };
        let head = HeadWord { period_start: start, names, expiry, period, serial, open };
        place.head(store).write(store, &head);
        let left =
            LeftWord { of_allowance: allowance.or_greatest(), of_total: total.or_greatest() };
        place.left(store).write(store, &left);
        place.caps(store).write(store, &CapsWord { allowance, total });
        let details = DetailsWord { per_call, start, depth, recipients: list.len() as u8 };
        place.details(store).write(store, &details);

        place.write_list(store, list);
        for recipient in list {
            place.recipient(store, recipient).write(store, &RecipientWord { serial, per_call });
        }
        self.catalogue.pin(store);
    }
}

/// Requires that a limited grant in this one's place would drop no term. Holders lower limits with
/// clients that see no further ones.
///
/// # Errors
///
/// [`Refusal::MoreThanALimit`].
pub fn require_only_a_limit(
    store: &impl Store,
    grant: &Grant,
    now: u64,
) -> Result<(), Refusal<'static>> {
    let Some(Lineage { own, .. }) = Lineage::find(store, grant) else { return Ok(()) };
    let Scope { bounds: Bounds { start, per_call, total, .. }, pays_anyone, .. } = own.scope(store);
    if own.number > 0 || now < start || !pays_anyone || per_call.min(total) < Cap::Unlimited {
        return Err(Refusal::MoreThanALimit);
    }
    Ok(())
}

/// Whether the authorizer's stored grant, expired or not, may allow something that the new terms do
/// not. A budget that was passed on does not count, or its parent could void the authorizer's signatures.
fn takes_away(
    store: &impl Store,
    grant: &Grant,
    stored: &Stored,
    new: &Scope,
    new_list: &[Address],
) -> bool {
    let (old, old_list) = match Lineage::find(store, grant) {
        Some(budget) if budget.level() == 0 => (budget.own.scope(store), budget.recipients(store)),
        _ if stored.word.is_limited => {
            let (word, allowance) =
                (stored.word, stored.allowance_slot(store).read(store).allowance);
            (Scope::of_limit(word.names, stored.grant.expiry, allowance, word.period), [].into())
        }
        _ => return stored.exists(),
    };
    old.excess_over(new).is_some()
        || old.bounds.period != new.bounds.period
        || (!new.pays_anyone && old_list.iter().any(|recipient| !new_list.contains(recipient)))
}
