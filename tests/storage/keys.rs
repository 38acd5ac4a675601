//! Keys, on a host with fixed locks and on one with changeable locks.

use alloy_primitives::{B256, U256, aliases::U80, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use xtask::harness::{
    START, World,
    abi::{
        keys::{IKeyring, IKeys, IKeysExtensions, Locked},
        token::IERC20,
    },
    account,
};

use crate::storage::{
    formulas::*,
    scene::{Scene, load},
};

sol! {
    /// `examples/treasury`.
    function appoint(address clerk, uint64 expiration, uint64 payments);
    function allow(address clerk, address supplier, uint64 payments);
    function pay(address supplier, uint256 value);
    function replaceLock(bytes32 id);
    function offerOwnership(address heir);
    function acceptOwnership();
}

fn key_word(assignable: bool, start: u64, expiration: u64, uses: u64) -> B256 {
    word!([1], [u8::from(assignable)], number(10, start), number(10, expiration), number(10, uses))
}

/// An assignable key with no start, under changeable locks.
fn changeable(expiration: u64, uses: u64) -> B256 {
    word!([2], key_word(true, 0, expiration, uses)[1..])
}

pub fn play_fixed(world: &mut World) -> Scene {
    let [admin, holder, friend] = ["admin", "holder", "friend"].map(account);
    let keyring = world.construct("keyring", (admin,));
    let admin_lock = world.read(keyring, &IKeyring::adminLockCall {});
    let (lock, start, end) = (B256::repeat_byte(7), START + 10, START + 100);
    let n = |number: u64| U80::from(number);

    let grant = IKeyring::grantKeyStartingCall::new((lock, holder, true, n(end), n(10), n(start)));
    world.write(admin, keyring, &grant);
    let assign = IKeys::assignKeyCall::new((lock, friend, false, n(end - 1), n(3)));
    world.write(holder, keyring, &assign);

    let root = root("stylus-auth.keys");
    let documented = vec![
        (key!(root, "k", admin_lock, epoch(0), admin), key_word(true, 0, 0, 0)),
        (key!(root, "k", lock, epoch(0), holder), key_word(true, start, end, 7)),
        (key!(root, "k", lock, epoch(0), friend), key_word(false, start, end - 1, 3)),
        constructed(),
    ];
    let questions = vec![
        IKeys::unlockableCall::new((admin_lock, admin)).abi_encode(),
        IKeysExtensions::keysCall::new((lock, holder)).abi_encode(),
        IKeysExtensions::keysCall::new((lock, friend)).abi_encode(),
        IKeysExtensions::keyStartCall::new((lock, friend)).abi_encode(),
    ];
    let sequel = (holder, assign.abi_encode());
    Scene { name: "keyring", contract: keyring, documented, questions, sequel }
}

pub fn play_changeable(world: &mut World) -> Scene {
    let [owner, clerk] = ["owner", "clerk"].map(account);
    let token = world.construct("dauth_host", (owner, U256::ONE));
    let treasury = world.construct("treasury", (owner, token));
    let [owner_lock, clerk_lock] = ["owner", "clerk"].map(|name| keccak256(name.abi_encode()));

    world.write(owner, treasury, &appointCall { clerk, expiration: 0, payments: 5 });
    world.write(owner, treasury, &replaceLockCall { id: clerk_lock });
    world.write(owner, treasury, &appointCall { clerk, expiration: START + 100, payments: 2 });

    let root = root("stylus-auth.keys");
    let record = U256::from_be_bytes(keccak256((clerk, uint(5)).abi_encode()).0);
    let record = |field: u8| B256::from(record + U256::from(field));
    let documented = vec![
        (key!(root, "k", owner_lock, epoch(0), owner), changeable(0, 0)),
        (key!(root, "k", clerk_lock, epoch(0), clerk), changeable(0, 5)),
        (key!(root, "e", clerk_lock), word!(epoch(1))),
        (key!(root, "k", clerk_lock, epoch(1), clerk), changeable(START + 100, 2)),
        // The host's fields: the token, the keeper, three counters, and the clerk's record.
        (uint(0), token.into_word()),
        (uint(1), owner.into_word()),
        (uint(2), uint(1)),
        (uint(3), uint(1)),
        (uint(4), uint(1)),
        (record(1), uint(1)),
        (record(2), uint(START + 101)),
        (record(3), uint(1)),
        (record(5), uint(3)),
        constructed(),
    ];
    let questions = vec![
        IKeysExtensions::keysCall::new((owner_lock, owner)).abi_encode(),
        IKeysExtensions::keysCall::new((clerk_lock, clerk)).abi_encode(),
    ];
    let sequel = (owner, replaceLockCall { id: clerk_lock }.abi_encode());
    Scene { name: "treasury", contract: treasury, documented, questions, sequel }
}

/// The release's treasury, with a key to a supplier as it stored one: with no number beside it.
#[test]
fn the_treasurys_snapshot_is_read_and_continued() {
    let [owner, clerk, baker] = ["owner", "clerk", "baker"].map(account);
    let pay_lock = keccak256("pay".abi_encode());
    let supplier_lock = keccak256((pay_lock, baker).abi_encode());
    let to_supplier = key!(root("stylus-auth.keys"), "k", supplier_lock, epoch(0), clerk);
    let mut world = World::new();
    let token = world.construct("dauth_host", (owner, U256::from(9)));
    let treasury = world.install("treasury");
    load(&mut world, treasury, include_str!("snapshots/treasury.txt"));
    world.set_storage(treasury, to_supplier.into(), key_word(false, 0, 0, 0).into());
    world.write(owner, token, &IERC20::transferCall::new((treasury, U256::from(9))));

    let pay = payCall { supplier: baker, value: U256::ONE };
    world.write(owner, treasury, &pay);
    world.clone().write(clerk, treasury, &pay);
    let dismissal = appointCall { clerk, expiration: 0, payments: 0 }.abi_encode();
    for revocation in [replaceLockCall { id: pay_lock }.abi_encode(), dismissal] {
        let mut world = world.clone();
        world.send_raw(owner, treasury, revocation).ok().unwrap();
        world.write(owner, treasury, &appointCall { clerk, expiration: 0, payments: 5 });
        world.refused::<Locked>(clerk, treasury, &pay);
        world.write(owner, treasury, &allowCall { clerk, supplier: baker, payments: 1 });
        world.write(clerk, treasury, &pay);
    }
}

/// Nothing tells a released offer from a key that an administrator granted itself.
#[test]
fn an_offer_names_its_maker_and_a_released_one_must_be_made_again() {
    let [owner, heir] = ["owner", "heir"].map(account);
    let [owner_lock, offers] = ["owner", "stylus-auth.offer"].map(|it| keccak256(it.abi_encode()));
    let offer =
        |at| key!(root("stylus-auth.keys"), "k", key!(offers, owner_lock), epoch(at), heir).into();
    let mut world = World::new();
    let treasury = world.construct("treasury", (owner, owner));
    world.set_storage(treasury, offer(0), key_word(false, 0, 0, 0).into());
    world.refused::<Locked>(heir, treasury, &acceptOwnershipCall);

    world.write(owner, treasury, &offerOwnershipCall { heir });
    assert_eq!(B256::from(world.storage(treasury, offer(1))), word!([3, 0], owner));
    world.write(heir, treasury, &acceptOwnershipCall);
}
