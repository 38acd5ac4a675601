//! The client's question about an amount, through `fixtures/acting-host`.

use alloy_primitives::{B256, Bytes, U256};
use alloy_sol_types::{SolCall, sol};
use xtask::harness::World;

use super::support::*;
use crate::delegation::client::NotDelegated;

sol! {
    function portion(address registry, bytes32 rights, address vault, address token, uint256 id) returns (uint256);
}

/// The part of 1,000 units for which `HOT` stands, unless it is denied.
fn ask(registry: &Registry, (_, token, id): Scope, rights: B256) -> Option<U256> {
    let mut world = registry.world.clone();
    let host = world.install("acting_host");
    let receipt =
        world.send(HOT, host, &portionCall::new((registry.address, rights, VAULT, token, id)));
    let denial = NotDelegated { delegate: HOT, vault: VAULT };
    (receipt.error() != Some(denial)).then(|| receipt.returns::<portionCall>().unwrap())
}

#[test]
fn the_client_gets_the_amount_of_an_erc20_or_an_erc1155_up_to_the_balance() {
    let mut registry = Registry::v2();
    let answers = |registry: &Registry| {
        [(ERC20, ALL), (ERC20, VOTE), (ERC1155, ALL), (ERC1155, VOTE)]
            .map(|(subject, rights)| ask(registry, subject, rights).map(|it| it.to::<u64>()))
    };
    registry.write(VAULT, &multicall([set(HOT, ERC20, VOTE, n(9)), set(HOT, TOKEN, ALL, n(1))]));
    assert_eq!(answers(&registry), [None, Some(9), None, None]);
    registry.write_raw(VAULT, &set(HOT, ERC1155, ALL, n(4)));
    assert_eq!(answers(&registry), [None, Some(9), Some(4), Some(4)]);
    registry.write_raw(VAULT, &set(HOT, CONTRACT, VOTE, n(1)));
    assert_eq!(answers(&registry), [None, Some(1_000), Some(4), Some(1_000)]);
}

#[test]
fn a_reply_that_is_no_single_word_or_a_revert_denies() {
    let replying = |reply: &[u8], reverts| {
        let mut world = World::new();
        let address =
            world.solidity(e2e::MISBEHAVING, "Replier", (Bytes::copy_from_slice(reply), reverts));
        ask(&Registry { world, address }, ERC20, ALL)
    };
    let nine = B256::with_last_byte(9);
    assert_eq!([false, true].map(|reverts| replying(&nine[..], reverts)), [Some(n(9)), None]);
    for reply in [&[][..], &nine[1..], &[nine.0; 2].concat()] {
        assert_eq!(replying(reply, false), None);
    }
}
