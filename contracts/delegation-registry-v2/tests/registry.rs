//! How to test against named rights and amounts under motsu.

// The crate is only a cdylib, which a test cannot import.
#[path = "../src/lib.rs"]
mod contract;

use alloy_primitives::{Address, B256, U256};
use contract::DelegationRegistryV2;
use motsu::prelude::*;
use stylus_auth::delegation::{DelegationRegistry, DelegationRights, Fungible, Scope};

#[motsu::test]
fn a_hot_wallet_stands_for_an_amount_and_one_purpose_until_it_is_revoked(
    registry: Contract<DelegationRegistryV2>,
    vault: Address,
    hot: Address,
    coin: Address,
) {
    let (token, vote) = (Fungible::Erc20(coin), B256::right_padding_from(b"vote"));
    registry.sender(vault).set_delegated_amount(hot, token, vote, U256::from(500)).motsu_unwrap();

    let amount = |rights| registry.sender(hot).delegated_amount(hot, vault, token, rights);
    assert_eq!([amount(vote), amount(B256::ZERO)], [U256::from(500), U256::ZERO]);
    assert!(!registry.sender(hot).check_delegate(hot, vault, Scope::Contract(coin)));

    registry.sender(vault).revoke_delegate(hot).motsu_unwrap();
    assert_eq!(amount(vote), U256::ZERO);
}
