//! Random and exhaustive sequences of every operation, beside the model.

use proptest::{collection::vec, option, prelude::*, sample::select};

use super::model::{Pair, Step, ACCOUNTS, CALLS, ROLES, WEEK};
use crate::test_support::{explore, run, seeded};

/// An announcement, steps that may disturb it, and then its call. Steps on their own would seldom meet.
fn episode() -> impl Strategy<Value = Vec<Step>> {
    let by = select(&[0, 0, 0, 1, 1, 2]);
    (by, 0..CALLS.len(), option::weighted(0.2, 0..5_u64)).prop_flat_map(|(by, call, ahead)| {
        let wait = select(&[0, 1, 2, 3, 3, 3, 3, WEEK + 1, WEEK + 2]);
        (vec(disturbance(by, call), 0..4), wait).prop_map(move |(between, wait)| {
            let (first, make) = (Step::Schedule { by, call, ahead }, Step::Make { by, call });
            [&[first][..], &between, &[Step::Wait(wait), make]].concat()
        })
    })
}

fn disturbance(by: u8, call: usize) -> impl Strategy<Value = Step> {
    let lasts = option::weighted(0.3, 0..3_u64);
    (0..16, 0..ROLES, 0..ROLES, 0..ACCOUNTS, lasts).prop_map(
        move |(kind, role, other, who, lasts)| match kind {
            0..3 => Step::Grant { role, to: by, lasts },
            3 => Step::Grant { role, to: who, lasts },
            4 => Step::Revoke { role, from: who },
            5 => Step::SetAdmin { role, admin: other / 2 },
            6..9 => Step::SetDelay { role, delay: other.into() },
            9 => Step::SetGuardian { role, guardian: other },
            10 => Step::Cancel { sender: who, by, call },
            11..13 => Step::CancelAll { sender: who, by, role },
            13 => Step::CancelChange { sender: who, role },
            14 => Step::Schedule { by: who, call, ahead: None },
            _ => Step::Wait(1),
        },
    )
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn random_sequences_agree_with_the_model(episodes in vec(episode(), 30)) {
        run(Pair::new(), &episodes.concat());
    }
}

#[test]
fn every_short_history_of_an_announcement_agrees_with_the_model() {
    let (by, call, role) = (1, 0, 1);
    let steps = [
        Step::Schedule { by, call, ahead: None },
        Step::Make { by, call },
        Step::Cancel { sender: 2, by, call },
        Step::CancelAll { sender: 2, by, role },
        Step::Revoke { role, from: by },
        Step::Grant { role, to: by, lasts: None },
        Step::Grant { role, to: by, lasts: Some(1) },
        Step::SetDelay { role, delay: 0 },
        Step::SetDelay { role, delay: 2 },
        Step::SetDelay { role, delay: 1 },
        Step::CancelChange { sender: 2, role },
        Step::Wait(1),
        Step::Wait(2),
        Step::Wait(WEEK),
    ];
    let states = explore(Pair::new(), &steps, 4);
    assert!(states > 300, "only {states} states");
}
