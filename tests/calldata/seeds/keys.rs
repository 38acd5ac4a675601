use alloy_primitives::{B256, keccak256};
use alloy_sol_types::SolValue;
use xtask::harness::account;

use super::{TOMORROW, accounts, erc165};
use crate::calldata::scene::{Calls, Contract, Scene, n};

pub const GRANT: &str = "grantKey(bytes32,address,bool,uint80,uint80)";
const OFFER: &str = "offerOwnership(address)";
const ACCEPT: &str = "acceptOwnership()";

pub fn lock(name: &str) -> B256 {
    keccak256(name.abi_encode())
}

pub fn set_up(scene: &mut Scene, token: Contract) {
    let (ann, gym) = (account("ann"), lock("gym"));
    keyring(scene, "keyring", gym);
    for name in ["bounded_keyring", "changeable_keyring"] {
        let changeable = keyring(scene, name, gym);
        for id in [gym, lock("admin")] {
            scene.calls("admin", changeable).library("changeLock(bytes32)", (id,));
        }
    }

    let pausable = scene.construct("emergency_owner", "construct(address,uint64)", (ann, TOMORROW));
    let mut calls = scene.calls("ann", pausable);
    calls.sdk("setPaused(bool)", (true,));
    calls.sdk("paused()", ());
    holder(&mut calls, lock("emergency"));
    custody(scene, pausable, ["recallEmergencyKeys()", OFFER, ACCEPT]);

    treasury(scene, token);
    box_office(scene, gym);
}

/// For a contract in which ann keeps the lock.
pub fn custody(scene: &mut Scene, contract: Contract, [recall, offer, accept]: [&'static str; 3]) {
    let [bob, heir] = accounts(["bob", "heir"]);
    let mut calls = scene.calls("ann", contract);
    calls.make(offer, (heir,));
    calls.sdk(offer, (bob,));
    calls.sdk(recall, ());
    scene.calls("heir", contract).sdk(accept, ());
}

fn keyring(scene: &mut Scene, name: &'static str, gym: B256) -> Contract {
    let [admin, ann, bob, stranger] = accounts(["admin", "ann", "bob", "stranger"]);
    let keyring = scene.construct(name, "construct(address)", (admin,));
    let mut calls = scene.calls("admin", keyring);
    calls.make(GRANT, (gym, ann, true, TOMORROW, n(10)));
    calls.library(GRANT, (gym, bob, true, TOMORROW, n(10)));
    let later = (gym, bob, true, TOMORROW, n(10), TOMORROW - 1);
    calls.library("grantKeyStarting(bytes32,address,bool,uint80,uint80,uint80)", later);
    calls.library("revokeKeyOf(bytes32,address)", (gym, ann));
    calls.library("unlockable(bytes32,address)", (lock("admin"), stranger));
    calls.library("adminLock()", ());
    let mut calls = scene.calls("ann", keyring);
    calls.library("unlock(bytes32)", (gym,));
    holder(&mut calls, gym);
    erc165(&mut calls);
    keyring
}

fn box_office(scene: &mut Scene, gym: B256) {
    let [admin, ann, bob] = accounts(["admin", "ann", "bob"]);
    let office = scene.construct("box_office", "construct(address)", (admin,));
    let mut calls = scene.calls("admin", office);
    calls.make(GRANT, (gym, ann, true, n(0), n(10)));
    calls.sdk("issue(bytes32,address[])", (gym, vec![bob]));
    let mut calls = scene.calls("ann", office);
    calls.sdk("share(bytes32,address[])", (gym, vec![bob]));
    calls.sdk("enter(bytes32[][])", (vec![vec![lock("pool"), gym]],));
    holder(&mut calls, gym);
}

/// For a contract in which ann, the sender, has an assignable key to `id`.
pub fn holder(calls: &mut Calls, id: B256) {
    let [ann, bob, stranger] = accounts(["ann", "bob", "stranger"]);
    let part = (id, bob, false, TOMORROW, n(1));
    calls.library("assignKey(bytes32,address,bool,uint80,uint80)", part);
    calls.library("assignKey(bytes32,address,bool,uint256,uint256)", part);
    calls.library("assignFullKey(bytes32,address)", (id, bob));
    calls.library("revokeKey(bytes32)", (id,));
    calls.library("unlockable(bytes32,address)", (id, stranger));
    calls.library("keys(bytes32,address)", (id, ann));
    calls.library("keyStart(bytes32,address)", (id, ann));
}

fn treasury(scene: &mut Scene, token: Contract) {
    let [ann, bob, clerk, supplier] = accounts(["ann", "bob", "clerk", "supplier"]);
    let treasury = scene.construct("treasury", "construct(address,address)", (ann, token.address));
    scene.calls("ann", token).make("transfer(address,uint256)", (treasury.address, n(100)));
    scene.calls("reader", token).sdk("balanceOf(address)", (treasury.address,));

    let mut calls = scene.calls("ann", treasury);
    calls.make("appoint(address,uint64,uint64)", (clerk, TOMORROW, n(3)));
    calls.make("allow(address,address,uint64)", (clerk, supplier, n(3)));
    calls.sdk("appoint(address,uint64,uint64)", (bob, TOMORROW, n(3)));
    calls.sdk("allow(address,address,uint64)", (bob, supplier, n(3)));
    calls.sdk("replaceLock(bytes32)", (lock("clerk"),));
    holder(&mut calls, lock("owner"));
    custody(scene, treasury, ["recallOwnerKeys()", OFFER, ACCEPT]);
    scene.calls("clerk", treasury).sdk("pay(address,uint256)", (supplier, n(5)));
}
