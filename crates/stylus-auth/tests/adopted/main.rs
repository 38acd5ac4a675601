//! OpenZeppelin's tokens as people have written them. Each gains DAuth by one wrapped field and the
//! lines that end with `// +`, and `tests/adoption` builds it without them.
#![cfg(feature = "openzeppelin")]

mod erc1155;
mod erc20;
mod erc721;
mod placed;
mod refusals;
mod superseded;

use alloy_primitives::{Address, U256};
use alloy_sol_types::{sol, SolCall};
use motsu::prelude::*;
use openzeppelin_stylus::{
    token::{
        erc1155::IErc1155,
        erc20::IErc20,
        erc721::{
            ERC721IncorrectOwner, ERC721InsufficientApproval, ERC721InvalidApprover, IErc721,
        },
    },
    utils::pausable::EnforcedPause,
};
use stylus_auth::{dauth::DAuth, testing::send};

const ONE: U256 = U256::from_limbs([1, 0, 0, 0]);

sol! {
    function transfer(address to, uint256 value, address authorizer) returns (bool);
    function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes data, address authorizer);

    interface Fungible {
        function approve(address spender, uint256 value, address authorizer) returns (bool);
    }

    interface Nft {
        function transferFrom(address from, address to, uint256 id, address authorizer);
        function approve(address to, uint256 id, address authorizer);
        function setApprovalForAll(address operator, bool approved, address authorizer);
    }
}

#[motsu::test]
fn the_pause_stops_a_grantee_and_the_allowances_are_found_behind_another_field(
    token: Contract<erc20::Token>,
    alice: Address,
    shop: Address,
) {
    token.sender(alice).constructor(alice, true).unwrap();
    token.sender(alice).grant(shop, "transfer approve", U256::MAX).unwrap();
    let refusal = send(&mut *token.sender(shop), transferCall::new((shop, ONE, alice)));
    assert!(refusal.unwrap_err().is::<EnforcedPause>());

    for value in [ONE, ONE, U256::ZERO] {
        send(&mut *token.sender(shop), Fungible::approveCall::new((shop, value, alice))).unwrap();
        assert_eq!(token.sender(shop).allowance(alice, shop), value);
    }
    assert_eq!(token.sender(shop).balance_of(alice), U256::from(100));
}

#[motsu::test]
fn an_nfts_grantee_has_its_authorizers_approvals_and_no_more(
    nft: Contract<erc721::Token>,
    alice: Address,
    bob: Address,
    shop: Address,
) {
    nft.sender(alice).constructor(alice).unwrap();
    for authorizer in [alice, bob] {
        nft.sender(authorizer)
            .grant(shop, "transferFrom approve setApprovalForAll", U256::MAX)
            .unwrap();
    }
    let take =
        |from| send(&mut *nft.sender(shop), Nft::transferFromCall::new((from, shop, ONE, bob)));
    let approve = |by| send(&mut *nft.sender(shop), Nft::approveCall::new((shop, ONE, by)));
    assert!(take(alice).unwrap_err().is::<ERC721InsufficientApproval>());
    assert!(approve(bob).unwrap_err().is::<ERC721InvalidApprover>());
    approve(alice).unwrap();
    assert_eq!(nft.sender(shop).get_approved(ONE), Ok(shop));

    send(&mut *nft.sender(shop), Nft::setApprovalForAllCall::new((bob, true, alice))).unwrap();
    assert!(take(bob).unwrap_err().is::<ERC721IncorrectOwner>());
    assert_eq!(nft.sender(shop).owner_of(ONE), Ok(alice));
    take(alice).unwrap();
    assert_eq!(nft.sender(shop).owner_of(ONE), Ok(shop));
}

#[motsu::test]
fn the_balances_are_found_behind_another_field(
    items: Contract<erc1155::Token>,
    alice: Address,
    shop: Address,
) {
    items.sender(alice).constructor(alice).unwrap();
    items.sender(alice).grant(shop, "safeTransferFrom", U256::MAX).unwrap();
    send(
        &mut *items.sender(shop),
        safeTransferFromCall::new((alice, shop, ONE, ONE, [].into(), alice)),
    )
    .unwrap();
    assert_eq!(
        [alice, shop].map(|it| items.sender(shop).balance_of(it, ONE)),
        [U256::from(9), ONE]
    );
}
