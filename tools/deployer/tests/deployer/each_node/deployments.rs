//! Deployments that go ahead.

use std::time::Duration;

use alloy_primitives::U256;
use deployer::{Activation, Error, Key, Placement::*, Plan, Rpc, Status};
use devnet::arbos::{ACTIVATION_GAS, DATA_FEE, STYLUS_DEPLOYER};

use super::Local;
use crate::support::{scripted_server, storing, without_constructor};

#[test]
fn one_transaction_deploys_activates_and_constructs_within_its_quote() {
    let local = Local::start();
    let before = local.balance();
    let Ok(Plan::Deploy(quoted)) = local.plan(&storing("7"), Fresh) else { panic!("no plan") };

    let address = local.deploy(&storing("7"), Fresh);
    assert_eq!((local.stored(address), local.transactions_sent()), (7, 1));
    assert_eq!(local.network.rpc.code(address).unwrap(), storing("7").code);
    assert!((DATA_FEE..quoted.most_cost()).contains(&(before - local.balance())));
}

#[test]
fn code_that_is_active_already_is_not_activated_again() {
    let local = Local::start();
    let first = local.deploy(&storing("7"), Fresh);
    let before = local.balance();
    let receipt = local.carry_out(local.plan(&storing("7"), Fresh).unwrap()).unwrap();
    let gas = receipt.gas_used.to::<u64>();
    assert!(gas < ACTIVATION_GAS);
    assert_eq!(before - local.balance(), U256::from(gas * 100_000_000));
    assert_ne!(local.deploy(&storing("7"), Fresh), first);
}

#[test]
fn a_shared_address_is_the_same_on_chains_with_other_ids_and_pasts() {
    let other = Local::start_with(|chain| chain.set_chain_id(421_614));
    other.deploy(&storing("7"), Fresh);
    let program = without_constructor();
    assert_eq!(Local::start().deploy(&program, Shared), other.deploy(&program, Shared));
}

#[test]
fn a_shared_program_is_found_and_if_need_be_reactivated() {
    let (local, program) = (Local::start(), storing("7"));
    let address = local.deploy(&program, Shared);
    assert!(matches!(local.plan(&program, Shared), Ok(Plan::Found(found)) if found == address));

    local.skip_days(366);
    let plan = local.plan(&program, Shared).unwrap();
    assert!(matches!(plan, Plan::Reactivate(found, _) if found == address));
    local.carry_out(plan).unwrap();
    let activation = Status::of(&local.network.rpc, address).unwrap().activation;
    assert!(matches!(activation, Activation::Active { .. }));
}

#[test]
fn a_transaction_that_fails_after_its_rehearsal_is_reported() {
    let local = Local::start();
    let plan = local.plan(&storing("7"), Fresh).unwrap();
    local.network.rpc.request::<()>("anvil_setCode", (STYLUS_DEPLOYER, "0x5f5ffd")).unwrap();
    assert!(matches!(local.carry_out(plan), Err(Error::Failed(_))));
}

#[test]
fn a_send_without_an_answer_is_not_called_a_failure() {
    let local = Local::start();
    let Ok(Plan::Deploy(transaction)) = local.plan(&storing("7"), Fresh) else { panic!("no plan") };
    let rpc =
        Rpc::new(&scripted_server(&["Gateway timeout"])).unwrap().with_patience(Duration::ZERO);
    let mut announced = None;
    let outcome = transaction.send(&rpc, &Key::dev(), |hash| announced = Some(hash));
    assert!(matches!(outcome, Err(Error::Unconfirmed { hash, .. }) if Some(hash) == announced));
}
