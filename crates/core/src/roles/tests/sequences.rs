//! Random and exhaustive sequences of every operation, beside the model.

use proptest::{collection::vec, option, prelude::*, sample::select};

use super::{
    model::{Limits, Pair, Step, ACCOUNTS, ROLES},
    MINTER,
};
use crate::{
    keys::{Expiration, Uses, MAX_NUMBER},
    roles,
    test_support::{account, explore, run, seeded, Twin},
};

/// Few values, close to the clock and to the limits, so that terms often meet.
fn limits() -> impl Strategy<Value = Limits> {
    (
        select(&[0, 0, 0, 0, 0, 10, 11, 12, 12, 14, (1 << 40) - 1, 1 << 40]),
        select(&[0, 0, 0, 0, 1, 1, 2, 3, MAX_NUMBER, MAX_NUMBER + 1]),
    )
}

fn step() -> impl Strategy<Value = Step> {
    let sender = option::weighted(0.6, 0..ACCOUNTS);
    (0..20, sender, 0..ROLES, 0..ACCOUNTS, 0..ROLES, limits()).prop_map(
        |(kind, sender, role, who, other, limits)| match kind {
            0..11 => Step::Grant { sender, role, to: who, limits },
            11..13 => Step::Revoke { sender, role, from: who },
            13..15 => Step::Spend { role, holder: who },
            15..18 => Step::SetAdmin { role, admin: other },
            18 => Step::Prune { role, start: who / 2, steps: other },
            _ => Step::Tick,
        },
    )
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn random_sequences_agree_with_the_model(is_listed: bool, steps in vec(step(), 80)) {
        run(Pair::new(is_listed), &steps);
    }
}

#[test]
fn every_short_history_of_a_list_agrees_with_the_model() {
    let role = 1;
    let mut steps = vec![Step::Tick];
    steps.extend([(0, 1), (0, 9), (1, 1)].map(|(start, steps)| Step::Prune { role, start, steps }));
    for to in 0..3 {
        let grant = |limits| Step::Grant { sender: None, role, to, limits };
        steps.extend([(0, 0), (10, 0), (0, 1), (10, 2)].map(grant));
        steps.push(Step::Revoke { sender: None, role, from: to });
        steps.push(Step::Spend { role, holder: to });
    }
    let states = explore(Pair::new(true), &steps, 5);
    assert!(states > 1_000, "only {states} states");
}

/// Holds every state to what the first holder of role 1 was given.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bounded(Pair, Limits);

impl Twin for Bounded {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        self.0.apply(step);
    }

    fn compare(&self) {
        let Self(Pair { store, .. }, (end, uses)) = self;
        let held =
            |role| (0..ACCOUNTS).filter_map(move |it| roles::terms(store, &role, &account(it)));
        for terms in (0..ROLES).flat_map(|role| held([role; 32])) {
            assert!(*end == 0 || terms.expiration <= Expiration::Through(*end));
        }
        let total = held(MINTER).map(|terms| match terms.uses {
            Uses::Counted(count) => count,
            Uses::Unlimited => MAX_NUMBER,
        });
        assert!(*uses == 0 || total.sum::<u128>() <= *uses);
    }
}

#[test]
fn no_administrator_and_accomplice_escape_its_limits_under_any_hierarchy() {
    let mut steps = Vec::new();
    for (role, sender, to) in (1..ROLES).flat_map(|it| [(it, 1, 1), (it, 1, 2), (it, 2, 1)]) {
        let grant = |limits| Step::Grant { sender: Some(sender), role, to, limits };
        steps.extend([(0, 0), (12, 0), (13, 2)].map(grant));
    }
    let mut states = 0;
    // The administering roles of 1, 2 and 3: a chain, and cycles of one, two and three.
    for admins in [[0, 1, 2], [1, 1, 2], [2, 1, 2], [3, 1, 2]] {
        for limits in [(12, 0), (0, 2), (12, 2)] {
            let set = |(role, admin)| Step::SetAdmin { role, admin };
            let start = Pair::new(false)
                .after(&Vec::from_iter((1..).zip(admins).map(set)))
                .after(&[Step::Grant { sender: None, role: 1, to: 1, limits }]);
            states += explore(Bounded(start, limits), &steps, 3);
        }
    }
    assert!(states > 100, "only {states} states");
}
