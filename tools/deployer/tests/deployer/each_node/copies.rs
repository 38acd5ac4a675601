//! Code that is stored without being activated.

use alloy_primitives::{Address, U256, keccak256};
use deployer::{Action, Activation, DeploymentError, Health, Placement::*, Program, Step};
use devnet::{ArbOs, arbos::CREATE2_DEPLOYER};

use super::Local;
use crate::support::{large, storing, without_constructor};

fn store(local: &Local, program: &Program) -> Address {
    local.send(local.planner().store_code(program.program_code()).unwrap()).address
}

#[test]
fn once_a_copy_is_activated_the_contract_is_deployed_beside_it_during_the_pause() {
    for program in [storing("7"), without_constructor(), large(Some("7"))] {
        let local = Local::start_with(|chain| chain.set_activations_paused(true).unwrap());
        let plan = || local.planner().store_code(program.program_code()).unwrap();
        assert_eq!(plan().code_hash(), keccak256(&program.code));
        let copy = store(&local, &program);
        let health = |address| Health::of(&local.network, address).unwrap();
        assert_eq!(health(copy).code.as_ref(), Some(program.program_code()));
        assert_eq!(health(copy).status.activation, Activation::Never);
        assert_eq!((plan().action(), plan().existing_address()), (Action::None, Some(copy)));
        assert!(matches!(local.prepare(&program, Fresh), Err(DeploymentError::Paused { .. })));

        local.set_paused(false);
        local.send(local.planner().activate(copy).unwrap());
        local.set_paused(true);
        for placement in [Fresh, Shared] {
            let deployed = local.complete(&program, placement);
            assert_eq!(deployed.sent.len(), 1);
            assert!(deployed.address != copy && !health(deployed.address).is_copy);
        }
        assert!(health(copy).is_copy);
    }
}

#[test]
fn a_copy_has_the_slot_set_by_which_the_sdk_refuses_a_constructor() {
    let local = Local::start();
    let slot = (store(&local, &storing("7")), keccak256("stylus_constructor"));
    assert_eq!(local.network.rpc.request::<U256>("eth_getStorageAt", slot).unwrap(), U256::MAX);
}

#[test]
fn without_the_create2_deployer_only_code_in_one_piece_can_be_stored() {
    let local = Local::start_with(|chain| chain.set_code(CREATE2_DEPLOYER, []));
    let plan = local.planner().store_code(storing("7").program_code()).unwrap();
    assert!(matches!(plan.steps()[..], [Step::Copy { .. }]));
    assert_eq!(local.network.rpc.code(local.send(plan).address).unwrap(), storing("7").code);

    let refusal = local.planner().store_code(large(None).program_code());
    assert!(matches!(refusal, Err(DeploymentError::NoCreate2Deployer)));
}

#[test]
fn code_that_is_active_or_could_never_be_is_not_stored() {
    let (local, program) = (Local::start(), storing("7"));
    local.complete(&program, Fresh);
    let refusal = local.planner().store_code(program.program_code());
    assert!(matches!(refusal, Err(DeploymentError::AlreadyActive { .. })));

    let empty = devnet::ProgramCode::compress(b"\0asm\x01\0\0\0").unwrap();
    assert!(local.planner().store_code(&empty).err().unwrap().to_string().contains("would fail"));
    let old = Local::under(ArbOs::V51);
    let refusal = old.planner().store_code(large(None).program_code());
    assert!(matches!(refusal, Err(DeploymentError::NoFragments { .. })));
}
