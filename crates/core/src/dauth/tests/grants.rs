//! One grant and the callable list.

use super::*;

#[test]
fn a_grant_holds_until_the_second_before_its_expiry() {
    let store = granted("transfer");
    assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, LATER.0 - 1), Ok(()));
    assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, LATER.0), Err(Refusal::GrantExpired));
}

#[test]
fn an_expiry_must_be_in_the_future() {
    let mut store = granted("transfer");
    for expiry in [0, NOW - 1, NOW].map(Expiry) {
        let refused = refusal(&store, |store| GRANT.give(store, TOKEN, "approve", expiry, NOW));
        assert_eq!(refused, Refusal::ExpiryPassed);
    }
    assert_eq!(GRANT.give(&mut store, TOKEN, "approve", Expiry(NOW + 1), NOW), Ok(()));
}

#[test]
fn a_grant_is_one_word_and_revoking_clears_it() {
    let mut pinned = Memory::default();
    TOKEN.pin(&mut pinned);
    let mut store = granted("transfer approve");
    let mut word = [0; 32];
    word[7] = 200;
    word[23] = 0b101;
    let added = store.0.iter().filter(|(key, _)| !pinned.0.contains_key(*key));
    assert_eq!(Vec::from_iter(added.map(|(_, word)| word)), [&word]);

    GRANT.revoke(&mut store).unwrap();
    assert_eq!(store, pinned);
    assert_eq!(refusal(&store, |store| GRANT.revoke(store)), Refusal::NoGrant);
}

#[test]
fn white_space_order_and_repeats_change_nothing() {
    assert_eq!(granted(" \tapprove\r\n\ntransfer  approve "), granted("transfer approve"));
}

#[test]
fn a_name_must_match_exactly() {
    let store = Memory::default();
    for name in ["Transfer", "transfe", "transfers", "transfer,approve", "transfer\0", "\u{a0}"] {
        let refused = refusal(&store, |store| GRANT.give(store, TOKEN, name, LATER, NOW));
        assert_eq!(refused, Refusal::NotCallable(name));
    }
}

#[test]
fn an_unlisted_name_stops_and_resumes_when_listed_again() {
    let mut store = granted("transfer");
    TOKEN.set_callable(&mut store, "approve").unwrap();
    assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, NOW), Err(Refusal::NotCallable("transfer")));
    assert_eq!(GRANT.verify(&store, TOKEN, APPROVE, NOW), Err(Refusal::NotGranted("approve")));

    TOKEN.set_callable(&mut store, "approve transfer").unwrap();
    assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, NOW), Ok(()));
    assert_eq!(GRANT.verify(&store, TOKEN, APPROVE, NOW), Err(Refusal::NotGranted("approve")));
}

#[test]
fn a_grant_revoked_while_unlisted_stays_revoked() {
    let mut store = granted("transfer");
    TOKEN.set_callable(&mut store, "").unwrap();
    GRANT.revoke(&mut store).unwrap();
    TOKEN.set_callable(&mut store, "transfer").unwrap();
    assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, NOW), Err(Refusal::NoGrant));
}

#[test]
fn a_number_that_names_no_function_is_never_granted() {
    let store = granted("transfer transferFrom approve");
    for number in 3..=u8::MAX {
        assert_eq!(GRANT.verify(&store, TOKEN, number, NOW), Err(Refusal::NotGranted("")));
    }
}
