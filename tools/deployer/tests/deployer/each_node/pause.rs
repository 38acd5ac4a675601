//! A chain on which activations are paused.

use deployer::{
    Action, Activation, DeploymentError, Error, Health, Network, Placement::*, Program,
};
use devnet::ArbOs;

use super::Local;
use crate::support::{large, scripted_server, storing, without_constructor};

fn programs() -> [Program; 3] {
    [storing("7"), without_constructor(), large(Some("7"))]
}

#[test]
fn new_code_is_refused_before_anything_is_spent() {
    let local = Local::start_with(|chain| chain.set_activations_paused(true).unwrap());
    assert!(local.network.activations_paused().unwrap());
    for (program, placement) in programs().iter().flat_map(|it| [(it, Fresh), (it, Shared)]) {
        let refusal = local.prepare(program, placement).err().unwrap();
        assert!(matches!(refusal, DeploymentError::Paused { .. }), "{refusal}");
        assert!(refusal.to_string().contains("Active programs still run"));
        let Err(Error::WouldFail(reason)) = local.plan(program, placement) else { panic!() };
        assert!(reason.starts_with("activations are paused"));
    }
    assert_eq!(local.transactions_sent(), 0);
}

#[test]
fn active_code_is_deployed_again_in_one_transaction() {
    for program in programs() {
        let local = Local::start();
        local.complete(&program, Fresh);
        local.set_paused(true);
        for placement in [Fresh, Shared] {
            let deployed = local.complete(&program, placement);
            assert_eq!(deployed.sent.len(), 1);
            let health = Health::of(&local.network, deployed.address).unwrap();
            assert!(matches!(health.status.activation, Activation::Active { .. }));
            assert!(health.activations_paused);
        }
        assert_eq!(local.prepare(&program, Shared).unwrap().action(), Action::None);
    }
}

#[test]
fn installed_code_counts_as_active() {
    let program = large(Some("7"));
    let local = Local::start_with(|chain| {
        chain.set_activations_paused(true).unwrap();
        chain.install_code_at([0xC0; 20].into(), program.program_code()).unwrap();
    });
    assert_eq!(local.stored(local.complete(&program, Fresh).address), 7);
}

#[test]
fn an_expired_program_is_not_offered_reactivation_until_the_pause_ends() {
    let (local, program) = (Local::start(), storing("7"));
    let address = local.complete(&program, Shared).address;
    let health = || Health::of(&local.network, address).unwrap();
    local.set_paused(true);
    local.skip_days(300);
    assert!(health().status.keepalive_value.is_some());

    local.skip_days(66);
    assert_eq!(
        (health().status.activation, health().can_be_activated()),
        (Activation::Expired, false)
    );
    let refusal = local.prepare(&program, Shared);
    assert!(matches!(refusal, Err(DeploymentError::Frozen { address: found }) if found == address));
    assert!(matches!(local.prepare(&program, Fresh), Err(DeploymentError::Paused { .. })));
    assert!(matches!(local.plan(&program, Shared), Err(Error::WouldFail(_))));

    local.set_paused(false);
    assert!(health().can_be_activated());
    assert_eq!(local.prepare(&program, Shared).unwrap().action(), Action::Reactivate);
    assert_eq!(local.complete(&program, Shared).address, address);
    assert!(matches!(health().status.activation, Activation::Active { .. }));
}

#[test]
fn an_outdated_program_is_not_offered_reactivation() {
    let program = storing("7");
    let address = Local::start().complete(&program, Shared).address;
    let local = Local::start_with(|chain| {
        chain.install_code_at(address, program.program_code()).unwrap();
        let record = chain.activation(address).unwrap();
        chain.set_activation(address, devnet::Activation { version: 2, ..record });
        chain.set_activations_paused(true).unwrap();
    });
    assert!(matches!(local.prepare(&program, Shared), Err(DeploymentError::Frozen { .. })));
    assert!(!Health::of(&local.network, address).unwrap().can_be_activated());
}

#[test]
fn only_a_charge_that_cannot_be_paid_is_a_pause() {
    let paused = |gas| {
        let local = Local::start_with(|chain| chain.set_activation_gas(gas).unwrap());
        local.network.activations_paused().unwrap()
    };
    assert_eq!([paused(0), paused(30_000_000), paused(30_000_001)], [false, false, true]);
    assert!(!Local::under(ArbOs::V51).network.activations_paused().unwrap());
}

#[test]
fn a_node_that_does_not_say_is_not_taken_for_open() {
    let url = scripted_server(&[r#"{"error": {"message": "rate limit"}}"#]);
    let network = Network { rpc: deployer::Rpc::new(&url).unwrap(), chain_id: 1 };
    assert!(matches!(network.activations_paused(), Err(Error::Refused { .. })));
}
