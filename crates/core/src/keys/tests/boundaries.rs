//! The edges of each rule, and the counters at their limits.

use super::{key, model::UINT80_MAX, ANN, BOB, CAT, DOOR, NOW, SAFE};
use crate::{
    epoch::{Epoch, EpochWord},
    keys::{
        change_lock, change_lock_keeping, layout, Expiration, Key,
        Locks::{Changeable, Fixed},
        Refusal, Uses, MAX_NUMBER,
    },
    packed::Field,
    store::namespace,
    test_support::{account, Memory},
    Address, Store,
};

fn holding(keys: &[(Address, Key)]) -> Memory {
    let mut store = Memory::default();
    for (holder, key) in keys {
        Fixed.grant(&mut store, &DOOR, holder, *key, NOW).unwrap();
    }
    store
}

fn grant_at(now: u64, key: Key) -> Result<(), Refusal> {
    Fixed.grant(&mut Memory::default(), &DOOR, &ANN, key, now)
}

/// The keys of Ann and Bob once she has assigned `part` of `whole` to him, who held `held`.
fn assign(whole: Key, part: Key, held: Option<Key>) -> Result<(Option<Key>, Key), Refusal> {
    let mut store = holding(&[(ANN, whole)]);
    if let Some(held) = held {
        Fixed.grant(&mut store, &DOOR, &BOB, held, 1).unwrap();
    }
    let before = store.clone();
    Fixed
        .assign(&mut store, &DOOR, &ANN, &BOB, Some(part), NOW)
        .inspect_err(|_| assert_eq!(store, before))?;
    Ok((Fixed.key(&store, &DOOR, &ANN), Fixed.key(&store, &DOOR, &BOB).unwrap()))
}

fn starting(start: u128, key: Key) -> Key {
    Key { start, ..key }
}

#[test]
fn zero_stands_for_no_limit() {
    assert_eq!(key(0, 0), Key::FULL);
    assert_eq!(Key::FULL.sentinels(), (0, 0));
    assert_eq!((key(1, 2).expiration, key(1, 2).uses), (Expiration::Through(1), Uses::Counted(2)));
    let mut store = holding(&[(ANN, Key::FULL)]);
    let before = store.clone();
    assert!(Fixed.unlock(&mut store, &DOOR, &ANN, u64::MAX));
    assert_eq!(store, before);
}

#[test]
fn a_zero_from_rust_is_never_stored_as_no_limit() {
    let no_uses = Key { uses: Uses::Counted(0), ..Key::FULL };
    let no_time = Key { expiration: Expiration::Through(0), ..Key::FULL };
    for zero in [no_uses, no_time] {
        assert_eq!(grant_at(0, zero), Err(Refusal::Unusable));
        assert_eq!(assign(key(20, 5), zero, None), Err(Refusal::Unusable));
    }
    assert_eq!(grant_at(0, key(1, 1)), Ok(()));
}

#[test]
fn the_last_use_deletes_the_key() {
    let mut store = holding(&[(ANN, key(0, 2))]);
    assert_eq!([(); 3].map(|()| Fixed.unlock(&mut store, &DOOR, &ANN, NOW)), [true, true, false]);
    assert_eq!(store, Memory::default());
}

#[test]
fn a_key_opens_from_its_start_through_its_expiration() {
    let store = holding(&[(ANN, starting(12, key(13, 1)))]);
    let opens = [11, 12, 13, 14].map(|now| Fixed.unlockable(&store, &DOOR, &ANN, now));
    assert_eq!(opens, [false, true, true, false]);
}

#[test]
fn a_key_that_could_never_be_used_is_refused() {
    assert_eq!(grant_at(10, key(10, 1)), Ok(()));
    assert_eq!(grant_at(11, key(10, 1)), Err(Refusal::Unusable));
    assert_eq!(grant_at(1, starting(10, key(10, 1))), Ok(()));
    assert_eq!(grant_at(1, starting(11, key(10, 1))), Err(Refusal::Unusable));
    assert_eq!(assign(starting(15, key(20, 1)), key(14, 1), None), Err(Refusal::Unusable));
}

#[test]
fn each_number_fills_80_bits_and_no_more() {
    assert_eq!(MAX_NUMBER, UINT80_MAX);
    let widest = starting(MAX_NUMBER, key(MAX_NUMBER, MAX_NUMBER));
    let mut store = holding(&[(ANN, widest)]);
    assert_eq!(Fixed.key(&store, &DOOR, &ANN), Some(widest));
    Fixed.revoke(&mut store, &DOOR, &ANN);
    assert_eq!(store, Memory::default());
    for wide in [MAX_NUMBER + 1, u128::MAX] {
        for key in [key(wide, 1), key(0, wide), starting(wide, Key::FULL)] {
            assert_eq!(grant_at(NOW, key), Err(Refusal::NumberTooWide));
        }
    }
}

#[test]
fn a_part_is_no_wider_than_the_whole() {
    let whole = key(20, 3);
    assert_eq!(assign(whole, key(20, 3), None), Ok((None, whole)));
    assert_eq!(assign(whole, key(19, 1), None), Ok((Some(key(20, 2)), key(19, 1))));
    assert_eq!(assign(whole, key(21, 3), None), Err(Refusal::OutlastsKey));
    assert_eq!(assign(whole, key(0, 3), None), Err(Refusal::OutlastsKey));
    assert_eq!(assign(whole, key(20, 4), None), Err(Refusal::TooManyUses));
    assert_eq!(assign(whole, key(20, 0), None), Err(Refusal::TooManyUses));
    let bound = Key { assignable: false, ..whole };
    assert_eq!(assign(bound, bound, None), Err(Refusal::NotAssignable));
}

#[test]
fn a_part_starts_with_the_whole_whatever_it_asks() {
    for asked in [0, 30] {
        let (_, part) = assign(starting(15, Key::FULL), starting(asked, key(0, 1)), None).unwrap();
        assert_eq!(part, starting(15, key(0, 1)));
    }
}

#[test]
fn uses_merge_up_to_the_limit() {
    let merge = |held, more| assign(Key::FULL, key(0, more), Some(key(0, held))).map(|keys| keys.1);
    assert_eq!(merge(2, 3), Ok(key(0, 5)));
    assert_eq!(merge(MAX_NUMBER - 1, 1), Ok(key(0, MAX_NUMBER)));
    assert_eq!(merge(MAX_NUMBER, 1), Err(Refusal::NumberTooWide));
    assert_eq!(merge(0, 1), Ok(Key::FULL));
    assert_eq!(merge(1, 0), Ok(Key::FULL));
}

#[test]
fn only_equal_terms_merge_and_past_starts_are_equal() {
    let merge = |held| assign(key(20, 1), key(20, 1), Some(held)).map(|keys| keys.1);
    let bound = Key { assignable: false, ..key(20, 1) };
    for held in [bound, key(10, 1), key(21, 1), key(0, 1), starting(11, key(20, 1))] {
        assert_eq!(merge(held), Err(Refusal::TermsDiffer));
    }
    assert_eq!(merge(starting(10, key(20, 1))), Ok(starting(10, key(20, 2))));
    assert_eq!(merge(key(9, 7)), Ok(key(20, 1)), "an expired key's uses must not come back");
}

#[test]
fn the_zero_address_and_the_sender_are_no_recipients() {
    let (mut store, zero) = (holding(&[(ANN, Key::FULL)]), account(0));
    assert_eq!(
        Fixed.grant(&mut store, &DOOR, &zero, Key::FULL, NOW),
        Err(Refusal::InvalidRecipient)
    );
    for to in [zero, ANN] {
        let refused = Fixed.assign(&mut store, &DOOR, &ANN, &to, None, NOW);
        assert_eq!(refused, Err(Refusal::InvalidRecipient));
    }
}

#[test]
fn a_key_is_one_word_in_its_namespace() {
    let store = holding(&[(ANN, starting(3, Key::from_sentinels(false, 20, 5)))]);
    let path = [&namespace("stylus-auth.keys").word()[..], b"k", &DOOR, &[0; 6], &ANN].concat();
    let mut word = [0; 32];
    (word[0], word[11], word[21], word[31]) = (1, 3, 20, 5);
    assert_eq!(store.0, [(store.keccak(&path), word)].into());
}

#[test]
fn keys_given_under_fixed_locks_last_until_the_first_change() {
    let mut store = holding(&[(ANN, Key::FULL)]);
    assert!(Changeable.unlockable(&store, &DOOR, &ANN, NOW));
    change_lock(&mut store, &DOOR);
    assert!(!Changeable.unlockable(&store, &DOOR, &ANN, NOW));
    assert_eq!(store.0.len(), 2, "a change writes one word");
}

#[test]
fn the_last_change_of_a_lock_ends_its_keys_for_good() {
    let mut store = holding(&[(CAT, Key::FULL)]);
    let last_but_one = Epoch::from_bytes([0xff, 0xff, 0xff, 0xff, 0xff, 0xfe]);
    layout::epoch_slot(&store, &DOOR).write(&mut store, &EpochWord { epoch: last_but_one });
    Changeable.grant(&mut store, &DOOR, &ANN, Key::FULL, NOW).unwrap();
    for _ in 0..3 {
        change_lock(&mut store, &DOOR);
        let grant = Changeable.grant(&mut store, &DOOR, &BOB, Key::FULL, NOW);
        assert_eq!(grant, Err(Refusal::EpochsExhausted));
        assert_eq!(
            Changeable.assign(&mut store, &DOOR, &ANN, &BOB, None, NOW),
            Err(Refusal::NoKey)
        );
        for holder in [ANN, BOB, CAT] {
            assert_eq!(Changeable.key(&store, &DOOR, &holder), None);
        }
    }
    assert_eq!(Changeable.grant(&mut store, &SAFE, &ANN, Key::FULL, NOW), Ok(()));
}

#[test]
fn a_change_can_keep_one_key_but_never_makes_one() {
    let lent = key(20, 3);
    for (from, to, now, kept) in [
        (ANN, ANN, NOW, Some(Key::FULL)),
        (ANN, BOB, NOW, Some(Key::FULL)),
        (BOB, CAT, 20, Some(lent)),
        (BOB, CAT, 21, None),
        (CAT, ANN, NOW, None),
        (ANN, account(0), NOW, None),
    ] {
        let mut store = holding(&[(ANN, Key::FULL), (BOB, lent)]);
        assert_eq!(change_lock_keeping(&mut store, &DOOR, &from, &to, now), kept);
        for holder in [ANN, BOB, CAT, account(0)] {
            assert_eq!(Changeable.key(&store, &DOOR, &holder), kept.filter(|_| holder == to));
        }
    }
}
