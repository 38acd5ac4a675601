//! Bad input reverts and changes nothing.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolError};
use devnet::{Outcome, Tx};
use xtask::harness::{
    START,
    abi::{
        common::{MalformedCalldata, ValueNotAccepted},
        delegation::{IERC5639::checkDelegateForAllCall, InvalidScope},
    },
};

use crate::delegation::support::*;

#[track_caller]
fn assert_reverts(data: &[u8], value: u8, error: &[u8]) {
    let Registry { mut world, address } = Registry::new();
    world.set_balance(VAULT, U256::from(1));
    let receipt = world.execute(Tx::raw(VAULT, address, data).value(U256::from(value))).unwrap();
    assert_eq!((receipt.outcome, &receipt.output[..]), (Outcome::Revert, error));
    assert!(world.slots(address).is_empty() && world.balance(address).is_zero());
}

#[test]
fn an_unknown_or_missing_selector_reverts() {
    for data in [&[0xde, 0xad, 0xbe, 0xef][..], &switch(HOT, WALLET, true)[..3], &[]] {
        assert_reverts(data, 0, &[]);
        assert_reverts(data, 1, &[]);
    }
}

#[test]
fn short_calldata_is_refused() {
    let data = switch(HOT, TOKEN, true);
    for len in [4, 36, data.len() - 1] {
        assert_reverts(&data[..len], 0, &MalformedCalldata::SELECTOR);
    }
}

#[test]
fn dirty_padding_is_refused() {
    let (standard, timed) = (switch(HOT, WALLET, true), until(HOT, WALLET, NEVER).abi_encode());
    // Above an address, a `bool` of 2, above a `uint8` and above a `uint64`.
    for (data, byte) in [(&standard, 11), (&standard, 63), (&timed, 30), (&timed, 151)] {
        let mut data = data.clone();
        data[4 + byte] = 2;
        assert_reverts(&data, 0, &MalformedCalldata::SELECTOR);
    }
}

#[test]
fn attached_value_is_refused() {
    let write = switch(HOT, WALLET, true);
    let read = checkDelegateForAllCall::new((HOT, VAULT)).abi_encode();
    for data in [batch([write.clone()]).abi_encode(), batch([]).abi_encode(), write, read] {
        assert_reverts(&data, 1, &ValueNotAccepted::SELECTOR);
    }
}

#[test]
fn an_unknown_type_or_a_stray_field_is_refused() {
    let mut registry = Registry::new();
    for scope in
        [(0, NFT, ID), (4, NFT, ID), (1, NFT, U256::ZERO), (1, Address::ZERO, ID), (2, NFT, ID)]
    {
        registry.refused::<InvalidScope>(VAULT, &until(HOT, scope, START + 1));
    }
}
