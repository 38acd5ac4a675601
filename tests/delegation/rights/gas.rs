//! What no number of rights makes dearer.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use devnet::Tx;

use super::support::*;

/// The bound that the manual states for a page of 100 steps, cached or not.
const PAGE_GAS: u64 = 1_250_000;

/// The dearest kind of right: its item takes three words, and its amount two.
fn dearest(number: u64) -> Vec<u8> {
    set(HOT, (5, NFT, U256::MAX - n(number)), VOTE, B256::repeat_byte(1).into())
}

#[test]
fn checks_and_revocations_cost_the_same_whatever_the_vault_and_strangers_have_given() {
    let mut calls = Vec::from(SUBJECTS.map(|subject| (HOT, check(HOT, VAULT, subject, VOTE))));
    calls.extend([
        (VAULT, set(HOT, ERC20, VOTE, n(0))),
        (VAULT, set(HOT, ERC20, VOTE, n(1))),
        (VAULT, V1::revokeDelegateCall { delegate: HOT }.abi_encode()),
        (VAULT, V1::revokeAllDelegatesCall {}.abi_encode()),
        (HOT, V1::revokeSelfCall { vault: VAULT }.abi_encode()),
    ]);
    let mut quiet = Registry::v2();
    quiet.write_raw(VAULT, &set(HOT, ERC20, VOTE, n(9)));
    let mut busy = quiet.clone();
    busy.write(VAULT, &multicall((0..100).map(dearest)));
    for stranger in (1..=20).map(Address::with_last_byte) {
        let renounce = V1::revokeSelfCall { vault: VAULT }.abi_encode();
        busy.write(stranger, &multicall([dearest(0), set(VAULT, ERC20, VOTE, n(1)), renounce]));
    }
    let [quiet, busy] = [quiet, busy].map(|registry| {
        let cost = |(from, data): &(Address, Vec<u8>)| {
            let receipt = registry.world.simulate(Tx::raw(*from, registry.address, data)).unwrap();
            (receipt.ok().unwrap().gas, receipt.output)
        };
        calls.iter().map(cost).collect::<Vec<_>>()
    });
    assert_eq!(quiet, busy);
}

#[test]
fn every_page_of_the_dearest_rights_fits_the_gas_bound() {
    let mut registry = Registry::v2();
    registry.write(VAULT, &multicall((0..200).map(dearest)));
    registry.world.set_all_cached(false);
    let mut most = 0;
    let rows = all_pages(|cursor| {
        let receipt = registry.write(HOT, &getIncomingRightsCall::new((HOT, cursor, 100)));
        most = most.max(receipt.gas);
        let page = receipt.returns::<getIncomingRightsCall>().unwrap();
        (page.rows, page.next)
    });
    println!("the dearest page takes {most} gas");
    assert!(most <= PAGE_GAS);
    let ids = (0..200).map(|number| U256::MAX - n(number));
    assert_eq!(sorted(rows.iter().map(|row| row.tokenId)), sorted(ids));
}
