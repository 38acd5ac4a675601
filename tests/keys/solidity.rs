//! Agreement with contracts that solc compiled.

use alloy_primitives::aliases::U80;
use alloy_sol_types::{SolCall, sol};
use xtask::harness::{
    World,
    abi::{common::IERC165::supportsInterfaceCall, keys::IKeyring},
    account,
};

use crate::keys::{lock_ids, support::*};

sol!("keys/LockIds.sol");
sol!("keys/Member.sol");

#[test]
fn the_librarys_lock_id_vectors_are_soliditys() {
    let mut world = World::new();
    let ids = world.solidity(include_str!("LockIds.sol"), "LockIds", ());
    let names = [0, 1, 31, 32, 33, 64].map(|length| "a".repeat(length));
    let names = names.into_iter().chain(["clé".to_owned()]);
    let named: Vec<_> = names.map(|name| world.read(ids, &LockIds::namedCall { name })).collect();
    let bound = world.read(ids, &LockIds::boundCall {});
    assert_eq!((&named[..], &bound[..]), (&lock_ids::NAMED[..], &lock_ids::BOUND[..]));
}

#[test]
fn both_interface_ids_are_soliditys_and_are_answered_within_30_000_gas() {
    let mut ring = Host::keyring(&[]);
    let member = ring.world.solidity(include_str!("Member.sol"), "Member", ());
    let ids = ring.world.read(member, &Member::interfaceIdsCall {});
    assert_eq!([ids.narrow, ids.wide].map(u32::from), [0x8283_88e2, 0xef07_a1f8]);

    ring.world.set_all_cached(false);
    for id in [0x8283_88e2, 0xef07_a1f8, 0x01ff_c9a7, u32::MAX] {
        let receipt = ring.send("ann", &supportsInterfaceCall { interfaceId: id.into() });
        assert_eq!(receipt.returns::<supportsInterfaceCall>().unwrap(), id != u32::MAX);
        assert!(receipt.gas < 30_000, "{}", receipt.gas);
    }
}

#[test]
fn a_solidity_contract_holds_and_assigns_a_key() {
    let mut ring = Host::keyring(&[]);
    let member = ring.world.solidity(include_str!("Member.sol"), "Member", ());
    ring.send("admin", &IKeyring::grantKeyCall::new((DOOR, member, true, U80::ZERO, U80::from(5))));
    let share = Member::shareCall { keyring: ring.address, id: DOOR, to: account("bob") };
    ring.world.write(account("ann"), member, &share);
    assert_eq!(ring.key(DOOR, "bob"), Some((true, 0, 5)));
}
