//! The handlers from before `Placed` still work, and those that probe storage draw a warning.
#![deny(unfulfilled_lint_expectations)]

extern crate alloc;

use alloy_primitives::{Address, U256};
use motsu::prelude::*;
use openzeppelin_stylus::token::{
    erc1155::{Erc1155, IErc1155},
    erc20::{Erc20, IErc20},
    erc721::{Erc721, IErc721},
};
#[expect(deprecated)]
use stylus_auth::openzeppelin::Erc1155As;
#[expect(deprecated)]
use stylus_auth::openzeppelin::Erc20As;
use stylus_auth::{
    openzeppelin::{Erc721As, Placed, TokenNotFound},
    testing::actor,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageArray, StorageU256},
};

use crate::ONE;

#[storage]
struct Tokens {
    nft: Erc721,
    coins: Erc20,
    items: Erc1155,
    placed: Placed<Erc20>,
    _between: StorageArray<StorageU256, 256>,
    distant: Erc20,
}

// SAFETY: no other struct holds it.
unsafe impl TopLevelStorage for Tokens {}

#[public]
impl Tokens {}

#[expect(deprecated)]
fn approve_and_spend(token: &mut impl Erc20As, alice: Address, bob: Address) {
    token.approve_as(actor(alice), bob, U256::from(5)).unwrap();
    token.transfer_from_as(actor(bob), alice, bob, U256::from(2)).unwrap();
    token.transfer_as(actor(alice), bob, ONE).unwrap();
}

#[motsu::test]
fn the_erc20_trait_serves_a_bare_token_and_a_placed_one(
    tokens: Contract<Tokens>,
    alice: Address,
    bob: Address,
) {
    let Tokens { coins, placed, .. } = &mut *tokens.sender(alice);
    coins._mint(alice, U256::from(10)).unwrap();
    placed._mint(alice, U256::from(10)).unwrap();
    approve_and_spend(coins, alice, bob);
    approve_and_spend(placed, alice, bob);
    for token in [&*coins, &**placed] {
        let books = [token.balance_of(alice), token.balance_of(bob), token.allowance(alice, bob)];
        assert_eq!(books, [7, 3, 3].map(U256::from));
    }
}

#[motsu::test]
#[allow(deprecated)]
fn bare_nfts_and_items_move(tokens: Contract<Tokens>, alice: Address, bob: Address) {
    let Tokens { nft, items, .. } = &mut *tokens.sender(alice);
    nft._mint(alice, ONE).unwrap();
    nft.transfer_from_as(actor(alice), alice, bob, ONE).unwrap();
    assert_eq!(nft.owner_of(ONE).ok(), Some(bob));

    items._mint(alice, ONE, ONE, &vec![].into()).unwrap();
    items.safe_transfer_from_as(actor(alice), alice, bob, ONE, ONE, vec![].into()).unwrap();
    assert_eq!([alice, bob].map(|holder| items.balance_of(holder, ONE)), [U256::ZERO, ONE]);
}

#[motsu::test]
#[allow(deprecated)]
fn a_token_past_the_first_256_slots_is_not_guessed_at(tokens: Contract<Tokens>, alice: Address) {
    let refusal = tokens.sender(alice).distant.approve_as(actor(alice), alice, ONE);
    assert!(refusal.unwrap_err().is::<TokenNotFound>());
}
