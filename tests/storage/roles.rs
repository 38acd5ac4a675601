//! Roles, on a host with lists and one default administrator, and on one with neither.

use alloy_primitives::{
    B256,
    aliases::{U48, U80},
    keccak256,
};
use alloy_sol_types::{SolCall, SolValue};
use xtask::harness::{
    START, World,
    abi::roles::{IAccessControlDefaultAdminRules as Rules, *},
    account,
};

use crate::storage::{formulas::*, scene::Scene};

const ADMIN: B256 = B256::ZERO;
const MINTER: B256 = B256::repeat_byte(7);
const END: u64 = START + 100;

/// The host that has lists also has one default administrator.
fn holder_word(expiration: u64, uses: u64, position: u64) -> B256 {
    let settings = if position == 0 { 1 } else { 4 };
    word!([1], number(10, expiration), number(10, uses), number(6, position), [settings])
}

fn grant(to: &str, expiration: u64, uses: u64) -> IRoleTerms::grantRoleUntilCall {
    IRoleTerms::grantRoleUntilCall::new((
        MINTER,
        account(to),
        U80::from(expiration),
        U80::from(uses),
    ))
}

pub fn play_listed(world: &mut World) -> Scene {
    let [admin, ann, bob, cat, heir] = ["admin", "ann", "bob", "cat", "heir"].map(account);
    let (roles, other) = (world.construct("roles", (admin, U48::from(60))), B256::repeat_byte(8));
    for grant in [grant("ann", 0, 0), grant("bob", END, 3), grant("cat", 0, 0)] {
        world.write(admin, roles, &grant);
    }
    world.write(admin, roles, &IAccessControl::revokeRoleCall::new((MINTER, ann)));
    world.write(admin, roles, &IRoleHierarchy::setRoleAdminCall::new((other, MINTER)));
    world.write(admin, roles, &Rules::beginDefaultAdminTransferCall::new((heir,)));
    world.write(admin, roles, &Rules::changeDefaultAdminDelayCall::new((U48::from(20),)));

    let (root, six) = (root("stylus-auth.roles"), |value: u64| number(6, value));
    let documented = vec![
        (key!(root, "h", ADMIN, admin), holder_word(0, 0, 1)),
        (key!(root, "l", ADMIN), word!(admin, six(1), six(0))),
        (key!(root, "h", MINTER, cat), holder_word(0, 0, 1)),
        (key!(root, "h", MINTER, bob), holder_word(END, 3, 2)),
        (key!(root, "l", MINTER), word!(cat, six(2), six(1))),
        (child(key!(root, "l", MINTER), 2), word!(bob)),
        (key!(root, "a", other), MINTER),
        (key!(root, "o"), word!(admin)),
        (key!(root, "t"), word!(heir, six(START + 60))),
        (key!(root, "d"), word!(six(60), six(20), six(START + 40))),
        constructed(),
    ];
    let questions = vec![
        IRoleTerms::roleTermsCall::new((MINTER, bob)).abi_encode(),
        IRoleMembers::getRoleMembersCall::new((MINTER,)).abi_encode(),
        IAccessControl::getRoleAdminCall::new((other,)).abi_encode(),
        Rules::defaultAdminCall {}.abi_encode(),
        Rules::pendingDefaultAdminCall {}.abi_encode(),
        Rules::defaultAdminDelayCall {}.abi_encode(),
        Rules::pendingDefaultAdminDelayCall {}.abi_encode(),
    ];
    let sequel = (admin, IAccessControl::revokeRoleCall::new((MINTER, cat)).abi_encode());
    Scene { name: "roles", contract: roles, documented, questions, sequel }
}

pub fn play_unlisted(world: &mut World) -> Scene {
    let [admin, ann] = ["admin", "ann"].map(account);
    let host = world.construct("role_host", (admin,));
    world.write(admin, host, &grant("ann", END, 3));

    let (roles, admin_lock) = (root("stylus-auth.roles"), keccak256("admin".abi_encode()));
    let documented = vec![
        (key!(roles, "h", ADMIN, admin), holder_word(0, 0, 0)),
        (key!(roles, "h", MINTER, ann), holder_word(END, 3, 0)),
        (key!(root("stylus-auth.keys"), "k", admin_lock, epoch(0), admin), word!([1, 1])),
        constructed(),
    ];
    let questions = vec![IRoleTerms::roleTermsCall::new((MINTER, ann)).abi_encode()];
    let sequel = (admin, grant("ann", 0, 0).abi_encode());
    Scene { name: "role_host", contract: host, documented, questions, sequel }
}
