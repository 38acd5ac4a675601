//! Pages, and a delegate with 10,000 unwanted delegations.

use std::{collections::HashSet, sync::LazyLock};

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use devnet::Tx;
use xtask::harness::{
    START,
    abi::delegation::{IDelegationExtensions::*, IERC5639::*, InvalidPageSize},
};

use crate::delegation::support::*;

/// The bound that the manual states for a page of 100 steps, cached or not.
const PAGE_GAS: u64 = 1_000_000;
const STRANGERS: u64 = 9_700;
const LONG_TOKENS: u64 = 300;

/// `HOT` has the dearest kinds of entry. A timed wallet from a vault whose seat is taken needs four
/// reads, and a token with a long id three.
static FLOODED: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::new();
    let timed = batch([switch(OTHER, WALLET, true), until(HOT, WALLET, START + 1).abi_encode()]);
    for number in 0..STRANGERS {
        registry.write(Address::left_padding_from(&(number << 16).to_be_bytes()), &timed);
    }
    let tokens = (0..LONG_TOKENS).map(|n| switch(HOT, (3, NFT, U256::MAX - U256::from(n)), true));
    registry.write(OTHER, &batch(tokens));
    registry
});

#[test]
fn every_page_of_ten_thousand_fits_the_gas_bound() {
    let mut registry = FLOODED.clone();
    registry.world.set_all_cached(false);
    let mut dearest = 0;
    let rows = all_pages(|cursor| {
        let call = getIncomingDelegationsCall { delegate: HOT, cursor, steps: 100 };
        let receipt =
            registry.world.simulate(Tx::call(HOT, registry.address, &call).read_only()).unwrap();
        dearest = dearest.max(receipt.gas);
        let page = receipt.returns::<getIncomingDelegationsCall>().unwrap();
        (page.rows, page.next)
    });
    println!("the dearest page takes {dearest} gas");
    assert!(dearest <= PAGE_GAS);
    assert_eq!((rows.len(), HashSet::<_>::from_iter(&rows).len()), (10_000, 10_000));
}

#[test]
fn an_outgoing_page_fits_the_gas_bound() {
    let mut registry = Registry::new();
    let timed = (0..200).map(|n| until(Address::with_last_byte(n), WALLET, START + 1).abi_encode());
    registry.write(VAULT, &batch(timed));
    let tokens = (0..200).map(|n| switch(HOT, (3, NFT, U256::MAX - U256::from(n)), true));
    registry.write(VAULT, &batch(tokens));
    registry.world.set_all_cached(false);
    let rows = all_pages(|cursor| {
        let receipt =
            registry.write(HOT, &getOutgoingDelegationsCall { vault: VAULT, cursor, steps: 100 });
        assert!(receipt.gas <= PAGE_GAS, "{} gas", receipt.gas);
        let page = receipt.returns::<getOutgoingDelegationsCall>().unwrap();
        (page.rows, page.next)
    });
    assert_eq!(rows.len(), 400);
}

#[test]
fn checks_and_revocations_cost_what_they_did_before_the_flood() {
    let give = batch([switch(HOT, CONTRACT, true), switch(HOT, TOKEN, true)]);
    let calls = [
        (HOT, checkDelegateForAllCall::new((HOT, VAULT)).abi_encode()),
        (HOT, checkDelegateForContractCall::new((HOT, VAULT, NFT)).abi_encode()),
        (HOT, checkDelegateForTokenCall::new((HOT, VAULT, NFT, ID)).abi_encode()),
        (VAULT, switch(HOT, TOKEN, false)),
        (VAULT, revokeDelegateCall { delegate: HOT }.abi_encode()),
        (VAULT, revokeAllDelegatesCall {}.abi_encode()),
        (HOT, revokeSelfCall { vault: VAULT }.abi_encode()),
    ];
    let [quiet, flooded] = [Registry::new(), FLOODED.clone()].map(|mut registry| {
        // So that in both registries the vault is not the first in the delegate's list.
        registry.write_raw(NFT, &switch(HOT, WALLET, true));
        registry.write(VAULT, &give);
        calls.each_ref().map(|(from, data)| {
            let receipt = registry.world.simulate(Tx::raw(*from, registry.address, data)).unwrap();
            (receipt.ok().unwrap().gas, receipt.output)
        })
    });
    assert_eq!(quiet, flooded);
}

#[test]
fn a_cursor_keeps_its_place_when_the_first_delegate_is_revoked_between_pages() {
    let mut registry = Registry::new();
    let delegates = [1, 2, 3].map(Address::repeat_byte);
    registry.write(VAULT, &batch(delegates.map(|delegate| switch(delegate, WALLET, true))));
    let rows = all_pages(|cursor| {
        let page = registry.read(&getOutgoingDelegationsCall { vault: VAULT, cursor, steps: 1 });
        registry.write(VAULT, &revokeDelegateCall { delegate: delegates[0] });
        (page.rows, page.next)
    });
    assert_eq!(sorted(rows.iter().map(|row| row.delegate)), delegates);
}

#[test]
fn a_page_takes_one_to_a_hundred_steps_from_any_cursor() {
    let mut registry = Registry::new();
    registry.write_raw(VAULT, &switch(HOT, TOKEN, true));
    for steps in [0, 101, u32::MAX] {
        registry.refused::<InvalidPageSize>(HOT, &getIncomingDelegationsCall::new((HOT, 0, steps)));
        registry
            .refused::<InvalidPageSize>(HOT, &getOutgoingDelegationsCall::new((VAULT, 0, steps)));
    }
    for cursor in [u64::MAX.into(), u128::MAX] {
        let page = registry.read(&getOutgoingDelegationsCall::new((VAULT, cursor, 100)));
        assert_eq!((page.rows, page.next), (vec![], 0));
    }
}
