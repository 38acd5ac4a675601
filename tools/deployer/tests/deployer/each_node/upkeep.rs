//! Keepalives, and activations of a program that is deployed.

use alloy_primitives::Address;
use deployer::{Action, Activation, DeploymentError, Placement::Fresh, Status};

use super::Local;
use crate::support::{DAY, large, storing};

fn days_left(local: &Local, program: Address) -> u64 {
    match Status::of(&local.network.rpc, program).unwrap().activation {
        Activation::Active { seconds_left } => seconds_left.div_ceil(DAY),
        _ => 0,
    }
}

#[test]
fn a_keepalive_is_sent_with_its_fee_once_it_is_due_and_during_a_pause() {
    let local = Local::start();
    let program = local.complete(&storing("7"), Fresh).address;
    let plan = || local.planner().keep_alive(program);
    local.set_paused(true);
    local.skip_days(30);
    assert_eq!(plan().unwrap().action(), Action::None);

    local.skip_days(300);
    local.send(plan().unwrap());
    assert_eq!((days_left(&local, program), plan().unwrap().action()), (365, Action::None));

    local.skip_days(366);
    assert!(matches!(plan(), Err(DeploymentError::Frozen { .. })));
    local.set_paused(false);
    assert!(matches!(plan(), Err(DeploymentError::NotActive { .. })));
}

#[test]
fn a_program_ages_on_a_chain_that_makes_no_block() {
    let local = Local::start();
    let program = local.complete(&storing("7"), Fresh).address;
    let latest: serde_json::Value =
        local.network.rpc.request("eth_getBlockByNumber", ("latest", false)).unwrap();
    let then = u64::from_str_radix(&latest["timestamp"].as_str().unwrap()[2..], 16).unwrap();
    local.network.rpc.request::<u64>("evm_setTime", [then + 360 * DAY]).unwrap();
    assert_eq!(days_left(&local, program), 5);
    local.send(local.planner().keep_alive(program).unwrap());
    assert_eq!(days_left(&local, program), 365);
}

#[test]
fn an_expired_program_is_activated_again_and_keeps_its_storage() {
    for program in [storing("7"), large(Some("7"))] {
        let local = Local::start();
        let address = local.complete(&program, Fresh).address;
        assert_eq!(local.planner().activate(address).unwrap().action(), Action::None);
        local.skip_days(366);
        local.send(local.planner().activate(address).unwrap());
        assert_eq!((days_left(&local, address), local.stored(address)), (365, 7));
    }
}
