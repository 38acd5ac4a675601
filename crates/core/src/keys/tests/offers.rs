//! An offer is a key that no grant can make, and that ends as any key does.

use super::{ANN, BOB, CAT, DOOR, NOW, SAFE};
use crate::{
    keys::{
        change_lock, offer, was_changed, Key,
        Locks::{Changeable, Fixed},
        Refusal,
    },
    test_support::{account, Memory},
};

/// Ann has offered the door to Bob.
fn offered() -> Memory {
    let mut store = Memory::default();
    offer::make(&mut store, &DOOR, ANN, &BOB).unwrap();
    store
}

#[test]
fn an_offer_stands_for_one_lock_one_maker_and_one_heir() {
    let mut store = offered();
    let stands = |(lock, maker, heir)| offer::stands(&store, &lock, maker, &heir);
    let cases = [(DOOR, ANN, BOB), (SAFE, ANN, BOB), (DOOR, CAT, BOB), (DOOR, ANN, CAT)];
    assert_eq!(cases.map(stands), [true, false, false, false]);
    assert_eq!(offer::make(&mut store, &DOOR, ANN, &account(0)), Err(Refusal::InvalidRecipient));
}

#[test]
fn it_shows_as_a_key_without_limits_that_cannot_be_passed_on() {
    let mut store = offered();
    assert_eq!(Changeable.key(&store, &DOOR, &BOB), Some(offer::KEY));
    assert_eq!(Key { assignable: true, ..offer::KEY }, Key::FULL);
    assert_eq!(Fixed.key(&store, &DOOR, &BOB), None);
    let passed = Changeable.assign(&mut store, &DOOR, &BOB, &CAT, None, NOW);
    assert_eq!(passed, Err(Refusal::NotAssignable));
}

#[test]
fn it_ends_with_a_revocation_a_change_of_the_lock_or_a_grant_of_the_very_same_terms() {
    let ends: [fn(&mut Memory); 3] = [
        |store| Changeable.revoke(store, &DOOR, &BOB),
        |store| change_lock(store, &DOOR),
        |store| Changeable.grant(store, &DOOR, &BOB, offer::KEY, NOW).unwrap(),
    ];
    for end in ends {
        let mut store = offered();
        end(&mut store);
        for maker in [ANN, account(0)] {
            assert!(!offer::stands(&store, &DOOR, maker, &BOB));
        }
    }
}

#[test]
fn only_a_lock_that_was_changed_says_so() {
    let mut store = offered();
    change_lock(&mut store, &SAFE);
    assert_eq!([DOOR, SAFE].map(|lock| was_changed(&store, &lock)), [false, true]);
}
