//! Delays, guardians and announcements, and roles that were stored before there were any.

use alloy_primitives::{Address, B256, aliases::U48, keccak256};
use alloy_sol_types::{SolCall, SolValue};
use xtask::harness::{
    START, World,
    abi::roles::{IAccessControl::*, IDelayedRoles::*, *},
    account,
};

use crate::storage::{
    formulas::*,
    roles::play_listed,
    scene::{Scene, load},
};

const ADMIN: B256 = B256::ZERO;
const MINTER: B256 = B256::repeat_byte(7);
const GUARDIAN: B256 = B256::repeat_byte(8);

fn announce(contract: Address, call: &impl SolCall) -> scheduleCall {
    scheduleCall::new((contract, call.abi_encode().into(), U48::ZERO))
}

pub fn play(world: &mut World) -> Scene {
    let [admin, ann, bob] = ["admin", "ann", "bob"].map(account);
    let roles = world.construct("delayed_roles", (admin, U48::from(60)));
    world.write(admin, roles, &setRoleDelayCall::new((MINTER, 100)));
    world.write(admin, roles, &setRoleGuardianCall::new((MINTER, GUARDIAN)));
    let calls = [
        announce(roles, &grantRoleCall::new((MINTER, ann))),
        announce(roles, &grantRoleCall::new((MINTER, bob))),
        announce(roles, &revokeRoleCall::new((GUARDIAN, bob))),
    ];
    for call in &calls {
        world.write(admin, roles, call);
    }
    world.write(admin, roles, &cancelCall::new((admin, roles, calls[1].data.clone())));
    world.write(admin, roles, &setRoleDelayCall::new((MINTER, 30)));

    let [grant, cancelled, removal] =
        calls.each_ref().map(|it| keccak256((admin, roles, it.data.clone()).abi_encode_params()));
    let (root, five) = (root("stylus-auth.roles"), |value: u64| number(5, value));
    let (due, once, series) =
        (five(START + 100), number(4, 1_u8), |it: u64| key!(root, "s", number(8, it)));
    let shortening = [number(3, 100_u8), number(3, 30_u8), five(START + 70)].concat();
    let documented = vec![
        (key!(root, "h", ADMIN, admin), word!([1], [0; 20], number(6, 1_u8), [4])),
        (key!(root, "l", ADMIN), word!(admin, number(6, 1_u8))),
        (key!(root, "o"), word!(admin)),
        (key!(root, "d"), word!(number(6, 60_u8))),
        (key!(root, "w", ADMIN), word!([0; 11], due, [0], five(1), five(0), five(3))),
        (key!(root, "w", MINTER), word!(shortening, five(0), [0], five(0), five(2))),
        (key!(root, "w", GUARDIAN), word!([0; 16], [1])),
        (child(key!(root, "w", GUARDIAN), 0), MINTER),
        (key!(root, "r", MINTER), word!(number(3, 100_u8), number(6, START + 100))),
        (key!(root, "g", MINTER), GUARDIAN),
        (key!(root, "p", ADMIN, admin), word!(five(1), five(0), five(3))),
        (key!(root, "p", MINTER, admin), word!(five(0), five(2))),
        (key!(root, "c"), word!(five(3))),
        (series(1), word!(admin, [0])),
        (series(2), word!(admin, [1])),
        (child(series(2), 0), MINTER),
        (series(3), word!(admin, [2])),
        (key!(root, "n", grant), word!(due, once, five(1), five(2))),
        (key!(root, "n", cancelled), word!(five(0), once)),
        (key!(root, "n", removal), word!(due, once, five(3))),
        constructed(),
    ];
    let questions = vec![
        getRoleDelayCall { role: MINTER }.abi_encode(),
        getRoleGuardianCall { role: MINTER }.abi_encode(),
        getScheduleCall { id: grant }.abi_encode(),
        getScheduleCall { id: removal }.abi_encode(),
        getOperationRolesCall { id: grant }.abi_encode(),
        getNonceCall { id: cancelled }.abi_encode(),
    ];
    let sequel = (admin, cancelAllCall::new((admin, vec![MINTER])).abi_encode());
    Scene { name: "delayed_roles", contract: roles, documented, questions, sequel }
}

#[test]
fn roles_that_a_release_stored_work_unchanged_and_can_then_be_given_a_delay() {
    let [admin, ann, cat] = ["admin", "ann", "cat"].map(account);
    let mut world = World::new();
    let Scene { questions, sequel, .. } = play_listed(&mut world);
    for snapshot in [
        include_str!("snapshots/roles_listed.txt"),
        include_str!("snapshots/format-3/roles_listed.txt"),
    ] {
        let [plain, delayed] = ["roles", "delayed_roles"].map(|name| world.install(name));
        for contract in [plain, delayed] {
            load(&mut world, contract, snapshot);
        }
        assert!(world.read(delayed, &canActAtOnceCall::new((MINTER, cat))));
        let grant = grantRoleCall::new((MINTER, ann));
        for data in [&questions[..], &[sequel.1.clone(), grant.abi_encode()], &questions].concat() {
            let [before, now] = [plain, delayed].map(|contract| {
                let receipt = world.send_raw(admin, contract, &data).ok().unwrap().clone();
                let logs = Vec::from_iter(receipt.logs.into_iter().map(|log| log.data));
                (receipt.output, logs, world.slots(contract))
            });
            assert_eq!(now, before);
        }

        world.write(admin, delayed, &setRoleDelayCall::new((MINTER, 100)));
        world.refused::<AccessManagerNotScheduled>(admin, delayed, &grant);
    }
}
