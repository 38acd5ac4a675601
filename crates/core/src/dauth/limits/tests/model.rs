//! A model that keeps every payment with its time, and so has no counter to reset.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::test_support::{explore, run, seeded, Twin};

const NAMES: [&str; 3] = ["transfer", "approve", "burn"];
const UNMETERED: &str = "approve";
const OTHERS: [Grant; 2] = [
    Grant { authorizer: GRANT.grantee, grantee: GRANT.authorizer },
    Grant { authorizer: GRANT.authorizer, grantee: account(3) },
];

#[derive(Clone, Copy, Debug)]
enum Step {
    Give(Terms<'static>),
    /// With the stamp that was last read.
    Replace(Terms<'static>),
    GiveSigned(Terms<'static>),
    GiveUnlimited(&'static str, Expiry),
    ReadStamp,
    Spend(u8, u128),
    Revoke,
    RevokeAmongMany,
    Renounce,
    Cancel,
    Wait(u64),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Given {
    names: &'static str,
    expiry: Expiry,
    /// The allowance and the period.
    limit: Option<(u128, u32)>,
    start: u64,
    payments: Vec<(u64, u128)>,
}

impl Given {
    fn is_within(&self, new: &Terms) -> bool {
        self.names.split(' ').all(|name| new.names.contains(name))
            && self.expiry <= new.expiry
            && self
                .limit
                .is_some_and(|(most, period)| most <= new.allowance && period == new.period)
    }

    fn period_at(&self, time: u64) -> u64 {
        let period = self.limit.map_or(0, |(_, period)| period);
        (time - self.start).checked_div(period.into()).unwrap_or(0)
    }

    fn paid_in(&self, period: u64) -> u128 {
        let within = self.payments.iter().filter(|(time, _)| self.period_at(*time) == period);
        within.map(|(_, amount)| amount).sum()
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Host {
    store: Memory,
    now: u64,
    given: Option<Given>,
    /// By a renunciation, or by a signed grant that took something away.
    was_interrupted: bool,
    stamp: Word,
    /// Whether the grant is limited, and untouched since `stamp` was read.
    is_as_read: bool,
    /// The nonces that were current once, and the next of each that a revocation ended.
    dead_nonces: BTreeSet<Word>,
}

type Outcome = Result<(), Refusal<'static>>;

impl Host {
    fn give(&mut self, names: &'static str, expiry: Expiry, limit: Option<(u128, u32)>) -> Outcome {
        match limit {
            Some((0, _)) => Err(Refusal::ZeroAllowance),
            _ if expiry.0 <= self.now => Err(Plain::ExpiryPassed.into()),
            _ if names.is_empty() => Err(Plain::EmptyGrant.into()),
            Some(_) if names.contains(UNMETERED) => Err(Refusal::NotMetered(UNMETERED)),
            _ => {
                self.given =
                    Some(Given { names, expiry, limit, start: self.now, payments: vec![] });
                Ok(())
            }
        }
    }

    fn give_limited(&mut self, terms: Terms<'static>) -> Outcome {
        self.give(terms.names, terms.expiry, Some((terms.allowance, terms.period)))
    }

    fn covering(&self, name: &'static str) -> Result<&Given, Plain<'static>> {
        match &self.given {
            None => Err(Plain::NoGrant),
            Some(given) if given.expiry.0 <= self.now => Err(Plain::GrantExpired),
            Some(given) if !given.names.contains(name) => Err(Plain::NotGranted(name)),
            Some(given) => Ok(given),
        }
    }

    fn check_spending(&self, name: &'static str, amount: u128) -> Outcome {
        let given = self.covering(name)?;
        let Some((allowance, _)) = given.limit else { return Ok(()) };
        let remaining = allowance - given.paid_in(given.period_at(self.now));
        (amount <= remaining).then_some(()).ok_or(Refusal::AllowanceExceeded(remaining))
    }

    fn standing(&self) -> Standing {
        let Some(given) = &self.given else { return Standing::Nothing };
        let (is_live, current) = (self.now < given.expiry.0, given.period_at(self.now));
        let Some((allowance, period)) = given.limit else {
            return if is_live { Standing::Unlimited } else { Standing::Nothing };
        };
        let next = given.start + (current + 1) * u64::from(period);
        Standing::Limited(Limit {
            allowance,
            period,
            remaining: if is_live { allowance - given.paid_in(current) } else { 0 },
            next_refill: (period != 0 && next < given.expiry.0).then_some(next),
        })
    }

    /// What the store answers, and what the model does.
    fn take(&mut self, step: Step) -> (Outcome, Outcome) {
        let (store, now) = (&mut self.store, self.now);
        let ended = |had_grant: bool| had_grant.then_some(()).ok_or(Plain::NoGrant.into());
        match step {
            Step::Give(terms) => {
                (METERS.give(store, &GRANT, &terms, now), self.give_limited(terms))
            }
            Step::GiveSigned(terms) => {
                (METERS.give_signed(store, &GRANT, &terms, now), self.give_limited(terms))
            }
            Step::Replace(terms) => (
                METERS.replace(store, &GRANT, &terms, &self.stamp, now),
                if self.is_as_read { self.give_limited(terms) } else { Err(Refusal::LimitChanged) },
            ),
            Step::GiveUnlimited(names, expiry) => {
                let actual = METERS.give_unlimited(store, &GRANT, names, expiry, now);
                (actual.map_err(Refusal::from), self.give(names, expiry, None))
            }
            Step::Spend(number, amount) => (
                METERS.spend(store, &GRANT, number, &word(amount), now).map(drop),
                self.check_spending(NAMES[usize::from(number)], amount),
            ),
            Step::Revoke => {
                let actual = revoke_existing(store, &GRANT, now).map_err(Refusal::from);
                (actual, ended(self.given.take().is_some() || self.was_interrupted))
            }
            Step::RevokeAmongMany | Step::Renounce => {
                let end = if matches!(step, Step::Renounce) { renounce } else { revoke };
                assert_eq!(end(store, &GRANT, now), self.given.take().is_some());
                (Ok(()), Ok(()))
            }
            Step::Cancel => {
                cancel_signatures(store, &GRANT.authorizer, now);
                (Ok(()), Ok(()))
            }
            Step::ReadStamp | Step::Wait(_) => (Ok(()), Ok(())),
        }
    }
}

impl Twin for Host {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let (before, old_nonce) = (self.store.clone(), nonce(&self.store, &GRANT));
        let interrupts = match (step, &self.given) {
            (Step::GiveSigned(new), Some(old)) => !old.is_within(new),
            _ => matches!(step, Step::Renounce),
        };
        let (actual, expected) = self.take(*step);
        assert_eq!(actual, expected);
        if actual.is_err() {
            return assert_eq!(self.store, before);
        }
        match *step {
            Step::Wait(seconds) => self.now += seconds,
            Step::ReadStamp => {
                self.stamp = stamp(&self.store, &GRANT).unwrap_or_default();
                self.is_as_read = self.given.as_ref().is_some_and(|given| given.limit.is_some());
            }
            Step::Spend(_, amount) => {
                let limited = self.given.as_mut().filter(|it| it.limit.is_some() && amount > 0);
                if let Some(given) = limited {
                    given.payments.push((self.now, amount));
                    self.is_as_read = false;
                }
                assert_eq!(nonce(&self.store, &GRANT), old_nonce);
            }
            _ => {
                let mut next = old_nonce;
                next[31] += 1;
                self.is_as_read = false;
                self.dead_nonces.insert(old_nonce);
                self.was_interrupted |= interrupts;
                if matches!(step, Step::GiveSigned(_)) && !interrupts {
                    assert_eq!(nonce(&self.store, &GRANT), next);
                } else {
                    self.dead_nonces.insert(next);
                }
            }
        }
    }

    fn compare(&self) {
        let (store, now) = (&self.store, self.now);
        // No sequence lets the grantee move more than the allowance in one period.
        if let Some(given @ Given { limit: Some((allowance, _)), .. }) = &self.given {
            for (time, _) in &given.payments {
                assert!(given.paid_in(given.period_at(*time)) <= *allowance);
            }
        }
        assert!(!self.dead_nonces.contains(&nonce(store, &GRANT)));
        assert_eq!(standing(store, &GRANT, now), self.standing());
        let terms = self.given.as_ref().map(|given| (given.names.into(), given.expiry));
        assert_eq!(METERS.terms(store, &GRANT), terms.unwrap_or_default());
        for (number, name) in (0..).zip(NAMES) {
            let expected = self.covering(name).map_err(Refusal::from);
            let uncounted = expected.and_then(|given| match given.limit {
                Some(_) => Err(Refusal::NotMetered(name)),
                None => Ok(()),
            });
            assert_eq!(METERS.verify(store, &GRANT, number, now), uncounted);
            // Nor does code that knows no limits take a limited grant for an unlimited one.
            assert_eq!(GRANT.verify(store, CATALOGUE, number, now).is_ok(), uncounted.is_ok());
        }
        assert!(OTHERS.iter().all(|other| standing(store, other, now) == Standing::Nothing));
    }
}

fn step() -> impl Strategy<Value = Step> {
    let names =
        || select(&["transfer", "burn", "transfer burn", "transfer burn", "approve burn", ""][..]);
    let expiry = || prop_oneof![(0..60u64).prop_map(Expiry), Just(Expiry::NEVER)];
    let amount = || prop_oneof![6 => 0..6u128, 1 => u128::MAX - 3..];
    let terms = || {
        (names(), expiry(), amount(), 0..6u32).prop_map(|(names, expiry, allowance, period)| {
            Terms { names, expiry, allowance, period }
        })
    };
    prop_oneof![
        3 => terms().prop_map(Step::Give),
        2 => terms().prop_map(Step::Replace),
        2 => terms().prop_map(Step::GiveSigned),
        1 => (names(), expiry()).prop_map(|(names, expiry)| Step::GiveUnlimited(names, expiry)),
        16 => (select(&[0, 2][..]), amount()).prop_map(|(number, it)| Step::Spend(number, it)),
        2 => Just(Step::ReadStamp),
        1 => select(&[Step::Revoke, Step::RevokeAmongMany, Step::Renounce, Step::Cancel][..]),
        6 => (1..8u64).prop_map(Step::Wait),
    ]
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn random_histories_match_the_model(steps in vec(step(), 1..60)) {
        run(Host::default(), &steps);
    }
}

const TWO_EVERY_TWO: Terms =
    Terms { names: "transfer burn", expiry: Expiry(6), allowance: 2, period: 2 };

#[test]
fn no_short_history_spends_more_than_the_allowance_in_a_period() {
    let steps = [
        Step::Give(TWO_EVERY_TWO),
        Step::Give(Terms { period: 0, ..TWO_EVERY_TWO }),
        Step::Spend(0, 1),
        Step::Spend(2, 2),
        Step::Spend(0, 3),
        Step::Wait(1),
        Step::Wait(3),
    ];
    let states = explore(Host::default(), &steps, 8);
    assert!(states > 2_000, "only {states} states");
}

#[test]
fn no_short_history_revives_a_grant_a_stamp_or_a_nonce() {
    let steps = [
        Step::Give(TWO_EVERY_TWO),
        Step::Replace(TWO_EVERY_TWO),
        Step::GiveSigned(TWO_EVERY_TWO),
        Step::GiveUnlimited("approve burn", Expiry(2)),
        Step::ReadStamp,
        Step::Spend(2, 0),
        Step::Spend(2, 2),
        Step::Revoke,
        Step::RevokeAmongMany,
        Step::Renounce,
        Step::Cancel,
        Step::Wait(2),
    ];
    let states = explore(Host::default(), &steps, 5);
    assert!(states > 2_000, "only {states} states");
}
