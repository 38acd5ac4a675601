//! The contracts that the chain starts with.

use alloy_primitives::{Address, B256, Bytes, U256, hex, keccak256};
use devnet::{
    Chain, DEV_ACCOUNT, Receipt, Tx,
    arbos::{DATA_FEE, STYLUS_DEPLOYER, StylusDeployer::*},
};
use node::CREATE2_DEPLOYER;

use crate::client::{program_code, word};

fn init_code() -> Bytes {
    let code = program_code();
    [&[0x60, code.len() as u8][..], &hex!("80 6009 5f 39 5f f3"), &code].concat().into()
}

pub fn plain() -> deployCall {
    deployCall {
        bytecode: init_code(),
        initData: Bytes::new(),
        initValue: U256::ZERO,
        salt: B256::ZERO,
    }
}

fn deploy(chain: &mut Chain, call: &deployCall) -> Receipt {
    let value = DATA_FEE * U256::from(3);
    chain.execute(Tx::call(DEV_ACCOUNT, STYLUS_DEPLOYER, call).value(value)).unwrap()
}

#[test]
fn stylus_deployer_pays_for_one_activation_and_returns_the_rest() {
    let mut chain = node::genesis().unwrap();
    let before = chain.balance(DEV_ACCOUNT);
    for nonce in [1, 2] {
        let program = deploy(&mut chain, &plain()).events::<ContractDeployed>()[0].deployedContract;
        assert_eq!(program, STYLUS_DEPLOYER.create(nonce));
        assert!(chain.send_raw(DEV_ACCOUNT, program, []).is_success());
        assert_eq!(before - chain.balance(DEV_ACCOUNT), DATA_FEE);
    }
}

#[test]
fn a_salt_gives_one_address_once() {
    let mut chain = node::genesis().unwrap();
    let salted = deployCall { salt: word(1), ..plain() };
    let expected = STYLUS_DEPLOYER.create2_from_code(keccak256(word(1)), init_code());
    assert_eq!(deploy(&mut chain, &salted).returns::<deployCall>().unwrap(), expected);
    assert!(deploy(&mut chain, &salted).error::<ContractDeploymentError>().is_some());
}

#[test]
fn a_refused_deployment_leaves_nothing() {
    let mut chain = node::genesis().unwrap();
    let failing = deployCall { initData: Bytes::from([1]), ..plain() };
    assert!(deploy(&mut chain, &failing).error::<ContractInitializationError>().is_some());
    let empty = deployCall { bytecode: Bytes::new(), ..plain() };
    assert!(deploy(&mut chain, &empty).error::<EmptyBytecode>().is_some());
    let stranded = deployCall { initValue: U256::ONE, ..plain() };
    assert!(deploy(&mut chain, &stranded).error::<InitValueButNotInitData>().is_some());
    assert!(chain.code(STYLUS_DEPLOYER.create(1)).is_empty());
}

#[test]
fn the_create2_deployer_takes_a_salt_and_init_code() {
    let mut chain = node::genesis().unwrap();
    let data = [word(1).as_slice(), &init_code()].concat();
    let output = chain.send_raw(DEV_ACCOUNT, CREATE2_DEPLOYER, &data).output;
    let created = Address::from_slice(&output);
    assert_eq!(created, CREATE2_DEPLOYER.create2_from_code(word(1), init_code()));
    assert!(chain.activate(created).is_ok());
    assert!(!chain.send_raw(DEV_ACCOUNT, CREATE2_DEPLOYER, &data).is_success());
}
