//! The greatest amounts, times and counters.

use std::collections::BTreeSet;

use super::*;
use crate::{
    dauth::limits::layout::{CancellationWord, LimitedWord, SignaturesWord, Stored},
    epoch::{Moment, Serial},
};

const NOW: u64 = 1_000;
const MOST: Terms =
    Terms { names: "transfer", expiry: Expiry::NEVER, allowance: u128::MAX, period: u32::MAX };

fn granted(terms: Terms) -> Memory {
    let mut store = Memory::default();
    METERS.give(&mut store, &GRANT, &terms, NOW).unwrap();
    store
}

#[test]
fn an_amount_past_128_bits_is_never_cut_down_to_fit() {
    let mut store = granted(MOST);
    for byte in 0..16 {
        let mut amount = word(1);
        amount[byte] = 1;
        let refusal = METERS.spend(&mut store, &GRANT, 0, &amount, NOW);
        assert_eq!(refusal, Err(Refusal::AllowanceExceeded(u128::MAX)));
    }
    assert_eq!(METERS.spend(&mut store, &GRANT, 0, &word(u128::MAX), NOW), Ok(true));
}

#[test]
fn the_last_expiry_that_fits_is_kept_and_the_next_is_refused() {
    let last = Expiry((1 << 40) - 1);
    let mut store = granted(Terms { expiry: last, ..MOST });
    assert_eq!(METERS.terms(&store, &GRANT).1, last);
    let refusal = METERS.give(&mut store, &GRANT, &Terms { expiry: Expiry(1 << 40), ..MOST }, NOW);
    assert_eq!(refusal, Err(Refusal::TimeNotInSeconds(1 << 40)));
}

#[test]
fn no_clock_wraps_a_period_or_refills_it_by_running_back() {
    let mut store = granted(MOST);
    METERS.spend(&mut store, &GRANT, 0, &word(u128::MAX), NOW).unwrap();
    let refusal = METERS.spend(&mut store, &GRANT, 0, &word(1), NOW - 1);
    assert_eq!(refusal, Err(Refusal::AllowanceExceeded(0)));
    let Standing::Limited(limit) = standing(&store, &GRANT, u64::MAX) else { panic!() };
    assert_eq!((limit.remaining, limit.next_refill), (u128::MAX, None));
}

#[test]
fn the_last_declared_name_can_be_metered_and_no_added_one_can() {
    let declared = String::from_iter((0..64).map(|number| format!("f{number} ")));
    let catalogue = Catalogue::new(declared.leak());
    let (meters, mut store) = (Meters::new(catalogue, 1 << 63 | 2), Memory::default());
    catalogue.set_callable(&mut store, "f63 added").unwrap();
    assert_eq!(meters.names(&store), "f1 f63");

    let mut give = |names| meters.give(&mut store, &GRANT, &Terms { names, ..MOST }, NOW);
    assert_eq!(give("f63 added"), Err(Refusal::NotMetered("added")));
    assert_eq!(give("f1"), Err(Plain::NotCallable("f1").into()));
    assert_eq!(give("f63"), Ok(()));
    assert_eq!(meters.spend(&mut store, &GRANT, 63, &word(1), NOW), Ok(true));
}

#[test]
fn code_that_knows_no_limits_can_revoke_a_limited_grant() {
    let mut store = granted(Terms { period: 0, ..MOST });
    assert_eq!(GRANT.revoke(&mut store), Ok(()));
    assert_eq!(standing(&store, &GRANT, NOW), Standing::Nothing);
}

#[test]
fn a_counter_at_its_limit_stops_signatures_and_nothing_else() {
    let exhaust: [fn(&mut Memory); 4] = [
        |store| {
            let word = CancellationWord { second: 0, count: Serial::LAST };
            CancellationWord::slot(store, &GRANT.authorizer).write(store, &word);
        },
        |store| {
            let stored = Stored::read(store, &GRANT);
            stored.write(store, &LimitedWord { change: Moment::LAST, ..stored.word });
        },
        |store| {
            let word = SignaturesWord { interruption: Moment::LAST, used: 0 };
            SignaturesWord::slot(store, &GRANT).write(store, &word);
        },
        |store| {
            let word = SignaturesWord { interruption: Moment::NONE, used: u32::MAX };
            SignaturesWord::slot(store, &GRANT).write(store, &word);
        },
    ];
    for exhaust in exhaust {
        let mut store = granted(MOST);
        exhaust(&mut store);
        let before = store.clone();
        assert_eq!(
            METERS.give_signed(&mut store, &GRANT, &MOST, NOW),
            Err(Refusal::CounterExhausted)
        );
        assert_eq!(store, before);
        assert!(revoke(&mut store, &GRANT, NOW));
        assert_eq!(METERS.give(&mut store, &GRANT, &MOST, NOW), Ok(()));
    }
}

#[test]
fn a_burst_of_revocations_does_not_show_the_nonce_after_a_later_one() {
    let ends: [fn(&mut Memory, u64); 2] = [
        |store, now| _ = revoke(store, &GRANT, now),
        |store, now| cancel_signatures(store, &GRANT.authorizer, now),
    ];
    for end in ends {
        let mut store = Memory::default();
        let mut seen = BTreeSet::new();
        for _ in 0..1_000 {
            end(&mut store, NOW);
            assert!(seen.insert(nonce(&store, &GRANT)));
        }
        let mut nonces = [0, 1, 2].map(|wait| {
            let mut store = store.clone();
            end(&mut store, NOW + wait);
            nonce(&store, &GRANT)
        });
        nonces.sort_unstable();
        assert!(nonces[0] != nonces[1] && nonces[1] != nonces[2]);
    }
}

#[test]
fn a_grantee_cannot_reach_a_nonce_that_it_prepared_before_a_revocation() {
    let mut store = granted(MOST);
    let mut rehearsal = store.clone();
    renounce(&mut rehearsal, &GRANT, NOW + 9);
    revoke(&mut store, &GRANT, NOW + 5);
    renounce(&mut store, &GRANT, NOW + 9);
    assert_ne!(nonce(&store, &GRANT), nonce(&rehearsal, &GRANT));
}

#[test]
fn a_signed_grant_that_takes_anything_away_voids_the_next_nonce() {
    let old = Terms { names: "transfer burn", ..MOST };
    for new in [
        old,
        Terms { names: "burn", ..old },
        Terms { expiry: Expiry(NOW + 1), ..old },
        Terms { allowance: 1, ..old },
        Terms { period: 0, ..old },
    ] {
        let mut store = granted(old);
        let mut next = nonce(&store, &GRANT);
        next[31] += 1;
        METERS.give_signed(&mut store, &GRANT, &new, NOW).unwrap();
        assert_eq!(nonce(&store, &GRANT) == next, new == old);
    }
}

#[test]
fn a_cancellation_after_the_end_of_time_keeps_the_last_second_that_fits() {
    for now in [(1 << 40) - 1, 1 << 40, u64::MAX] {
        let mut store = Memory::default();
        cancel_signatures(&mut store, &GRANT.authorizer, now);
        assert_eq!(nonce(&store, &GRANT)[..8], ((1_u64 << 40) - 1).to_be_bytes());
    }
}
