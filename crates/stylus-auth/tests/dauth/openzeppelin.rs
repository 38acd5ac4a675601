//! The handlers beside OpenZeppelin's own functions. This needs the `openzeppelin` feature.
#![allow(deprecated, reason = "`Erc20Handlers` must keep working")]

use alloy_primitives::{keccak256, Address, B256, U256};
use motsu::prelude::*;
use openzeppelin_stylus::token::erc20::{Erc20, IErc20};
use stylus_auth::{
    openzeppelin::{Erc20Handlers, WrongErc20Slot},
    Error,
};
use stylus_sdk::{prelude::*, storage::StorageU256};

use crate::{ALICE, BOB};

const ACCOUNTS: [Address; 3] = [Address::ZERO, ALICE, BOB];

macro_rules! token {
    ($name:ident { $($field:ident: $type:ident),+ } $($slot:item)?) => {
        #[storage]
        struct $name {
            $($field: $type,)+
        }

        // SAFETY: a test never nests a token in another.
        unsafe impl TopLevelStorage for $name {}

        #[public]
        impl $name {}

        impl Erc20Handlers for $name {
            $($slot)?

            fn erc20(&mut self) -> &mut Erc20 {
                &mut self.erc20
            }
        }
    };
}

token!(First { erc20: Erc20 });
token!(Misplaced { _before: StorageU256, erc20: Erc20 });
token!(Third { _before: StorageU256, _between: StorageU256, erc20: Erc20 }
    const ERC20_SLOT: U256 = U256::from_limbs([2, 0, 0, 0]);
);

fn books(token: &Erc20) -> Vec<U256> {
    let allowances = ACCOUNTS.map(|owner| ACCOUNTS.map(|spender| token.allowance(owner, spender)));
    let balances = ACCOUNTS.map(|account| token.balance_of(account));
    [&allowances.concat()[..], &balances, &[token.total_supply()]].concat()
}

#[motsu::test]
fn the_handlers_give_openzeppelins_results_errors_events_and_books(
    ours: Contract<First>,
    theirs: Contract<Erc20>,
) {
    ours.sender(ALICE).erc20._mint(ALICE, U256::from(9)).unwrap();
    theirs.sender(ALICE)._mint(ALICE, U256::from(9)).unwrap();
    // Only OpenZeppelin's side is rolled back, so a handler that writes before it refuses differs.
    let agree = |actual: Result<bool, Error>, expected: Result<bool, _>| {
        assert_eq!(actual, expected.map_err(Error::from_revert));
    };
    // The handlers act for their argument, whoever sends.
    let sender = crate::CAROL;
    for value in [U256::ZERO, U256::from(2), U256::MAX, U256::from(10)] {
        for (actor, other) in ACCOUNTS.into_iter().flat_map(|a| ACCOUNTS.map(|b| (a, b))) {
            let actual = ours.sender(sender).approve_as(actor, other, value);
            agree(actual, theirs.sender(actor).approve(other, value));
            let actual = ours.sender(sender).transfer_as(actor, other, value);
            agree(actual, theirs.sender(actor).transfer(other, value));
            for (to, spent) in [(Address::ZERO, U256::ZERO), (BOB, U256::from(1))] {
                let actual = ours.sender(sender).transfer_from_as(other, actor, to, spent);
                agree(actual, theirs.sender(other).transfer_from(actor, to, spent).motsu_res());
            }
            assert_eq!(books(&ours.sender(sender).erc20), books(&theirs.sender(sender)));
        }
    }
    assert_eq!(ours.all_events(), theirs.all_events());
}

#[motsu::test]
fn approve_finds_a_token_that_is_not_the_first_field(token: Contract<Third>) {
    assert_eq!(token.sender(BOB).approve_as(ALICE, BOB, U256::from(5)), Ok(true));
    assert_eq!(token.sender(BOB).erc20.allowance(ALICE, BOB), U256::from(5));
}

#[motsu::test]
fn a_wrong_slot_is_refused_whatever_the_allowance_was_and_is_put_back(token: Contract<Misplaced>) {
    let of_alice = keccak256([ALICE.into_word(), B256::with_last_byte(1)].concat());
    let wrong = keccak256([BOB.into_word(), of_alice].concat());
    // The allowance is zero: these are the same, its complement, and neither.
    for value in [U256::ZERO, U256::MAX, U256::from(5)] {
        assert_eq!(token.sender(BOB).approve_as(ALICE, BOB, value), Err(WrongErc20Slot {}.into()));
        assert_eq!(token.sender(BOB).vm().storage_load_bytes32(wrong.into()), B256::ZERO);
    }
}
