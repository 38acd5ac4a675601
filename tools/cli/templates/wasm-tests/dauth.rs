use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{START, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function grant(address grantee, string invokes, uint256 expireAt) returns (bool);
    function transfer(address to, uint256 value, address authorizer) returns (bool);
    function balanceOf(address account) returns (uint256);

    error GrantExpired(address authorizer, address grantee);
}

const ALICE: Address = Address::repeat_byte(0x11);
const SHOP: Address = Address::repeat_byte(0x22);

#[test]
fn a_grantee_spends_until_the_grant_expires() {
    let mut chain = chain();
    let token = deploy(&mut chain, &(ALICE, U256::from(100)).abi_encode_params());
    let expiry = START + 3_600;
    let grant =
        grantCall { grantee: SHOP, invokes: "transfer".into(), expireAt: U256::from(expiry) };
    chain.send(ALICE, token, &grant).ok().unwrap();

    let charge = transferCall { to: SHOP, value: U256::from(30), authorizer: ALICE };
    chain.set_time(expiry - 1);
    let receipt = chain.send(SHOP, token, &charge);
    assert!(receipt.is_success() && receipt.gas < 40_000, "{receipt:?}");
    assert_eq!(chain.view(token, &balanceOfCall { account: ALICE }).unwrap(), U256::from(70));

    chain.set_time(expiry);
    assert!(chain.send(SHOP, token, &charge).error::<GrantExpired>().is_some());
}
