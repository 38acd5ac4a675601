//! Tokens and payees that call back, on builds with no guard.

use alloy_primitives::{Bytes, U256};
use alloy_sol_types::{SolCall, SolError, SolValue, sol};
use xtask::harness::{
    Recipe, START, World,
    abi::{
        dauth::{AllowanceExceeded, IDAuthLimits::*},
        token::IERC20Granted,
    },
};

use crate::dauth::{subscription::*, support::*};

sol! {
    function callTwice(address host, bytes outer, bytes inner);
}

/// A grantee with an allowance of 10 pays itself 6, and makes `inner` while it is being paid. Returns
/// the reply to that, what the grantee has received and what it has left.
fn pay_around(inner: impl Fn(IERC20Granted::transferCall) -> Vec<u8>) -> (Bytes, u64, u64) {
    let mut token = Token::acting(World::new().with_recipe(Recipe::Reentrant));
    let payee = token.world.solidity(include_str!("Payee.sol"), "Payee", ());
    token.write(HOLDER, &grantLimitedCall { grantee: payee, ..limited(10) });
    // The start of the period is written too.
    token.world.set_time(START + HOUR);
    let outer = IERC20Granted::transferCall { to: payee, ..pay(6) };
    let both = callTwiceCall::new((token.address, outer.abi_encode().into(), inner(outer).into()));
    token.world.write(OTHER, payee, &both);

    let remaining = token.read(&remainingAllowanceCall { authorizer: HOLDER, grantee: payee });
    (token.world.read(payee, &replyCall), token.balance(payee), remaining.to())
}

#[test]
fn a_call_back_cannot_spend_the_allowance_twice() {
    let refusal = AllowanceExceeded { remaining: U256::from(4) }.abi_encode();
    assert_eq!(pay_around(|again| again.abi_encode()), (refusal.into(), 6, 4));
}

#[test]
fn the_outer_call_undoes_nothing_that_a_call_back_spent_or_gave_up() {
    let rest = |it| IERC20Granted::transferCall { value: U256::from(4), ..it }.abi_encode();
    assert_eq!(pay_around(rest), (true.abi_encode().into(), 10, 0));
    let renounce = |_| renounceGrantCall { authorizer: HOLDER }.abi_encode();
    assert_eq!(pay_around(renounce), (true.abi_encode().into(), 6, 0));
}

#[test]
fn a_token_that_calls_back_finds_nothing_due() {
    let (mut token, plan) = paid_in(World::new().with_recipe(Recipe::Reentrant), "Reentering");
    token.world.write(HOLDER, plan, &subscribeCall);
    token.world.set_time(START + HOUR);
    token.world.write(MERCHANT, plan, &COLLECT);
    assert_eq!(token.read(&replyCall), NotDue { paidUntil: START + 2 * HOUR }.abi_encode());
    assert_eq!(token.balance(MERCHANT), 60);
}
