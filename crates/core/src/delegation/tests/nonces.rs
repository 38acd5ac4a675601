//! No revocation can be undone by a signature made before it.

use std::collections::BTreeSet;

use super::*;

fn current(store: &Memory) -> Word {
    nonce(store, &VAULT, &HOT)
}

#[test]
fn each_signature_counts_up_by_one_and_changes_no_delegation() {
    let mut store = given(&[to(OTHER, WALLET), to(HOT, TOKEN)]);
    for _ in 0..257 {
        spend_nonce(&mut store, &VAULT, &HOT).unwrap();
    }
    assert_eq!(current(&store), *[&[0; 30][..], &[1, 1]].concat());
    assert_eq!(listed(&store, Side::Incoming(HOT)), [to(HOT, TOKEN)]);
}

#[test]
fn the_nonce_after_a_revocation_depends_on_its_second() {
    for revoke in REVOCATIONS.into_iter().chain([shorten as Revocation, cancel]) {
        let [early, late] = [NOW, NOW + 1].map(|now| {
            let mut store = given(&[to(HOT, WALLET)]);
            revoke(&mut store, now);
            current(&store)
        });
        assert_ne!(early, late);
    }
}

#[test]
fn it_does_so_however_far_earlier_revocations_have_pushed_a_counter() {
    let kinds = || REVOCATIONS.into_iter().chain([cancel as Revocation]);
    for (earlier, revoke) in kinds().flat_map(|a| kinds().map(move |b| (a, b))) {
        let (mut store, mut seen) = (Memory::default(), BTreeSet::new());
        for _ in 0..40 {
            earlier(&mut store, NOW);
            assert!(seen.insert(current(&store)));
        }
        for now in NOW..NOW + 50 {
            let mut store = store.clone();
            revoke(&mut store, now);
            assert!(seen.insert(current(&store)), "at {now}");
        }
    }
}

#[test]
fn a_signed_delegation_spends_its_nonce_only_if_it_is_given() {
    let (mut store, delegation) = (Memory::default(), to(HOT, TOKEN));
    assert_eq!(delegation.give_signed(&mut store, Expiry(NOW), NOW), Err(Refusal::ExpiryPassed));
    assert_eq!(store, Memory::default());
    assert_eq!(delegation.give_signed(&mut store, Expiry(NOW + 1), NOW), Ok(()));
    assert_eq!((delegation.expiry(&store), current(&store)[31]), (Expiry(NOW + 1), 1));
}

#[test]
fn neither_side_can_steer_the_nonce_to_one_signed_before_the_others_revocation() {
    let [switch_off, by_vault, by_delegate, _] = REVOCATIONS;
    for vaults_move in [switch_off, by_vault, shorten] {
        for (revoke, steer) in [(vaults_move, by_delegate), (by_delegate, vaults_move)] {
            let mut store = given(&[to(HOT, WALLET)]);
            let mut planned = store.clone();
            steer(&mut planned, NOW + 60);

            revoke(&mut store, NOW);
            steer(&mut store, NOW + 60);
            assert_ne!(current(&store), current(&planned));
        }
    }
}

#[test]
fn a_signed_shortening_shows_both_its_own_second_and_that_of_the_last_revocation() {
    let mut seen = BTreeSet::new();
    for (revoked, submitted) in (1..=9).flat_map(|a| (10..=19).map(move |b| (a, b))) {
        let mut store = given(&[to(HOT, WALLET)]);
        to(HOT, TOKEN).revoke(&mut store, NOW + revoked);
        seen.insert(current(&store));
        to(HOT, WALLET).give_signed(&mut store, Expiry(NOW + 100), NOW + submitted).unwrap();
        assert!(seen.insert(current(&store)), "{revoked}, {submitted}");
    }
}

#[test]
fn only_an_earlier_expiry_voids_signatures() {
    for scope in SCOPES {
        let mut store = Memory::default();
        let mut voids = |expiry| {
            let before = current(&store);
            to(HOT, scope).give(&mut store, Expiry(expiry), NOW).unwrap();
            current(&store) != before
        };
        let expiries = [NOW + 5, NOW + 5, NOW + 6, NOW + 5, u64::MAX, u64::MAX - 1];
        assert_eq!(expiries.map(&mut voids), [false, false, false, true, false, true]);
    }
}

fn shorten(store: &mut Memory, now: u64) {
    to(HOT, WALLET).give(store, Expiry(NOW + 100), now).unwrap();
}

fn cancel(store: &mut Memory, now: u64) {
    cancel_signatures(store, &VAULT, now);
}

#[test]
fn revoking_everything_takes_a_second_word_only_if_its_counter_is_ahead_of_the_clock() {
    let mut store = Memory::default();
    for (now, words) in [(NOW, 1), (NOW + 1, 1), (NOW + 1, 2)] {
        revoke_all(&mut store, &VAULT, now);
        assert_eq!(store.0.len(), words);
    }
}
