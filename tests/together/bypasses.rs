//! Ways in which an insider could keep or widen a right, between a system and its host.

use alloy_primitives::{Address, B256, U256, aliases::U80};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START,
    abi::{
        common::MalformedCalldata,
        dauth::{
            AllowanceExceeded, IDAuth::grantCall, IDAuthAdministration::*, IDAuthLimits::*,
            NotPendingDAuthAdmin,
        },
        keys::{IKeyring::*, IKeys::*, Locked},
        roles::IAccessControl::*,
        subaccounts::{ISubaccountReceiver::forwardActionCall, MalformedPayload},
    },
};

use super::{
    stage::*,
    systems::{
        host::note_keys,
        keys::{admin_lock, offer_lock},
    },
};

fn key(id: B256, to: Address, assignable: bool, expiration: u64) -> grantKeyCall {
    grantKeyCall::new((id, to, assignable, U80::from(expiration), U80::ZERO))
}

#[test]
fn no_key_that_an_administrator_grants_is_an_offer() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &key(admin_lock(), bob, false, START + 10));
    stage.write(bob, &key(offer_lock(), bob, false, START + 10));
    stage.refused::<Locked>(bob, &Host::acceptDoorCall);

    // Nor does a key on an offer's own terms bring back one that was declined.
    stage.write(ann, &Host::offerDoorCall { heir: cat });
    assert!(stage.can(cat, &Host::acceptDoorCall));
    stage.write(cat, &revokeKeyCall { id: offer_lock() });
    stage.write(ann, &key(offer_lock(), cat, false, 0));
    stage.refused::<Locked>(cat, &Host::acceptDoorCall);
}

#[test]
fn an_offer_of_the_administration_ends_with_its_maker() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &transferDAuthAdminCall::new((cat,)));
    for (to, is_careful) in [(bob, false), (Address::ZERO, false), (ann, true)] {
        let mut stage = stage.clone();
        stage.write(ann, &Host::passStewardshipCall::new((to, is_careful)));
        assert_eq!(stage.read(&pendingDAuthAdminCall), Address::ZERO);
        stage.refused::<NotPendingDAuthAdmin>(cat, &acceptDAuthAdminCall);
    }
    stage.write(cat, &acceptDAuthAdminCall);
}

#[test]
fn an_offer_of_a_lock_ends_with_its_maker() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &Host::offerDoorCall { heir: cat });
    stage.write(ann, &Host::passDoorCall::new((bob, false)));
    stage.refused::<Locked>(cat, &Host::acceptDoorCall);
    stage.write(bob, &Host::offerDoorCall { heir: cat });
    stage.write(cat, &Host::acceptDoorCall);
}

#[test]
fn no_entry_of_a_map_with_free_keys_is_a_word_of_a_mixin() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    let member = B256::repeat_byte(1);
    stage.write(ann, &grantRoleCall { role: member, account: bob });
    for key in note_keys() {
        stage.write(bob, &Host::writeNoteCall { key, value: member.into() });
    }
    assert_eq!(stage.read(&getRoleAdminCall { role: B256::ZERO }), B256::ZERO);
    assert!(stage.read(&unlockableCall { id: DOOR, owner: ann }));
}

#[test]
fn a_stated_check_can_name_the_grantee() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &grantCall::new((bob, "nominate".into(), U256::MAX)));
    stage.write(bob, &Granted::nominateCall::new((ann, ann)));
    assert_eq!(stage.refused::<Blocked>(bob, &Granted::nominateCall::new((bob, ann))).account, bob);
}

#[test]
fn a_limit_counts_a_whole_batch_and_refuses_an_overflow() {
    let (mut start, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    let (n, half) = (U256::from::<u8>, U256::ONE << 255);
    start.write(
        ann,
        &grantLimitedCall::new((bob, "payEach payAll settle".into(), U256::MAX, n(50), 0)),
    );
    let each =
        |count, value| Granted::payEachCall::new((vec![bob; count], value, ann)).abi_encode();
    let all = |values: &[U256]| Granted::payAllCall::new((values.into(), ann)).abi_encode();
    let settle = |bill, tip| Granted::settleCall::new(((bob, bill), tip, ann)).abi_encode();
    for forty_eight in [each(16, n(3)), all(&[n(40), n(8)]), settle(n(40), n(4))] {
        let mut stage = start.clone();
        stage.world.send_raw(bob, stage.host, forty_eight).ok().unwrap();
        assert_eq!(stage.read(&remainingAllowanceCall::new((ann, bob))), n(2));
    }
    // All but the first would wrap to almost nothing.
    for more in [
        each(16, n(50)),
        each(2, half),
        all(&[half; 2]),
        settle(n(1), half),
        settle(U256::MAX, n(1)),
    ] {
        assert_eq!(start.attempt(bob, &more).error(), Some(AllowanceExceeded { remaining: n(50) }));
    }
}

#[test]
fn an_enum_out_of_range_is_refused_in_a_call_and_in_a_payload() {
    let (mut stage, [ann, ..]) = (Stage::new(), *PEOPLE);
    let forward = |colour| {
        let payload = Host::wearCall::new((ann, DOOR, colour)).abi_encode().split_off(4).into();
        forwardActionCall::new((Host::wearCall::SELECTOR.into(), vec![DOOR], payload))
    };
    stage.write(ann, &Host::paintCall { colour: 1 });
    stage.write(ann, &forward(1));
    for colour in [2, 255] {
        stage.refused::<MalformedCalldata>(ann, &Host::paintCall { colour });
        stage.refused::<MalformedPayload>(ann, &forward(colour));
    }
}
