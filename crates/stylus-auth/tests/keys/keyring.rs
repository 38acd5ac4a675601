//! What administrators can and cannot do.

use alloy_primitives::{Address, B256};
use alloy_sol_types::SolCall;
use motsu::prelude::*;
use stylus_auth::{
    keys::{
        abi::{
            IKeyring::*, InvalidKeyRecipient, Locked, NeedsFullAdminKey, NumberTooWide, UnusableKey,
        },
        Key, Keyring, Keys, Lock, ADMIN_LOCK,
    },
    testing::send,
};

use crate::{assigned, hosts::Club, key, refusal, u80, ANN, BOB, CAT, DOOR, ID, LATER};

#[motsu::test]
fn an_administrator_grants_and_revokes_and_a_holder_unlocks(club: Contract<Club>) {
    club.sender(ANN).grant_full_key(ADMIN_LOCK, ANN).unwrap();
    send(&mut *club.sender(ANN), grantKeyCall::new((ID, BOB, true, u80(LATER), u80(3)))).unwrap();
    club.assert_emitted(&assigned(Address::ZERO, BOB, LATER, 3));
    assert_eq!(send(&mut *club.sender(BOB), unlockCall { id: ID }), Ok((true,)));
    assert_eq!(club.sender(BOB).key(DOOR, BOB), Some(key(LATER, 2)));

    send(&mut *club.sender(ANN), revokeKeyOfCall { id: ID, owner: BOB }).unwrap();
    assert_eq!(send(&mut *club.sender(BOB), unlockCall { id: ID }), Ok((false,)));
}

#[motsu::test]
fn a_grant_may_have_a_start(club: Contract<Club>) {
    club.sender(ANN).grant_full_key(ADMIN_LOCK, ANN).unwrap();
    let grant = grantKeyStartingCall::new((ID, BOB, false, u80(LATER + 1), u80(3), u80(LATER)));
    send(&mut *club.sender(ANN), grant).unwrap();
    let expected = Key { assignable: false, start: LATER.into(), ..key(LATER + 1, 3) };
    assert_eq!(club.sender(BOB).key(DOOR, BOB), Some(expected));
}

#[motsu::test]
fn the_admin_lock_is_named_admin(club: Contract<Club>) {
    let (id,): (B256,) = send(&mut *club.sender(ANN), adminLockCall {}).unwrap();
    assert_eq!(Lock(id), Lock::named("admin"));
}

#[motsu::test]
fn a_member_neither_grants_nor_revokes(club: Contract<Club>) {
    club.sender(ANN).grant_full_key(DOOR, BOB).unwrap();
    for lock in [DOOR, ADMIN_LOCK] {
        let locked = refusal(Locked { sender: BOB });
        assert_eq!(club.sender(BOB).admin_grant_key(lock, CAT, Key::FULL), locked);
        assert_eq!(club.sender(BOB).admin_revoke_key(lock, CAT), locked);
    }
}

#[motsu::test]
fn a_limited_administrator_spends_a_use_on_each_act(club: Contract<Club>) {
    club.sender(ANN).grant_key(ADMIN_LOCK, BOB, key(LATER, 2)).unwrap();
    club.sender(BOB).admin_grant_key(DOOR, CAT, Key::FULL).unwrap();
    club.sender(BOB).admin_revoke_key(DOOR, CAT).unwrap();
    assert_eq!(club.sender(BOB).admin_revoke_key(DOOR, CAT), refusal(Locked { sender: BOB }));
}

/// Nothing is rolled back here, as in a host that catches the error.
#[motsu::test]
fn a_refused_grant_spends_no_use(club: Contract<Club>) {
    club.sender(ANN).grant_key(ADMIN_LOCK, BOB, key(LATER, 1)).unwrap();
    for (to, key, expected) in [
        (Address::ZERO, Key::FULL, refusal(InvalidKeyRecipient {})),
        (CAT, key(1, 1), refusal(UnusableKey {})),
        (CAT, Key { start: u128::MAX, ..Key::FULL }, refusal(NumberTooWide {})),
    ] {
        assert_eq!(club.sender(BOB).admin_grant_key(DOOR, to, key), expected);
        let by_stranger = club.sender(CAT).admin_grant_key(DOOR, to, key);
        assert_eq!(by_stranger, refusal(Locked { sender: CAT }));
    }
    assert_eq!(club.sender(BOB).key(ADMIN_LOCK, BOB), Some(key(LATER, 1)));
}

#[motsu::test]
fn only_a_full_key_grants_or_revokes_admin_keys(club: Contract<Club>) {
    club.sender(ANN).grant_full_key(ADMIN_LOCK, ANN).unwrap();
    for limited in [key(LATER, 0), key(0, 5), Key { assignable: false, ..Key::FULL }] {
        club.sender(ANN).admin_grant_key(ADMIN_LOCK, BOB, limited).unwrap();
        let needs_full = refusal(NeedsFullAdminKey {});
        assert_eq!(club.sender(BOB).admin_grant_key(ADMIN_LOCK, BOB, Key::FULL), needs_full);
        assert_eq!(club.sender(BOB).admin_revoke_key(ADMIN_LOCK, ANN), needs_full);
    }
}

#[motsu::test]
fn an_admin_key_with_a_start_is_full_from_then_on(club: Contract<Club>) {
    let starting = |start: u64| Key { start: start.into(), ..Key::FULL };
    club.sender(ANN).grant_key(ADMIN_LOCK, BOB, starting(LATER)).unwrap();
    club.sender(ANN).grant_key(ADMIN_LOCK, CAT, starting(1)).unwrap();
    let early = club.sender(BOB).admin_revoke_key(ADMIN_LOCK, CAT);
    assert_eq!(early, refusal(Locked { sender: BOB }));
    club.sender(CAT).admin_revoke_key(ADMIN_LOCK, BOB).unwrap();
    assert_eq!(club.sender(CAT).key(ADMIN_LOCK, BOB), None);
}
