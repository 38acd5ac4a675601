use alloy_primitives::{B256, keccak256};

use super::{TOMORROW, accounts, erc20_views, erc165, keys};
use crate::calldata::scene::{Calls, Scene, n};

const UNTIL: &str = "grantRoleUntil(bytes32,address,uint80,uint80)";
const BEGIN: &str = "beginDefaultAdminTransfer(address)";

pub fn set_up(scene: &mut Scene) {
    let ([admin, ann, bob, heir], minter) =
        (accounts(["admin", "ann", "bob", "heir"]), keccak256("MINTER_ROLE"));
    let roles = scene.construct("roles", "construct(address,uint48)", (admin, n(0)));
    // A second ago, so that the hand-over is due.
    let now = scene.world.time();
    scene.world.set_time(now - 1);
    scene.calls("admin", roles).make(BEGIN, (heir,));
    scene.world.set_time(now);
    scene.calls("heir", roles).library("acceptDefaultAdminTransfer()", ());

    let mut calls = scene.calls("admin", roles);
    administrator(&mut calls, minter);
    calls.library("setRoleAdmin(bytes32,bytes32)", (minter, minter));
    calls.library("getRoleMember(bytes32,uint256)", (minter, n(0)));
    calls.library("getRoleMemberCount(bytes32)", (minter,));
    calls.library("getRoleMembers(bytes32)", (minter,));
    calls.library("pruneRoleMembers(bytes32,uint256,uint256)", (minter, n(0), n(5)));
    calls.library(BEGIN, (bob,));
    calls.library("changeDefaultAdminDelay(uint48)", (n(60),));
    for function in [
        "cancelDefaultAdminTransfer()",
        "rollbackDefaultAdminDelay()",
        "owner()",
        "defaultAdmin()",
        "pendingDefaultAdmin()",
        "defaultAdminDelay()",
        "pendingDefaultAdminDelay()",
        "defaultAdminDelayIncreaseWait()",
        "DEFAULT_ADMIN_ROLE()",
    ] {
        calls.library(function, ());
    }
    erc165(&mut calls);
    scene.calls("ann", roles).library("renounceRole(bytes32,address)", (minter, ann));

    let host = scene.construct("role_host", "construct(address)", (admin,));
    let mut calls = scene.calls("admin", host);
    administrator(&mut calls, minter);
    calls.make(keys::GRANT, (minter, ann, true, n(0), n(10)));
    calls.sdk("tryGrant(bytes32,address)", (minter, bob));
    let mut calls = scene.calls("ann", host);
    calls.sdk("act(bytes32)", (minter,));
    calls.sdk("enter(bytes32,bytes32,bytes32)", (minter, minter, B256::ZERO));

    let signature = "construct(address,uint48,address,uint64)";
    let token = scene.construct("oz_minter", signature, (admin, n(60), ann, TOMORROW));
    let mut calls = scene.calls("ann", token);
    calls.sdk("mint(address,uint256)", (ann, n(5)));
    calls.sdk("MINTER_ROLE()", ());
    erc20_views(&mut calls);
}

/// For a contract whose default administrator is the sender. It gives ann the role.
fn administrator(calls: &mut Calls, role: B256) {
    let [ann, bob, stranger] = accounts(["ann", "bob", "stranger"]);
    calls.make(UNTIL, (role, ann, TOMORROW, n(10)));
    calls.library(UNTIL, (role, bob, TOMORROW, n(10)));
    calls.library("grantRole(bytes32,address)", (role, bob));
    calls.library("revokeRole(bytes32,address)", (role, ann));
    calls.library("getRoleAdmin(bytes32)", (role,));
    calls.library("roleTerms(bytes32,address)", (role, ann));
    for role in [role, B256::ZERO] {
        calls.library("hasRole(bytes32,address)", (role, stranger));
    }
}
