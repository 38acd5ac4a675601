//! A model that keeps a tree, cuts whole branches off it, and remembers every payment with its time. So
//! it has no serial number and no counter.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::test_support::Twin;

pub(super) const GRANTEES: [u8; 5] = [1, 2, 3, 4, 5];

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Give(u8, Terms<'static>),
    GiveSigned(u8, Terms<'static>),
    /// From a parent to a child.
    Pass(u8, u8, Terms<'static>),
    GivePlain(u8, Expiry),
    GiveLimited(u8, limits::Terms<'static>),
    GiveLimitedSigned(u8, limits::Terms<'static>),
    Pay(u8, Payment<'static>),
    Revoke(u8),
    Renounce(u8),
    /// By a parent, of a child.
    RevokePassed(u8, u8),
    /// By a grantee, of a parent.
    Accept(u8, u8),
    Wait(u64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Plain,
    Limited,
    Budget,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Given {
    kind: Kind,
    terms: Terms<'static>,
    parent: Option<u8>,
    /// Where its periods run from.
    origin: u64,
    /// Its own, and those of all below it.
    payments: Vec<(u64, u128)>,
}

/// What a step does to the nonce of its grantee.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Nonce {
    Kept,
    Next,
    /// Neither it nor the next will ever be valid.
    Voided,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Host {
    store: Memory,
    now: u64,
    given: BTreeMap<u8, Given>,
    accepted: BTreeMap<u8, u8>,
}

type Verdict = Result<(), Refusal<'static>>;

fn less(cap: Cap, payments: impl Iterator<Item = u128>) -> Cap {
    let Cap::AtMost(most) = cap else { return cap };
    Cap::AtMost(most.checked_sub(payments.sum()).expect("more was paid than a cap allows"))
}

fn may_pay(terms: &Terms, account: &Address) -> bool {
    terms.recipients == Recipients::Anyone || terms.recipients.list().contains(account)
}

fn names<'a>(terms: &Terms<'a>) -> BTreeSet<&'a str> {
    terms.names.split(' ').collect()
}

/// Each term in which `one` allows more than `other`, if `one` is `below` levels further down.
fn excesses(one: &Terms, other: &Terms, below: u8) -> Vec<Term> {
    let (ours, theirs) = (one.bounds, other.bounds);
    let is_open = |terms: &Terms| terms.recipients == Recipients::Anyone;
    let all = [
        (Term::Depth, ours.depth + below > theirs.depth),
        (Term::Names, !names(one).is_subset(&names(other))),
        (Term::Start, ours.start < theirs.start),
        (Term::Expiry, ours.expiry > theirs.expiry),
        (Term::Allowance, ours.allowance > theirs.allowance),
        (Term::PerCall, ours.per_call > theirs.per_call),
        (Term::Total, ours.total > theirs.total),
        (Term::AnyRecipient, is_open(one) && !is_open(other)),
        (Term::Recipients, one.recipients.list().iter().any(|it| !may_pay(other, it))),
    ];
    all.into_iter().filter_map(|(term, is_wider)| is_wider.then_some(term)).collect()
}

fn as_budget(
    limits::Terms { names, expiry, allowance, period }: limits::Terms<'static>,
) -> Terms<'static> {
    let bounds =
        Bounds { expiry, allowance: Cap::AtMost(allowance), period, depth: 0, ..OPEN.bounds };
    Terms { names, bounds, ..OPEN }
}

impl Given {
    fn period_at(&self, time: u64) -> u64 {
        time.saturating_sub(self.origin).checked_div(self.terms.bounds.period.into()).unwrap_or(0)
    }

    fn left(&self, now: u64) -> Left {
        let amounts = |period: Option<u64>| {
            let is_within = move |time| period.is_none_or(|it| it == self.period_at(time));
            self.payments
                .iter()
                .filter(move |(time, _)| is_within(*time))
                .map(|(_, amount)| *amount)
        };
        Left {
            of_allowance: less(self.terms.bounds.allowance, amounts(Some(self.period_at(now)))),
            of_total: less(self.terms.bounds.total, amounts(None)),
        }
    }

    fn breach(&self, payment: &Payment, now: u64) -> Option<Breach<'static>> {
        let (terms, left, name) =
            (&self.terms, self.left(now), NAMES[usize::from(payment.function)]);
        let Bounds { start, expiry, per_call, .. } = terms.bounds;
        let over = |cap| match cap {
            Cap::AtMost(most) if word(most) < payment.amount => Some(most),
            _ => None,
        };
        let paid = if payment.recipients.is_empty() { &[account(0)] } else { payment.recipients };
        (now < start)
            .then_some(Breach::NotStarted(start))
            .or((!expiry.holds_at(now)).then_some(Breach::Expired))
            .or((!names(terms).contains(name)).then_some(Breach::Function(name)))
            .or(paid.iter().find(|it| !may_pay(terms, it)).map(|it| Breach::Recipient(*it)))
            .or(over(per_call).map(Breach::PerCall))
            .or(over(left.of_total).map(Breach::Total))
            .or(over(left.of_allowance).map(Breach::Allowance))
    }
}

impl Host {
    /// The grantee, and then each above it.
    fn chain(&self, grantee: u8) -> Vec<u8> {
        let first = self.given.contains_key(&grantee).then_some(grantee);
        std::iter::successors(first, |it| self.given[it].parent).collect()
    }

    fn budget(&self, grantee: u8) -> Option<&Given> {
        self.given.get(&grantee).filter(|it| it.kind == Kind::Budget)
    }

    fn level(&self, grantee: u8) -> u8 {
        self.chain(grantee).len() as u8 - 1
    }

    fn cut(&mut self, grantee: u8) {
        let branch =
            Vec::from_iter(GRANTEES.into_iter().filter(|it| self.chain(*it).contains(&grantee)));
        self.given.retain(|it, _| !branch.contains(it));
    }

    fn put(&mut self, grantee: u8, kind: Kind, terms: Terms<'static>, parent: Option<u8>) {
        self.cut(grantee);
        let origin = if kind == Kind::Budget { terms.bounds.start } else { self.now };
        self.given.insert(grantee, Given { kind, terms, parent, origin, payments: Vec::new() });
    }

    fn validate(&self, terms: &Terms<'static>) -> Verdict {
        if !terms.bounds.expiry.holds_at(self.now) {
            return Err(Plain::ExpiryPassed.into());
        }
        if !terms.bounds.expiry.holds_at(terms.bounds.start) {
            return Err(Refusal::StartNotBeforeExpiry);
        }
        if terms.recipients != Recipients::Anyone && names(terms).contains("burn") {
            return Err(Refusal::RecipientNotMarked("burn"));
        }
        Ok(())
    }

    fn give(
        &mut self,
        grantee: u8,
        kind: Kind,
        terms: Terms<'static>,
        is_signed: bool,
    ) -> Result<Nonce, Refusal<'static>> {
        self.validate(&terms)?;
        let takes_away =
            self.given.get(&grantee).filter(|old| old.parent.is_none()).is_some_and(|old| {
                old.kind == Kind::Plain
                    || old.terms.bounds.period != terms.bounds.period
                    || !excesses(&old.terms, &terms, 0).is_empty()
            });
        self.put(grantee, kind, terms, None);
        Ok(if is_signed && !takes_away { Nonce::Next } else { Nonce::Voided })
    }

    fn replace(&mut self, grantee: u8, new: Terms<'static>) -> Result<Nonce, Refusal<'static>> {
        if let Some(Given { terms, parent, .. }) = self.budget(grantee) {
            // The same terms, but for those that `limitOf` and `grantOf` do not show.
            let (start, per_call, total) = (self.now, Cap::Unlimited, Cap::Unlimited);
            let bounds = Bounds { start, per_call, total, ..terms.bounds };
            let bare = Terms { bounds, recipients: Recipients::Anyone, ..*terms };
            if parent.is_some() || !excesses(&bare, terms, 0).is_empty() {
                return Err(limits::Refusal::LimitChanged.into());
            }
        }
        self.give(grantee, Kind::Limited, new, false)
    }

    fn pass(&mut self, parent: u8, child: u8, terms: Terms<'static>) -> Verdict {
        let parents = self.budget(parent).ok_or(Plain::NoGrant)?.terms;
        if !parents.bounds.expiry.holds_at(self.now) {
            return Err(Refusal::At(self.level(parent), Breach::Expired));
        }
        self.validate(&terms)?;
        if let Some(term) = excesses(&terms, &parents, 1).first() {
            return Err(Refusal::At(self.level(parent), Breach::Wider(*term)));
        }
        if child == HOLDER || self.chain(parent).contains(&child) {
            return Err(Refusal::Cycle);
        }
        let is_own = self.given.get(&child).is_some_and(|it| it.parent == Some(parent));
        let accepted = self.accepted.get(&child).filter(|it| !is_own && ![0, parent].contains(it));
        if let Some(accepted) = accepted {
            return Err(Refusal::ParentNotAccepted(account(*accepted)));
        }
        if let Some(Given { parent: giver, terms, .. }) = self.given.get(&child) {
            if giver.is_none() || (*giver != Some(parent) && terms.bounds.expiry.holds_at(self.now))
            {
                return Err(Refusal::GranteeTaken);
            }
        }
        self.put(child, Kind::Budget, terms, Some(parent));
        Ok(())
    }

    fn judge(&self, grantee: u8, payment: &Payment) -> Verdict {
        self.given.get(&grantee).ok_or(Plain::NoGrant)?;
        self.chain(grantee).into_iter().try_for_each(|it| {
            let breach = self.given[&it].breach(payment, self.now);
            breach.map_or(Ok(()), |breach| Err(Refusal::At(self.level(it), breach)))
        })
    }

    /// Only a budget's refusals are this model's to name.
    fn assert_verdict(&self, grantee: u8, real: Verdict, expected: Verdict) {
        match self.budget(grantee) {
            Some(_) => assert_eq!(real, expected),
            None => assert_eq!(real.is_ok(), expected.is_ok(), "{real:?}"),
        }
    }

    /// Takes a step on both, and returns whose nonce it concerns, and how.
    fn take(&mut self, step: Step) -> Option<(u8, Nonce)> {
        let (store, now) = (&mut self.store, self.now);
        let (grantee, real, expected): (_, Verdict, _) = match step {
            Step::Give(it, terms) => (
                it,
                BUDGETS.give(store, &to(it), &terms, now),
                self.give(it, Kind::Budget, terms, false),
            ),
            Step::GiveSigned(it, terms) => {
                let real = BUDGETS.give_signed(store, &to(it), &terms, now);
                (it, real, self.give(it, Kind::Budget, terms, true))
            }
            Step::GivePlain(it, expiry) => {
                let real = BUDGETS.meters.give_unlimited(store, &to(it), OPEN.names, expiry, now);
                (
                    it,
                    real.map_err(Into::into),
                    self.give(it, Kind::Plain, with(|it| it.expiry = expiry), false),
                )
            }
            Step::GiveLimited(it, terms) => {
                let real = match stamp(store, &to(it)) {
                    Some(stamp) => BUDGETS.replace_limit(store, &to(it), &terms, &stamp, now),
                    None => BUDGETS.meters.give(store, &to(it), &terms, now),
                };
                (it, real.map_err(Into::into), self.replace(it, as_budget(terms)))
            }
            Step::GiveLimitedSigned(it, terms) => {
                let real = BUDGETS.give_signed_limit(store, &to(it), &terms, now);
                (it, real.map_err(Into::into), self.give(it, Kind::Limited, as_budget(terms), true))
            }
            Step::Pass(parent, child, terms) => {
                let real = pass(store, parent, child, &terms, now);
                let expected = self.pass(parent, child, terms);
                self.assert_verdict(parent, real, expected);
                return real.ok().map(|()| (child, Nonce::Kept));
            }
            Step::Pay(it, payment) => {
                let real = pay(store, it, &payment, now);
                self.assert_verdict(it, real, self.judge(it, &payment));
                real.ok().filter(|()| payment.amount != word(0))?;
                let amount = limits::spending::narrow(&payment.amount).unwrap();
                for level in self.chain(it) {
                    self.given.get_mut(&level).unwrap().payments.push((now, amount));
                }
                return Some((it, Nonce::Kept));
            }
            Step::Revoke(it) | Step::Renounce(it) => {
                let end = if matches!(step, Step::Revoke(_)) { revoke } else { renounce };
                assert!(end(store, &to(it), now) || !self.given.contains_key(&it));
                self.cut(it);
                return Some((it, Nonce::Voided));
            }
            Step::RevokePassed(parent, child) => {
                let real = revoke_passed(store, &to(child), account(parent));
                // The model has forgotten a child that is gone, so either answer will do for one.
                match self.given.get(&child).map(|it| it.parent == Some(parent)) {
                    Some(true) => assert_eq!(real, Ok(true)),
                    Some(false) => assert_eq!(real, Err(Refusal::NotParent(account(parent)))),
                    None => {}
                }
                real.ok()?;
                self.cut(child);
                return Some((child, Nonce::Kept));
            }
            Step::Accept(it, parent) => {
                accept_from(store, &to(it), account(parent));
                self.accepted.insert(it, parent);
                return Some((it, Nonce::Kept));
            }
            Step::Wait(seconds) => {
                self.now += seconds;
                return None;
            }
        };
        assert_eq!(real, expected.map(drop));
        expected.ok().map(|nonce| (grantee, nonce))
    }

    fn compare_budget(&self, grantee: u8, given: &Given, lineage: &Lineage) {
        let (store, now, Terms { bounds, recipients, .. }) = (&self.store, self.now, given.terms);
        let chain = self.chain(grantee);
        assert_eq!(
            (lineage.bounds(store), &lineage.recipients(store)[..]),
            (bounds, recipients.list())
        );
        assert!(lineage.ancestors().eq(chain[1..].iter().map(|it| account(*it))));
        assert_eq!(
            (lineage.level(), lineage.left(store, now)),
            (self.level(grantee), given.left(now))
        );

        let remaining_at = |time| {
            let each = chain.iter().map(|it| &self.given[it]).map(|it| {
                let (Bounds { start, expiry, .. }, left) = (it.terms.bounds, it.left(time));
                let is_live = start <= time && expiry.holds_at(time);
                if is_live {
                    left.of_allowance.min(left.of_total)
                } else {
                    Cap::AtMost(0)
                }
            });
            each.min().unwrap()
        };
        let Limit { remaining, next_refill } = lineage.limit(store, now);
        assert_eq!(remaining, remaining_at(now));
        // Nothing more can be spent before the refill, and something can be at it.
        let quiet = now..next_refill.unwrap_or(now + 20);
        assert!(!quiet.is_empty() && quiet.into_iter().all(|time| remaining_at(time) <= remaining));
        assert!(next_refill
            .is_none_or(|time| now < bounds.start || remaining_at(time) > Cap::AtMost(0)));
    }
}

impl Twin for Host {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let before = self.clone();
        let changed = self.take(*step);
        if changed.is_none() {
            return assert_eq!(self.store, before.store, "a refusal wrote something");
        }
        for grantee in GRANTEES {
            let [old, new] = [&before, &*self].map(|it| limits::nonce(&it.store, &to(grantee)));
            let count = |nonce: Word| u32::from_be_bytes(*nonce.last_chunk().unwrap());
            let moved = match (old[..28] == new[..28], count(new) - count(old)) {
                (true, 0) => Nonce::Kept,
                (true, _) => Nonce::Next,
                (false, _) => Nonce::Voided,
            };
            assert_eq!(moved, changed.filter(|it| it.0 == grantee).map_or(Nonce::Kept, |it| it.1));

            let [old_stamp, new_stamp] = [&before, &*self].map(|it| stamp(&it.store, &to(grantee)));
            let given = self.given.get(&grantee);
            assert_eq!(new_stamp.is_some(), given.is_some_and(|it| it.kind != Kind::Plain));
            if new_stamp.is_some() && given != before.given.get(&grantee) {
                assert_ne!(new_stamp, old_stamp);
            }
        }
    }

    fn compare(&self) {
        let (store, now) = (&self.store, self.now);
        for grantee in GRANTEES {
            let (grant, given) = (to(grantee), self.given.get(&grantee));
            let terms = given.map(|it| (it.terms.names.into(), it.terms.bounds.expiry));
            assert_eq!(BUDGETS.terms(store, &grant), terms.unwrap_or_default());
            let lineage = Lineage::find(store, &grant);
            assert_eq!(lineage.is_some(), self.budget(grantee).is_some());
            if let Some(lineage) = &lineage {
                self.compare_budget(grantee, given.unwrap(), lineage);
                // What code without budgets sees, with limits and without.
                assert_eq!(limits::standing(store, &grant, now), limits::Standing::Nothing);
                assert_eq!(grant.terms(store, CATALOGUE), Default::default());
            }
            for (shop, amount) in SHOPS.chunks(1).zip([1, 2, 0]) {
                let payment = Payment { recipients: shop, ..transfer(amount) };
                let real = match &lineage {
                    Some(lineage) => BUDGETS.check(store, lineage, &payment, now),
                    None => BUDGETS.check_other(store, &grant, &payment, now).map_err(Into::into),
                };
                self.assert_verdict(grantee, real, self.judge(grantee, &payment));
            }
        }
    }
}
