//! Tokens and payees that call back, on builds with no guard.

use alloy_sol_types::SolError;
use xtask::harness::{Recipe, START, World};

use crate::{subscription::*, support::*};

#[test]
fn a_token_that_calls_back_finds_nothing_due() {
    let (mut token, plan) = paid_in(World::new().with_recipe(Recipe::Reentrant), "Reentering");
    token.world.write(HOLDER, plan, &subscribeCall);
    token.world.set_time(START + HOUR);
    token.world.write(MERCHANT, plan, &COLLECT);
    assert_eq!(token.read(&replyCall), NotDue { paidUntil: START + 2 * HOUR }.abi_encode());
    assert_eq!(token.balance(MERCHANT), 60);
}
