//! Passing keys on.

use alloy_primitives::{Address, aliases::U80};
use alloy_sol_types::SolCall;
use xtask::harness::{abi::keys::*, account};

use crate::keys::support::*;

#[test]
fn counted_uses_move_and_an_emptied_key_is_deleted() {
    let mut ring = Host::keyring(&[("ann", (true, END, 5))]);
    ring.send("ann", &assign(DOOR, "bob", (false, END - 1, 2)));
    assert_eq!(ring.key(DOOR, "ann"), Some((true, END, 3)));
    assert_eq!(ring.key(DOOR, "bob"), Some((false, END - 1, 2)));
    ring.send("ann", &assign(DOOR, "cat", (true, END, 3)));
    assert_eq!(ring.key(DOOR, "ann"), None);
}

#[test]
fn an_unlimited_key_keeps_its_own() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    ring.send("ann", &assign(DOOR, "bob", (true, 0, 2)));
    ring.send("ann", &assign_full(DOOR, "cat"));
    let keys = ["ann", "bob", "cat"].map(|holder| ring.key(DOOR, holder).unwrap());
    assert_eq!(keys, [FULL, (true, 0, 2), FULL]);
}

#[test]
fn assign_full_key_passes_on_the_senders_key_and_not_the_recipients() {
    let mut ring = Host::keyring(&[("ann", (true, END, 5))]);
    ring.refused::<NoKey>("bob", &assign_full(DOOR, "ann"));
    ring.send("ann", &assign_full(DOOR, "bob"));
    assert_eq!([ring.key(DOOR, "ann"), ring.key(DOOR, "bob")], [None, Some((true, END, 5))]);
}

#[test]
fn an_assignment_never_widens_a_key() {
    let mut ring = Host::keyring(&[("ann", (true, END, 5)), ("cat", (false, 0, 0))]);
    for end in [0, END + 1] {
        ring.refused::<OutlastsKey>("ann", &assign(DOOR, "bob", (true, end, 1)));
    }
    for uses in [0, 6] {
        ring.refused::<TooManyUses>("ann", &assign(DOOR, "bob", (true, END, uses)));
    }
    ring.refused::<KeyNotAssignable>("cat", &assign(DOOR, "bob", (false, END, 1)));
    ring.refused::<KeyNotAssignable>("cat", &assign_full(DOOR, "bob"));
}

#[test]
fn oneself_and_the_zero_address_are_refused() {
    let mut ring = Host::keyring(&[("ann", (true, END, 5))]);
    for to in [account("ann"), Address::ZERO] {
        ring.refused::<InvalidKeyRecipient>("ann", &IKeys::assignFullKeyCall { id: DOOR, to });
        let part = IKeys::assignKeyCall { to, ..assign(DOOR, "bob", (true, END, 1)) };
        ring.refused::<InvalidKeyRecipient>("ann", &part);
    }
}

#[test]
fn a_live_key_merges_only_on_equal_terms_and_is_never_weakened() {
    let mut ring = Host::keyring(&[("ann", FULL), ("bob", (true, END, 2))]);
    for terms in [(false, END, 1), (true, END - 1, 1), (true, END + 1, 1), FULL] {
        ring.refused::<KeyTermsDiffer>("ann", &assign(DOOR, "bob", terms));
    }
    for (given, held) in [(3, 5), (0, 0), (1, 0)] {
        ring.send("ann", &assign(DOOR, "bob", (true, END, given)));
        assert_eq!(ring.key(DOOR, "bob"), Some((true, END, held)));
    }
}

#[test]
fn an_expired_key_is_replaced_and_its_uses_do_not_return() {
    let mut ring = Host::keyring(&[("ann", FULL), ("bob", (false, END, 9))]);
    ring.world.set_time(END + 1);
    ring.send("ann", &assign(DOOR, "bob", (true, 0, 1)));
    assert_eq!(ring.key(DOOR, "bob"), Some((true, 0, 1)));
}

#[test]
fn a_planted_key_blocks_an_assignment_until_it_is_revoked_or_overwritten() {
    let mut ring = Host::keyring(&[("ann", FULL), ("stranger", (true, 0, 2))]);
    let plant = assign(DOOR, "bob", (false, END, 1));
    ring.send("stranger", &plant);
    ring.refused::<KeyTermsDiffer>("ann", &assign_full(DOOR, "bob"));
    ring.send("bob", &IKeys::revokeKeyCall { id: DOOR });
    ring.send("ann", &assign_full(DOOR, "bob"));
    ring.refused::<KeyTermsDiffer>("stranger", &plant);

    ring.send("stranger", &assign_full(DOOR, "cat"));
    ring.send("admin", &grant(DOOR, "cat", FULL));
    assert_eq!([ring.key(DOOR, "bob"), ring.key(DOOR, "cat")], [Some(FULL); 2]);
}

#[test]
fn an_assigned_key_inherits_its_start_and_no_merge_brings_it_forward() {
    let mut ring = Host::keyring(&[("cat", (true, END, 1))]);
    let (start, terms) = (END - 100, (true, END, 1));
    let [end, uses, first] = [END, 3, start].map(U80::from);
    let starting =
        IKeyring::grantKeyStartingCall::new((DOOR, account("ann"), true, end, uses, first));
    ring.send("admin", &starting);

    let receipt = ring.send("ann", &assign(DOOR, "bob", terms));
    let event = IKeysExtensions::KeyStart { id: DOOR, to: account("bob"), start: first };
    assert_eq!(receipt.events::<IKeysExtensions::KeyStart>(), [event]);
    assert_eq!(ring.read(&IKeysExtensions::keyStartCall::new((DOOR, account("bob")))), first);
    ring.refused::<UnusableKey>("ann", &assign(DOOR, "dan", (true, start - 1, 1)));

    ring.world.set_time(start - 1);
    assert!(!ring.unlock("bob"));
    ring.refused::<KeyTermsDiffer>("ann", &assign(DOOR, "cat", terms));
    ring.refused::<KeyTermsDiffer>("cat", &assign(DOOR, "ann", terms));
    ring.world.set_time(start);
    assert!(ring.unlock("bob"));
    ring.send("ann", &assign(DOOR, "cat", terms));
    assert_eq!(ring.key(DOOR, "cat"), Some((true, END, 2)));
}
