//! How to test the keyring, or any contract with keys, without a WASM build.

// The crate is only a cdylib, which a test cannot import.
#[path = "../src/lib.rs"]
pub mod contract;

use alloy_primitives::{aliases::U80, Address};
use alloy_sol_types::SolCall;
use contract::Keyring;
use motsu::prelude::*;
use stylus_auth::{
    keys::{abi::IKeyring::grantKeyCall, Keys, Lock},
    testing::{send, set_time},
};

const CONCERT: Lock = Lock::named("concert");
const LAST_ENTRY: u64 = 2_000_000_000;

#[motsu::test]
fn a_ticket_admits_its_holder_until_it_expires(
    keyring: Contract<Keyring>,
    admin: Address,
    fan: Address,
) {
    keyring.sender(admin).constructor(admin).motsu_unwrap();

    // `send` goes through the router, as a transaction does.
    let ticket = grantKeyCall::new((CONCERT.0, fan, false, U80::from(LAST_ENTRY), U80::from(2)));
    send(&mut *keyring.sender(admin), ticket).motsu_unwrap();

    set_time(LAST_ENTRY);
    assert!(keyring.sender(fan).unlock(CONCERT));
    set_time(LAST_ENTRY + 1);
    assert!(!keyring.sender(fan).unlock(CONCERT));
}
