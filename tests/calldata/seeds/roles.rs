use alloy_primitives::{B256, Bytes, keccak256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::roles::IAccessControl::grantRoleCall;

use super::{TOMORROW, accounts, erc20_views, erc165, keys};
use crate::calldata::scene::{Calls, Contract, Scene, n};

const UNTIL: &str = "grantRoleUntil(bytes32,address,uint80,uint80)";
const BEGIN: &str = "beginDefaultAdminTransfer(address)";

pub fn set_up(scene: &mut Scene) {
    let ([admin, ann, bob], minter) = (accounts(["admin", "ann", "bob"]), keccak256("MINTER_ROLE"));
    with_every_mixin(scene, "roles", minter);
    let delayed = with_every_mixin(scene, "delayed_roles", minter);
    delays(scene, delayed);

    let host = scene.construct("role_host", "construct(address)", (admin,));
    let mut calls = scene.calls("admin", host);
    administrator(&mut calls, minter);
    calls.make(keys::GRANT, (minter, ann, true, n(0), n(10)));
    calls.sdk("tryGrant(bytes32,address)", (minter, bob));
    let mut calls = scene.calls("ann", host);
    calls.sdk("act(bytes32)", (minter,));
    calls.sdk("enter(bytes32,bytes32,bytes32)", (minter, minter, B256::ZERO));

    let host = scene.construct("delayed_host", "construct(address)", (admin,));
    let mut calls = scene.calls("admin", host);
    administrator(&mut calls, minter);
    calls.sdk("grantEach(bytes32,address[])", (minter, vec![ann, bob]));
    scene.calls("ann", host).sdk("actWithBoth(bytes32,bytes32)", (minter, minter));

    // With no delay, since a tag makes an announced call another one.
    let signature = "construct(address,uint48,address,uint64)";
    let token = scene.construct("oz_minter", signature, (admin, n(0), ann, TOMORROW));
    let mut calls = scene.calls("ann", token);
    calls.sdk("mint(address,uint256)", (ann, n(5)));
    calls.sdk("MINTER_ROLE()", ());
    erc20_views(&mut calls);
}

fn with_every_mixin(scene: &mut Scene, name: &'static str, minter: B256) -> Contract {
    let [admin, ann, bob, heir] = accounts(["admin", "ann", "bob", "heir"]);
    let roles = scene.construct(name, "construct(address,uint48)", (admin, n(0)));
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
    roles
}

fn delays(scene: &mut Scene, roles: Contract) {
    const SCHEDULE: &str = "schedule(address,bytes,uint48)";
    const SET_DELAY: &str = "setRoleDelay(bytes32,uint32)";
    let ([admin, ann, bob, stranger], slow) =
        (accounts(["admin", "ann", "bob", "stranger"]), keccak256("SLOW_ROLE"));
    let grant = |account| Bytes::from(grantRoleCall { role: slow, account }.abi_encode());
    let mut calls = scene.calls("admin", roles);
    calls.make(SET_DELAY, (slow, n(60)));
    calls.make(SET_DELAY, (slow, n(30)));
    let id = B256::from_slice(&calls.make(SCHEDULE, (roles.address, grant(ann), n(0)))[..32]);

    calls.library(SCHEDULE, (roles.address, grant(bob), TOMORROW));
    calls.library("cancel(address,address,bytes)", (admin, roles.address, grant(ann)));
    calls.library("cancelAll(address,bytes32[])", (admin, vec![slow]));
    calls.library("hashOperation(address,address,bytes)", (admin, roles.address, grant(ann)));
    for function in ["getSchedule(bytes32)", "getNonce(bytes32)", "getOperationRoles(bytes32)"] {
        calls.library(function, (id,));
    }
    calls.library("expiration()", ());
    calls.library(SET_DELAY, (slow, n(90)));
    calls.library("setRoleGuardian(bytes32,bytes32)", (slow, id));
    for function in [
        "cancelRoleDelayChange(bytes32)",
        "getRoleDelay(bytes32)",
        "getRoleDelayCut(bytes32)",
        "getRoleGuardian(bytes32)",
    ] {
        calls.library(function, (slow,));
    }
    calls.library("canActAtOnce(bytes32,address)", (B256::ZERO, stranger));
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
