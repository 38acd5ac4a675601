use stylus_auth::{
    dauth::{
        abi::{BudgetEnded, PerCallExceeded, RecipientNotAllowed},
        Budget, Recipients,
    },
    testing::{send, set_time},
};
use stylus_sdk::testing::TestVM;

use super::*;

alloy_sol_types::sol! {
    function transfer(address to, uint256 value, address authorizer) returns (bool);
}

const ALICE: Address = Address::repeat_byte(0x11);
const AGENT: Address = Address::repeat_byte(0x22);
const HELPER: Address = Address::repeat_byte(0x33);
const SHOP: Address = Address::repeat_byte(0x44);

fn pay(token: &mut Token, to: Address, value: u8) -> Result<(), Error> {
    send(token, transferCall { to, value: U256::from(value), authorizer: ALICE }).map(drop)
}

#[test]
fn a_sub_agent_keeps_to_its_terms_and_ends_with_its_agent() {
    let vm = TestVM::new();
    let mut token = Token::from(&vm);
    token.constructor(ALICE, U256::from(100)).unwrap();
    set_time(1_000);

    // 50 a day, 10 at a time, at the shop.
    let budget = Budget {
        grantee: AGENT,
        invokes: "transfer",
        start_at: U256::from(1_000),
        expire_at: U256::MAX,
        allowance: U256::from(50),
        period: 86_400,
        per_call: U256::from(10),
        total: U256::MAX,
        depth: 1,
        recipients: Recipients::Only(&[SHOP]),
    };
    vm.set_sender(ALICE);
    token.grant_budget(budget).unwrap();
    vm.set_sender(AGENT);
    let part = Budget { grantee: HELPER, per_call: U256::from(5), depth: 0, ..budget };
    token.pass_budget(ALICE, part).unwrap();

    vm.set_sender(HELPER);
    pay(&mut token, SHOP, 5).unwrap();
    assert_eq!(token.remaining_allowance(ALICE, AGENT), U256::from(45));
    assert!(pay(&mut token, SHOP, 6).unwrap_err().is::<PerCallExceeded>());
    assert!(pay(&mut token, HELPER, 1).unwrap_err().is::<RecipientNotAllowed>());

    vm.set_sender(ALICE);
    token.revoke(AGENT).unwrap();
    vm.set_sender(HELPER);
    assert!(pay(&mut token, SHOP, 1).unwrap_err().is::<BudgetEnded>());
}
