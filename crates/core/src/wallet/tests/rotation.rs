//! Where a rotation leaves the nonce.

use super::*;

fn after(nonce: u64, now: u64) -> u64 {
    let mut store = ann_at(nonce);
    rotate(&mut store, &ANN, account(1), now).unwrap();
    user(&store, &ANN).unwrap().nonce
}

#[test]
fn forty_thousand_rotations_in_a_second_stay_within_that_second() {
    let mut nonce = 0;
    for _ in 0..40_000 {
        let next = after(nonce, NOW);
        assert!((32_768..98_304).contains(&(next - nonce.max(NOW << 32))));
        nonce = next;
    }
    assert_eq!([nonce, after(nonce, NOW + 1)].map(|nonce| nonce >> 32), [NOW, NOW + 1]);
}

#[test]
fn a_nonce_ahead_of_the_clock_still_leaps_by_a_length_that_depends_on_the_second() {
    let ahead = (NOW + 1_000) << 32;
    let mut landings = [0, 1, 7, 100, 250].map(|later| after(ahead, NOW + later));
    landings.sort_unstable();
    assert!(landings[0] >= ahead + 32_768);
    assert!(landings.windows(2).all(|pair| pair[1] - pair[0] > 16), "{landings:?}");
}

#[test]
fn the_clock_cannot_use_the_nonces_up() {
    for now in [1 << 32, 1 << 40, u64::MAX] {
        assert_eq!(after(0, now) >> 32, 0xffff_0000);
    }
}

#[test]
fn at_the_last_nonce_the_key_can_rotate_and_a_signature_cannot() {
    let mut store = ann_at(u64::MAX - 1);
    assert_eq!(rotate_signed(&mut store, &ANN, account(1), NOW), Ok(()));
    assert_eq!(rotate_signed(&mut store, &ANN, account(2), NOW), Err(Refusal::NoncesExhausted));
    assert_eq!(store, ann_at(u64::MAX));
    assert_eq!(rotate(&mut store, &ANN, account(2), NOW), Ok(()));
    assert_eq!(user(&store, &ANN), Ok(User { key: account(2), nonce: u64::MAX }));
}
