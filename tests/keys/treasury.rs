//! `examples/treasury`: `(clerk & pay(supplier)) | owner`, with changeable locks.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::sol;
use xtask::harness::{
    World,
    abi::{
        common::{CallFailed, MalformedReply},
        keys::*,
    },
    account,
};

use crate::keys::{solidity::LockIds, support::*};

sol!("keys/Coin.sol");
sol! {
    function pay(address supplier, uint256 value) external;
    function appoint(address clerk, uint64 expiration, uint64 payments) external;
    function allow(address clerk, address supplier, uint64 payments) external;
    function replaceLock(bytes32 id) external;

    error TransferRefused();
    error OwnerLockIsFixed();
}

pub fn pay(supplier: &str, value: u64) -> payCall {
    payCall { supplier: account(supplier), value: U256::from(value) }
}

pub fn appoint(clerk: &str, payments: u64) -> appointCall {
    appointCall { clerk: account(clerk), expiration: END, payments }
}

pub fn allow(clerk: &str, supplier: &str, payments: u64) -> allowCall {
    allowCall { clerk: account(clerk), supplier: account(supplier), payments }
}

/// A treasury, and the token of `Coin.sol` that it pays in.
pub fn paying_in(mut world: World, token: &str) -> (Host, Address) {
    let coin = world.solidity(include_str!("Coin.sol"), token, ());
    (Host::new(world, "treasury", (account("owner"), coin)), coin)
}

/// A treasury whose clerk may make three payments, two of them to the baker. With it come the
/// token, and the lock on paying the baker as Solidity works it out.
pub fn treasury() -> (Host, Address, B256) {
    let (mut host, coin) = paying_in(World::new(), "Coin");
    let ids = host.world.solidity(include_str!("LockIds.sol"), "LockIds", ());
    let baker = host.world.read(ids, &LockIds::payCall { supplier: account("baker") });
    host.send("owner", &appoint("clerk", 3));
    host.send("owner", &allow("clerk", "baker", 2));
    (host, coin, baker)
}

pub fn paid(host: &Host, coin: Address, supplier: &str) -> U256 {
    host.world.read(coin, &Coin::balanceOfCall(account(supplier)))
}

fn uses(host: &Host, holder: &str, locks: [B256; 2]) -> [Option<u64>; 2] {
    locks.map(|lock| host.key(lock, holder).map(|(.., uses)| uses))
}

#[test]
fn a_clerk_pays_its_own_supplier_alone_for_a_use_of_each_key() {
    let (mut host, coin, baker) = treasury();
    host.refused::<Locked>("clerk", &pay("butcher", 1));
    host.refused::<Locked>("stranger", &pay("baker", 1));
    for left in [[Some(2), Some(1)], [Some(1), None]] {
        host.send("clerk", &pay("baker", 5));
        assert_eq!(uses(&host, "clerk", [named("clerk"), baker]), left);
    }
    host.refused::<Locked>("clerk", &pay("baker", 1));
    assert_eq!(paid(&host, coin, "baker"), U256::from(10));
}

#[test]
fn a_branch_that_fails_burns_nothing_when_another_holds() {
    let (mut host, ..) = treasury();
    let locks = [named("clerk"), named("owner")];
    host.send("owner", &assign(named("owner"), "clerk", (false, 0, 2)));
    host.send("clerk", &pay("butcher", 1));
    assert_eq!(uses(&host, "clerk", locks), [Some(3), Some(1)]);
    host.send("clerk", &pay("baker", 1));
    assert_eq!(uses(&host, "clerk", locks), [Some(2), Some(1)]);
}

#[test]
fn the_owner_pays_anyone_after_the_clerk_has_expired() {
    let (mut host, coin, _) = treasury();
    host.world.set_time(END + 1);
    host.refused::<Locked>("clerk", &pay("baker", 1));
    host.send("owner", &pay("butcher", 7));
    assert_eq!(paid(&host, coin, "butcher"), U256::from(7));
}

#[test]
fn a_token_that_answers_false_fails_the_payment() {
    treasury().0.refused::<TransferRefused>("clerk", &pay("baker", 0));
}

#[test]
fn a_token_that_returns_nothing_is_paid_out() {
    let (mut host, coin) = paying_in(World::new(), "SilentCoin");
    host.send("owner", &pay("baker", 7));
    assert_eq!(paid(&host, coin, "baker"), U256::from(7));
    assert_eq!(host.refused::<CallFailed>("owner", &pay("baker", 0)).target, coin);
}

#[test]
fn a_token_without_code_pays_nobody() {
    let mut host = Host::new(World::new(), "treasury", (account("owner"), account("no token")));
    host.refused::<MalformedReply>("owner", &pay("baker", 1));
}

#[test]
fn a_lent_owner_key_cannot_be_turned_into_lasting_ones() {
    let (mut host, ..) = treasury();
    host.send("owner", &assign(named("owner"), "deputy", (true, END, 0)));
    for who in ["deputy", "clerk"] {
        host.refused::<Locked>(who, &appoint(who, 0));
        host.refused::<Locked>(who, &allow(who, who, 0));
        host.refused::<Locked>(who, &replaceLockCall { id: named("clerk") });
    }
}

#[test]
fn changing_a_lock_ends_the_keys_handed_out_too() {
    let (mut host, ..) = treasury();
    let id = named("clerk");
    host.send("clerk", &assign(id, "friend", (true, END, 1)));
    let receipt = host.send("owner", &replaceLockCall { id });
    assert_eq!(
        receipt.events::<IKeysExtensions::ChangeLock>(),
        [IKeysExtensions::ChangeLock { id }]
    );
    host.refused::<Locked>("clerk", &pay("baker", 1));
    host.refused::<NoKey>("friend", &assign_full(id, "clerk"));

    host.send("owner", &appoint("clerk", 1));
    assert_eq!(host.key(id, "clerk"), Some((true, END, 1)));
    assert_eq!(host.key(id, "friend"), None);
    host.refused::<OwnerLockIsFixed>("owner", &replaceLockCall { id: named("owner") });
}

#[test]
fn changing_a_lock_costs_the_same_however_many_keys_it_has() {
    let costs = [0, 40].map(|clerks| {
        let (mut host, ..) = treasury();
        for clerk in 0..clerks {
            host.send("owner", &appoint(&format!("clerk {clerk}"), 1));
        }
        host.send("owner", &replaceLockCall { id: named("clerk") }).gas
    });
    assert_eq!(costs[0], costs[1]);
}
