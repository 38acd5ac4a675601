use stylus_auth::{
    dauth::{
        abi::{AllowanceExceeded, GrantExpired, NotCallable},
        LimitedGrant,
    },
    testing::{send, set_time},
};
use stylus_sdk::testing::TestVM;

use super::*;

alloy_sol_types::sol! {
    function transfer(address to, uint256 value, address authorizer) returns (bool);
}

const ALICE: Address = Address::repeat_byte(0x11);
const SHOP: Address = Address::repeat_byte(0x22);

/// Alice holds 100 units, and is the sender.
fn token(vm: &TestVM) -> Token {
    let mut token = Token::from(vm);
    token.constructor(ALICE, U256::from(100)).unwrap();
    set_time(1_000);
    vm.set_sender(ALICE);
    token
}

fn charge(token: &mut Token) -> Result<(), Error> {
    send(token, transferCall { to: SHOP, value: U256::from(30), authorizer: ALICE }).map(drop)
}

#[test]
fn a_grant_works_until_it_expires() {
    let vm = TestVM::new();
    let mut token = token(&vm);
    token.grant(SHOP, "transfer", U256::from(2_000)).unwrap();

    vm.set_sender(SHOP);
    charge(&mut token).unwrap();
    assert_eq!(token.balance_of(ALICE), U256::from(70));

    set_time(2_000);
    assert!(charge(&mut token).unwrap_err().is::<GrantExpired>());
}

#[test]
fn a_limited_grant_spends_its_allowance_in_each_period() {
    let vm = TestVM::new();
    let mut token = token(&vm);
    let (expire_at, allowance) = (U256::MAX, U256::from(30));
    let offer =
        LimitedGrant { grantee: SHOP, invokes: "transfer", expire_at, allowance, period: 500 };
    token.grant_limited(offer).unwrap();

    vm.set_sender(SHOP);
    charge(&mut token).unwrap();
    assert!(charge(&mut token).unwrap_err().is::<AllowanceExceeded>());

    set_time(1_500);
    charge(&mut token).unwrap();
}

#[test]
fn a_holder_approves_and_cannot_grant_that() {
    let vm = TestVM::new();
    let mut token = token(&vm);
    token.approve(SHOP, U256::from(5)).unwrap();
    assert_eq!(token.allowance(ALICE, SHOP), U256::from(5));
    assert!(token.grant(SHOP, "approve", U256::MAX).unwrap_err().is::<NotCallable>());
}
