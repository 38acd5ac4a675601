//! Granting, unlocking and revoking, and the shape of the draft's interface.

use alloy_primitives::{Address, B256, U256, aliases::U80, keccak256};
use alloy_sol_types::{SolCall, SolValue};
use devnet::Tx;
use xtask::harness::{
    START,
    abi::{
        common::{MalformedCalldata, ValueNotAccepted},
        keys::*,
    },
    account,
};

use crate::keys::support::*;

#[test]
fn a_grant_takes_one_slot_and_overwrites() {
    let mut ring = Host::keyring(&[]);
    let slots = ring.world.slots(ring.address).len();
    for terms in [FULL, (false, END, 1)] {
        ring.send("admin", &grant(DOOR, "ann", terms));
        assert_eq!(ring.key(DOOR, "ann"), Some(terms));
        assert_eq!(ring.world.slots(ring.address).len(), slots + 1);
    }
}

#[test]
fn the_events_are_the_drafts() {
    let mut ring = Host::keyring(&[]);
    let [ann, bob] = ["ann", "bob"].map(|name| account(name).into_word());
    let assign_key = keccak256("AssignKey(bytes32,address,address,bool,uint80,uint80)");
    let revoke_key = keccak256("RevokeKey(bytes32,address)");
    let receipts = [
        ring.send("admin", &grant(DOOR, "ann", (true, END, 3))),
        ring.send("ann", &assign(DOOR, "bob", (false, END, 1))),
        ring.send("ann", &IKeys::revokeKeyCall { id: DOOR }),
        ring.send("admin", &revoke(DOOR, "bob")),
    ];
    let expected = [
        (vec![assign_key, DOOR, B256::ZERO, ann], (true, END, 3).abi_encode()),
        (vec![assign_key, DOOR, ann, bob], (false, END, 1).abi_encode()),
        (vec![revoke_key, DOOR, ann], vec![]),
        (vec![revoke_key, DOOR, bob], vec![]),
    ];
    for (receipt, expected) in receipts.iter().zip(expected) {
        let logs = receipt.logs.iter().map(|log| (log.topics().to_vec(), log.data.data.to_vec()));
        assert_eq!(logs.collect::<Vec<_>>(), [expected]);
    }
    assert!(!ring.unlock("ann") && !ring.unlock("bob"));
}

#[test]
fn the_last_use_deletes_a_key_and_does_not_make_it_unlimited() {
    let mut ring = Host::keyring(&[]);
    let empty = ring.world.state();
    ring.send("admin", &grant(DOOR, "ann", (true, 0, 2)));
    assert_eq!([(); 4].map(|()| ring.unlock("ann")), [true, true, false, false]);
    assert_eq!(ring.world.state(), empty);
}

#[test]
fn zero_is_no_expiry_and_unlimited_uses() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    ring.world.set_time(START * 2);
    assert_eq!([(); 3].map(|()| ring.unlock("ann")), [true; 3]);
    assert_eq!(ring.key(DOOR, "ann"), Some(FULL));
}

#[test]
fn a_key_is_valid_through_the_second_of_its_expiration() {
    let mut ring = Host::keyring(&[("ann", (true, END, 5))]);
    ring.world.set_time(END);
    assert!(ring.unlock("ann"));
    ring.send("ann", &assign(DOOR, "bob", (true, END, 1)));
    ring.world.set_time(END + 1);
    assert!(!ring.unlock("ann"));
    ring.refused::<NoKey>("ann", &assign_full(DOOR, "cat"));
    ring.refused::<UnusableKey>("admin", &grant(DOOR, "ann", (true, END, 1)));
    assert_eq!(ring.key(DOOR, "ann"), Some((true, END, 3)));
}

#[test]
fn a_number_too_wide_reverts_in_either_overload() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    let wide = |end, uses| IKeysWide::assignKeyCall::new((DOOR, account("bob"), true, end, uses));
    for number in [U256::ONE << 80, U256::ONE << 128, U256::MAX] {
        for call in [wide(number, U256::ZERO), wide(U256::ZERO, number)] {
            ring.refused::<NumberTooWide>("ann", &call);
            let narrow = [&IKeys::assignKeyCall::SELECTOR, &call.abi_encode()[4..]].concat();
            let receipt = ring.world.send_raw(account("ann"), ring.address, narrow);
            assert_eq!(receipt.error(), Some(MalformedCalldata {}));
        }
    }
    ring.send("ann", &wide(U256::ZERO, U256::from(U80::MAX)));
    ring.refused::<NumberTooWide>("ann", &assign(DOOR, "bob", (true, 0, 1)));
}

#[test]
fn no_function_of_the_draft_is_payable() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    ring.world.set_balance(account("ann"), U256::from(9));
    for data in [
        assign(DOOR, "bob", FULL).abi_encode(),
        assign_full(DOOR, "bob").abi_encode(),
        IKeys::revokeKeyCall { id: DOOR }.abi_encode(),
        IKeys::unlockableCall { id: DOOR, owner: Address::ZERO }.abi_encode(),
    ] {
        let paying = Tx::raw(account("ann"), ring.address, data).value(U256::ONE);
        assert_eq!(ring.world.execute(paying).unwrap().error(), Some(ValueNotAccepted {}));
    }
}

#[test]
fn checking_and_revoking_cost_the_same_among_many_keys() {
    let costs = [0, 40].map(|others| {
        let mut ring = Host::keyring(&[("ann", FULL)]);
        for other in 0..others {
            ring.send("ann", &assign_full(DOOR, &format!("friend {other}")));
        }
        let check = ring.send("ann", &IKeyring::unlockCall { id: DOOR });
        (check.gas, ring.send("admin", &revoke(DOOR, "ann")).gas)
    });
    assert_eq!(costs[0], costs[1]);
}
