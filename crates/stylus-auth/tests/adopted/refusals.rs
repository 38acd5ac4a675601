//! What the handlers refuse where OpenZeppelin's inner functions would mint, burn or wrap.

extern crate alloc;

use alloy_primitives::{Address, U256};
use motsu::prelude::*;
use openzeppelin_stylus::token::{
    erc1155::{ERC1155InvalidSender, Erc1155, IErc1155},
    erc20::Erc20,
    erc721::{ERC721InsufficientApproval, ERC721InvalidApprover, ERC721InvalidReceiver, Erc721},
};
use stylus_auth::{
    abi::CounterExhausted,
    openzeppelin::{Erc1155As, Erc20As, Erc721As, TokenNotFound},
    testing::actor,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageArray, StorageU256},
};

use crate::ONE;

const NO_ONE: Address = Address::ZERO;

#[motsu::test]
fn an_nft_is_neither_burnt_nor_handled_by_the_zero_address(nft: Contract<Erc721>, alice: Address) {
    let mut nft = nft.sender(alice);
    nft._mint(alice, ONE).unwrap();
    let burn = nft.transfer_from_as(actor(alice), alice, NO_ONE, ONE);
    assert!(burn.unwrap_err().is::<ERC721InvalidReceiver>());
    let take = nft.transfer_from_as(actor(NO_ONE), alice, alice, ONE);
    assert!(take.unwrap_err().is::<ERC721InsufficientApproval>());
    assert!(nft.approve_as(actor(NO_ONE), alice, ONE).unwrap_err().is::<ERC721InvalidApprover>());
}

#[motsu::test]
fn items_neither_come_from_the_zero_address_nor_wrap_a_balance(
    items: Contract<Erc1155>,
    alice: Address,
    bob: Address,
) {
    let mut items = items.sender(alice);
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

#[storage]
struct Distant {
    _before: StorageArray<StorageU256, 256>,
    erc20: Erc20,
}

// SAFETY: no other struct holds it.
unsafe impl TopLevelStorage for Distant {}

#[public]
impl Distant {}

#[motsu::test]
fn a_token_past_the_first_256_slots_is_not_guessed_at(token: Contract<Distant>, alice: Address) {
    let refusal = token.sender(alice).erc20.approve_as(actor(alice), alice, ONE);
    assert!(refusal.unwrap_err().is::<TokenNotFound>());
}
