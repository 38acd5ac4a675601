//! Reports on a program's health.

use alloy_primitives::{Address, U256};
use deployer::{Activation, Error, Health, Placement::Fresh, Result, Status};
use devnet::{
    Chain,
    arbos::{CACHE_MANAGER, DATA_FEE, STYLUS_DEPLOYER},
};

use super::Local;
use crate::support::{DAY, storing, wasm};

const PROGRAM: Address = Address::repeat_byte(0xC0);

fn status_after(change: impl FnOnce(&mut Chain)) -> Result<Status> {
    Status::of(&Local::start_with(change).network.rpc, PROGRAM)
}

#[test]
fn a_program_ages_until_it_expires() {
    let local = Local::start();
    let address = local.deploy(&storing("7"), Fresh);
    let status = || Status::of(&local.network.rpc, address).unwrap();
    let fresh = status();
    assert_eq!(
        (fresh.keepalive_value, fresh.cached, fresh.least_bid),
        (None, false, Some(U256::ZERO))
    );
    let shape = devnet::shape(&wasm()).unwrap();
    assert_eq!(fresh.cache_saving, Some(shape.entry_gas(false) - shape.entry_gas(true)));

    local.skip_days(300);
    let Activation::Active { seconds_left } = status().activation else { panic!("not active") };
    assert_eq!(seconds_left.div_ceil(DAY), 65);
    assert!(status().keepalive_value.unwrap() >= DATA_FEE);

    local.skip_days(66);
    assert_eq!(status().activation, Activation::Expired);
}

#[test]
fn each_reason_for_not_answering_is_told_apart() {
    let never = status_after(|chain| chain.set_code(PROGRAM, storing("7").code));
    assert_eq!(never.unwrap().activation, Activation::Never);

    let outdated = status_after(|chain| {
        chain.install_at(PROGRAM, &wasm()).unwrap();
        let record = chain.activation(PROGRAM).unwrap();
        chain.set_activation(PROGRAM, devnet::Activation { version: 1, ..record });
    });
    assert_eq!(outdated.unwrap().activation, Activation::Outdated { version: 1, current: 3 });

    assert!(matches!(status_after(|_| ()), Err(Error::NoCode(PROGRAM))));
    let evm = status_after(|chain| chain.set_code(PROGRAM, chain.code(STYLUS_DEPLOYER)));
    assert!(matches!(evm, Err(Error::NotAProgram(PROGRAM))));
}

#[test]
fn only_code_that_the_chain_would_refuse_is_blamed() {
    let health = |code: &[u8]| {
        let local = Local::start_with(|chain| chain.set_code(PROGRAM, code));
        Health::of(&local.network, PROGRAM).unwrap()
    };
    assert!(health(&storing("7").code).can_be_activated());
    let empty = devnet::deployed_code(b"\0asm\x01\0\0\0").unwrap();
    assert!(health(&empty).activation_refusal.unwrap().contains("must export"));
}

#[test]
fn a_cache_manager_without_an_auction_does_not_stop_the_report() {
    let status = status_after(|chain| {
        chain.install_at(PROGRAM, &wasm()).unwrap();
        chain.set_code(CACHE_MANAGER, [0x5F, 0x5F, 0xFD]);
    });
    assert!(matches!(status, Ok(Status { cached: true, least_bid: None, .. })));
}
