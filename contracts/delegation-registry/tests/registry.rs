//! How to test against the registry under motsu.

// The crate is only a cdylib, which a test cannot import.
#[path = "../src/lib.rs"]
mod contract;

use alloy_primitives::{Address, U256};
use contract::DelegationRegistry;
use motsu::prelude::*;
use stylus_auth::{
    delegation::{DelegationRegistry as _, Scope},
    testing::set_time,
    Expiry,
};

#[motsu::test]
fn a_hot_wallet_stands_for_its_vault_until_the_expiry(
    registry: Contract<DelegationRegistry>,
    vault: Address,
    hot: Address,
    nft: Address,
) {
    set_time(1_000);
    registry.sender(vault).delegate_until(hot, Scope::Contract(nft), Expiry(2_000)).motsu_unwrap();

    let token = Scope::Token(nft, U256::from(7));
    assert!(registry.sender(hot).check_delegate(hot, vault, token));
    assert!(!registry.sender(hot).check_delegate(hot, vault, Scope::Wallet));

    set_time(2_000);
    assert!(!registry.sender(hot).check_delegate(hot, vault, token));
}
