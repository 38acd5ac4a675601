use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{START, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function grantBudget(
        address grantee, string invokes, uint256 startAt, uint256 expireAt, uint256 allowance,
        uint32 period, uint256 perCall, uint256 total, uint8 depth, bool anyRecipient,
        address[] recipients
    ) returns (bool);
    function transfer(address to, uint256 value, address authorizer) returns (bool);
    function balanceOf(address account) returns (uint256);

    error PeriodAllowanceExceeded(uint8 level, uint256 remaining);
    error RecipientNotAllowed(uint8 level, address recipient);
}

const ALICE: Address = Address::repeat_byte(0x11);
const AGENT: Address = Address::repeat_byte(0x22);
const SHOP: Address = Address::repeat_byte(0x44);
const DAY: u32 = 86_400;

#[test]
fn an_agent_spends_its_allowance_each_day_and_only_at_the_shop() {
    let mut chain = chain();
    let token = deploy(&mut chain, &(ALICE, U256::from(100)).abi_encode_params());
    let budget = grantBudgetCall {
        grantee: AGENT,
        invokes: "transfer".into(),
        startAt: U256::from(START),
        expireAt: U256::MAX,
        allowance: U256::from(20),
        period: DAY,
        perCall: U256::from(10),
        total: U256::MAX,
        depth: 0,
        anyRecipient: false,
        recipients: vec![SHOP],
    };
    chain.send(ALICE, token, &budget).ok().unwrap();

    let pay = |to| transferCall { to, value: U256::from(10), authorizer: ALICE };
    assert!(chain.send(AGENT, token, &pay(AGENT)).error::<RecipientNotAllowed>().is_some());
    chain.send(AGENT, token, &pay(SHOP)).ok().unwrap();
    let receipt = chain.send(AGENT, token, &pay(SHOP));
    assert!(receipt.is_success() && receipt.gas < 40_000, "{receipt:?}");
    assert!(chain.send(AGENT, token, &pay(SHOP)).error::<PeriodAllowanceExceeded>().is_some());

    chain.set_time(START + u64::from(DAY));
    chain.send(AGENT, token, &pay(SHOP)).ok().unwrap();
    assert_eq!(chain.view(token, &balanceOfCall { account: SHOP }).unwrap(), U256::from(30));
}
