//! How to test the token under motsu.

extern crate alloc;

// A cdylib cannot be linked, so its source is compiled again.
#[path = "../src/lib.rs"]
pub mod contract;

use alloy_primitives::{Address, U256};
use contract::DAuthToken;
use motsu::prelude::*;
use stylus_auth::{
    dauth::{
        abi::{GrantExpired, IDAuthAdministration::DAuthAdminTransferred},
        DAuth, DAuthAdministration,
    },
    testing::{send, set_time},
};

alloy_sol_types::sol! {
    function transfer(address to, uint256 value, address authorizer) external returns (bool);
}

#[motsu::test]
fn a_grantee_transfers_for_the_holder_until_the_expiry(
    token: Contract<DAuthToken>,
    holder: Address,
    grantee: Address,
    shop: Address,
) {
    set_time(1_000);
    token.sender(holder).constructor(holder, U256::from(100), "Test".into(), "TST".into()).unwrap();
    token.sender(holder).grant(grantee, "transfer", U256::from(2_000)).motsu_unwrap();

    // The overloads are not Rust methods, so they are reached through the router.
    let pay = transferCall { to: shop, value: U256::from(30), authorizer: holder };
    assert_eq!(send(&mut *token.sender(grantee), pay.clone()), Ok((true,)));
    assert_eq!(token.sender(shop).balance_of(shop), U256::from(30));

    set_time(2_000);
    assert!(send(&mut *token.sender(grantee), pay).unwrap_err().is::<GrantExpired>());
}

#[motsu::test]
fn the_first_holder_administers_the_list_until_its_successor_accepts(
    token: Contract<DAuthToken>,
    holder: Address,
    successor: Address,
) {
    token.sender(holder).constructor(holder, U256::from(100), "Test".into(), "TST".into()).unwrap();
    token.assert_emitted(&DAuthAdminTransferred { previousAdmin: Address::ZERO, newAdmin: holder });

    token.sender(holder).transfer_dauth_admin(successor).motsu_unwrap();
    assert!(token.sender(holder).is_dauth_admin(holder));
    token.sender(successor).accept_dauth_admin().motsu_unwrap();
    assert!(!token.sender(holder).is_dauth_admin(holder));
}
