use stylus_auth::{
    dauth::abi::GrantExpired,
    testing::{send, set_time},
};
use stylus_sdk::testing::TestVM;

use super::*;

alloy_sol_types::sol! {
    function transfer(address to, uint256 value, address authorizer) returns (bool);
}

const ALICE: Address = Address::repeat_byte(0x11);
const SHOP: Address = Address::repeat_byte(0x22);

#[test]
fn a_grant_works_until_it_expires() {
    let vm = TestVM::new();
    let mut token = Token::from(&vm);
    token.constructor(ALICE, U256::from(100)).unwrap();
    set_time(1_000);
    vm.set_sender(ALICE);
    token.grant(SHOP, "transfer", U256::from(2_000)).unwrap();

    vm.set_sender(SHOP);
    let charge = || transferCall { to: SHOP, value: U256::from(30), authorizer: ALICE };
    send(&mut token, charge()).unwrap();
    assert_eq!(token.balance_of(ALICE), U256::from(70));

    set_time(2_000);
    assert!(send(&mut token, charge()).unwrap_err().is::<GrantExpired>());
}
