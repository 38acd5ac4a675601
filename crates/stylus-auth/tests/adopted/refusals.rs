//! What the handlers refuse where OpenZeppelin's inner functions would mint, burn or wrap.

extern crate alloc;

use alloy_primitives::{Address, U256};
use motsu::prelude::*;
use openzeppelin_stylus::token::{
    erc1155::{
        extensions::Erc1155Supply, ERC1155InsufficientBalance, ERC1155InvalidSender, Erc1155,
        IErc1155,
    },
    erc20::{ERC20InvalidReceiver, Erc20},
    erc721::{ERC721InsufficientApproval, ERC721InvalidApprover, ERC721InvalidReceiver, Erc721},
};
use stylus_auth::{abi::CounterExhausted, openzeppelin::Placed, testing::actor};
use stylus_sdk::{
    prelude::*,
    storage::{StorageArray, StorageU256},
};

use crate::ONE;

const NO_ONE: Address = Address::ZERO;

/// They lie beyond the reach of any search.
#[storage]
struct Tokens {
    _before: StorageArray<StorageU256, 256>,
    coins: Placed<Erc20>,
    nft: Placed<Erc721>,
    items: Placed<Erc1155>,
    counted: Placed<Erc1155Supply>,
}

// SAFETY: no other struct holds it.
unsafe impl TopLevelStorage for Tokens {}

#[public]
impl Tokens {}

#[motsu::test]
fn coins_are_neither_minted_to_the_zero_address_nor_past_the_greatest_supply(
    tokens: Contract<Tokens>,
    alice: Address,
) {
    let coins = &mut tokens.sender(alice).coins;
    assert!(coins.mint_unchecked(NO_ONE, ONE).unwrap_err().is::<ERC20InvalidReceiver>());
    coins.mint_unchecked(alice, U256::MAX).unwrap();
    assert!(coins.mint_unchecked(alice, ONE).unwrap_err().is::<CounterExhausted>());
    assert_eq!([coins.total_supply(), coins.balance_of(alice)], [U256::MAX; 2]);
}

#[motsu::test]
fn an_nft_is_neither_burnt_nor_handled_by_the_zero_address(
    tokens: Contract<Tokens>,
    alice: Address,
) {
    let nft = &mut tokens.sender(alice).nft;
    nft._mint(alice, ONE).unwrap();
    let burn = nft.transfer_from_as(actor(alice), alice, NO_ONE, ONE);
    assert!(burn.unwrap_err().is::<ERC721InvalidReceiver>());
    let take = nft.transfer_from_as(actor(NO_ONE), alice, alice, ONE);
    assert!(take.unwrap_err().is::<ERC721InsufficientApproval>());
    assert!(nft.approve_as(actor(NO_ONE), alice, ONE).unwrap_err().is::<ERC721InvalidApprover>());
}

#[motsu::test]
fn items_neither_come_from_the_zero_address_nor_wrap_a_balance(
    tokens: Contract<Tokens>,
    alice: Address,
    bob: Address,
) {
    let items = &mut tokens.sender(alice).items;
    for (holder, value) in [(alice, ONE), (bob, U256::MAX)] {
        items._mint(holder, ONE, value, &vec![].into()).unwrap();
    }
    let mut give = |from, value| {
        items.safe_transfer_from_as(actor(from), from, bob, ONE, value, vec![].into()).unwrap_err()
    };
    assert!(give(NO_ONE, U256::ZERO).is::<ERC1155InvalidSender>());
    assert!(give(alice, ONE).is::<CounterExhausted>());
    assert_eq!([alice, bob].map(|holder| items.balance_of(holder, ONE)), [ONE, U256::MAX]);
}

#[motsu::test]
fn items_with_a_supply_move_and_are_not_overdrawn(
    tokens: Contract<Tokens>,
    alice: Address,
    bob: Address,
) {
    let items = &mut tokens.sender(alice).counted;
    items._mint(alice, ONE, ONE, &vec![].into()).unwrap();
    let mut give =
        || items.safe_transfer_from_as(actor(alice), alice, bob, ONE, ONE, vec![].into());
    give().unwrap();
    assert!(give().unwrap_err().is::<ERC1155InsufficientBalance>());
    assert_eq!([alice, bob].map(|holder| items.balance_of(holder, ONE)), [U256::ZERO, ONE]);
}
