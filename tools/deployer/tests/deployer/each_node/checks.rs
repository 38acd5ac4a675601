//! Deployments that are refused before anything is sent.

use alloy_primitives::{Address, B256, U256};
use deployer::{DeploymentError, Error, Network, Placement::*, Plan, Program, Rpc, Step};
use devnet::{
    DEV_ACCOUNT,
    arbos::{CREATE2_DEPLOYER, DATA_FEE, STYLUS_DEPLOYER},
};

use super::Local;
use crate::support::{constructor, message, scripted_server, storing, without_constructor};

#[test]
fn another_chain_is_refused() {
    let local = Local::start();
    let refusal = message(Network::connect(&local.node.url(), Some(42_161)));
    assert_eq!(refusal, "the RPC URL serves chain 412346, not chain 42161");
}

#[test]
fn a_chain_without_stylus_is_refused() {
    let url = scripted_server(&[r#"{"result": "0x1"}"#, r#"{"result": "0x"}"#]);
    assert!(matches!(Network::connect(&url, None), Err(Error::NoStylus(1))));
}

#[test]
fn what_is_not_a_node_is_refused_without_quoting_the_url() {
    for url in ["", "secret", "ws://127.0.0.1:1/secret"] {
        assert!(matches!(Rpc::new(url), Err(Error::Url)), "{url}");
    }
    let url = scripted_server(&["<html>"]) + "/secret";
    let refusal = message(Network::connect(&url, None));
    assert_eq!(refusal, "the answer to eth_chainId (HTTP 200) is not that of an Ethereum node");

    let plain_http = Local::start();
    let url = plain_http.node.url().replace("http:", "https:") + "/secret";
    let refusal = message(Network::connect(&url, None));
    assert!(refusal.contains("got no answer") && !refusal.contains("secret"), "{refusal}");
}

#[test]
fn the_balance_must_cover_the_fee_and_the_gas() {
    let quote = |balance| {
        let local = Local::start_with(|chain| chain.set_balance(DEV_ACCOUNT, balance));
        local.plan(&storing("7"), Fresh)
    };
    assert!(matches!(quote(U256::ZERO), Err(Error::Balance { .. })));
    let Err(Error::Balance { needed, .. }) = quote(DATA_FEE * U256::from(2)) else {
        panic!("the gas was not counted");
    };
    assert!(matches!(quote(needed - U256::ONE), Err(Error::Balance { .. })));

    let local = Local::start_with(|chain| chain.set_balance(DEV_ACCOUNT, needed));
    assert_eq!(local.stored(local.deploy(&storing("7"), Fresh)), 7);
}

#[test]
fn the_deployer_must_exist_and_behave_as_one() {
    let returns_nothing: &[u8] = &[0x00];
    let returns_another_address = &[0x60, 0x20, 0x5F, 0xF3];
    for code in [&[], returns_nothing, returns_another_address] {
        let local = Local::start_with(|chain| chain.set_code(STYLUS_DEPLOYER, code));
        let refusal = local.plan(&without_constructor(), Shared);
        assert!(matches!(refusal, Err(Error::NoDeployer(STYLUS_DEPLOYER))));
    }
}

#[test]
fn a_deployer_may_be_at_another_address() {
    let elsewhere = Address::repeat_byte(0xDE);
    let local = Local::start_with(|chain| chain.set_code(elsewhere, chain.code(STYLUS_DEPLOYER)));
    let plan = Plan::make(&local.network, DEV_ACCOUNT, elsewhere, &storing("7"), Shared).unwrap();
    let receipt = local.carry_out(plan).unwrap();
    assert_eq!(local.stored(deployer::deployed_address(&receipt, elsewhere).unwrap()), 7);
}

#[test]
fn a_missing_deployer_is_installed_first_if_the_code_has_its_address() {
    let init_code = devnet::init_code(&node::genesis().unwrap().code(STYLUS_DEPLOYER));
    let deployer = CREATE2_DEPLOYER.create2_from_code(B256::ZERO, &init_code);
    let local = Local::start_with(|chain| chain.set_code(STYLUS_DEPLOYER, []));
    let planner = || local.planner().installing_deployer(init_code.clone());
    let refusal = planner().deploy(&storing("7"), Fresh);
    assert!(matches!(refusal, Err(DeploymentError::OtherDeployerCode)));

    let plan = |value| planner().through(deployer).deploy(&storing(value), Fresh);
    assert!(plan("0").err().unwrap().to_string().contains("Zero()"));
    let deployed = local.send(plan("7").unwrap());
    assert_eq!(deployed.sent[0].step, Step::InstallDeployer { address: deployer });
    assert_eq!(deployed.transaction(), Some(deployed.sent[1].transaction));
    assert_eq!((local.stored(deployed.address), plan("8").unwrap().steps().len()), (7, 1));
}

#[test]
fn a_constructor_that_would_revert_is_named() {
    let refusal = message(Local::start().plan(&storing("0"), Fresh));
    assert_eq!(refusal, "the transaction would fail: the constructor reverted with Zero()");
}

#[test]
fn a_module_that_would_not_activate_is_refused() {
    let refusal = Program::new(b"\0asm\x01\0\0\0", constructor(&[], &[]).unwrap());
    assert!(matches!(refusal, Err(Error::Program(_))));
}
