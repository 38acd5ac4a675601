//! Deployments of several transactions.

use alloy_primitives::{B256, Bytes, U256, keccak256};
use alloy_sol_types::SolCall;
use deployer::{
    Activation, Deployment, DeploymentError, Error, Health, Key, Placement::*, Program, Status,
    Step,
};
use devnet::{
    ArbOs, DEV_ACCOUNT, ProgramCode,
    arbos::{CREATE2_DEPLOYER, STYLUS_DEPLOYER, StylusDeployer::deployCall},
    fragment_address, init_code,
};
use serde_json::Value;

use super::Local;
use crate::support::{constructor, large, wasm, without_constructor};

fn transaction(local: &Local, hash: Option<B256>) -> (Value, Bytes) {
    let found: Value = local.network.rpc.request("eth_getTransactionByHash", [hash]).unwrap();
    (found["to"].clone(), found["input"].as_str().unwrap().parse().unwrap())
}

#[test]
fn fragments_go_first_and_then_the_root_with_its_constructor_within_the_quote() {
    let (local, program) = (Local::start(), large(Some("7")));
    let (before, prepared) = (local.balance(), local.prepare(&program, Fresh).unwrap());
    use Step::{Deploy, Fragment};
    let steps = prepared.steps();
    assert!(matches!(steps[..], [Fragment { number: 1, .. }, Fragment { .. }, Deploy { .. }]));
    assert_eq!((local.transactions_sent(), prepared.code_hash()), (0, keccak256(&program.code)));

    let (quote, mut announced) = (prepared.most_cost(), Vec::new());
    let deployed = prepared.send(&local.network.rpc, &Key::dev(), |step, _| announced.push(step));
    let deployed = deployed.unwrap();
    assert_eq!((announced, local.stored(deployed.address)), (steps, 7));
    assert!((quote / U256::from(3)..quote).contains(&(before - local.balance())));

    let call = deployCall::abi_decode(&transaction(&local, deployed.transaction()).1).unwrap();
    assert_eq!(call.bytecode, init_code(&program.code));
    let health = Health::of(&local.network, deployed.address).unwrap();
    assert_eq!(health.code.as_ref(), Some(program.program_code()));
    let fragment = fragment_address(&program.program_code().fragments()[0]);
    assert!(matches!(Status::of(&local.network.rpc, fragment), Err(Error::NotAProgram(_))));
}

#[test]
fn a_fresh_program_without_a_constructor_is_a_plain_creation_and_an_activation() {
    for (program, transactions) in [(without_constructor(), 2), (large(None), 4)] {
        let local = Local::start();
        let deployed = local.complete(&program, Fresh);
        assert_eq!(local.transactions_sent(), transactions);
        let creation = transaction(&local, deployed.transaction());
        assert_eq!(creation, (Value::Null, init_code(&program.code)));
        let status = Status::of(&local.network.rpc, deployed.address).unwrap();
        assert!(matches!(status.activation, Activation::Active { .. }));
    }
}

#[test]
fn a_shared_address_is_the_same_on_chains_with_other_ids_and_pasts() {
    let other = Local::start_with(|chain| {
        chain.set_chain_id(421_614);
        chain.set_nonce(DEV_ACCOUNT, 9);
    });
    let program = large(Some("7"));
    let address = Local::start().complete(&program, Shared).address;
    assert_eq!(other.complete(&program, Shared).address, address);
    assert_eq!(other.prepare(&program, Shared).unwrap().existing_address(), Some(address));
}

#[test]
fn only_a_fresh_program_can_do_without_the_create2_deployer() {
    let local = Local::start_with(|chain| chain.set_code(CREATE2_DEPLOYER, []));
    let program = large(Some("7"));
    assert!(matches!(local.prepare(&program, Shared), Err(DeploymentError::NoCreate2Deployer)));
    assert_eq!(local.stored(local.complete(&program, Fresh).address), 7);
}

#[test]
fn what_would_fail_at_the_end_is_refused_at_the_start() {
    let local = Local::start();
    let refusal = local.prepare(&large(Some("0")), Fresh).err().unwrap().to_string();
    assert_eq!(refusal, "the transaction would fail: the constructor reverted with Zero()");

    let quote = local.prepare(&large(Some("7")), Fresh).unwrap().most_cost();
    let poor = Local::start_with(|chain| chain.set_balance(DEV_ACCOUNT, quote - U256::ONE));
    let refusal = poor.prepare(&large(Some("7")), Fresh);
    assert!(
        matches!(refusal, Err(DeploymentError::Other(Error::Balance { needed, .. })) if needed == quote)
    );
    assert!(matches!(local.plan(&large(Some("7")), Fresh), Err(Error::WouldFail(_))));
}

#[test]
fn an_interrupted_run_says_what_was_sent_and_the_next_goes_on_from_there() {
    let (local, program) = (Local::start(), large(Some("7")));
    let mut hashes = Vec::new();
    let prepared = local.prepare(&program, Fresh).unwrap();
    let outcome = prepared.send(&local.network.rpc, &Key::dev(), |step, hash| {
        hashes.push(hash);
        local.set_paused(matches!(step, Step::Deploy { .. }));
    });
    let error = outcome.unwrap_err();
    assert!(hashes.iter().all(|hash| error.to_string().contains(&hash.to_string())), "{error}");
    assert!(matches!(error, DeploymentError::Interrupted { sent, .. } if sent.len() == 2));

    local.set_paused(false);
    let deployed = local.complete(&program, Fresh);
    assert_eq!((deployed.sent.len(), local.stored(deployed.address)), (1, 7));
}

#[test]
fn a_chain_without_fragments_is_refused_with_the_reason() {
    let local = Local::under(ArbOs::V51);
    let program = large(Some("7"));
    let refusal =
        Deployment::prepare(&local.network, DEV_ACCOUNT, STYLUS_DEPLOYER, &program, Fresh);
    let refusal = refusal.err().unwrap().to_string();
    assert!(refusal.contains("has no fragments") && refusal.contains("ArbOS 60"), "{refusal}");
    assert_eq!(local.complete(&without_constructor(), Fresh).sent.len(), 2);
}

#[test]
fn compressed_bytes_are_sent_as_they_are_given() {
    // A stream that stores the module as it is, which no compressor at quality 11 would write.
    let wasm = wasm();
    let head = ((wasm.len() as u32 - 1) << 4 | 1 << 20).to_le_bytes();
    let code = Bytes::from([&[0xEF, 0xF0, 0, 0], &head[..3], &wasm, &[3]].concat());
    let given = ProgramCode::Whole(code.clone());
    let program = Program::from_code(given, constructor(&[], &[]).unwrap()).unwrap();
    let local = Local::start();
    assert_eq!(local.network.rpc.code(local.complete(&program, Fresh).address).unwrap(), code);
}
