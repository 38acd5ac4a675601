//! The token and the NFT.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, sol};
use xtask::harness::abi::{
    authorisations::{IAuthorisationGuard::metadataRegistryCall, NoProvider, NotAuthorised},
    token::IERC20::{Transfer, allowanceCall, approveCall, totalSupplyCall, transferCall},
};

use crate::authorisations::scene::*;

sol! {
    #![sol(all_derives)]

    error InsufficientBalance(uint256 balance, uint256 needed);

    interface Nft {
        event Transfer(address indexed from, address indexed to, uint256 indexed id);

        error NoSuchToken(uint256 id);
        error NotOwner(address account, uint256 id);
        error ZeroAddress();

        function mint() returns (uint256);
        function transferFrom(address from, address to, uint256 id);
        function ownerOf(uint256 id) returns (address);
    }
}

fn allowance(scene: &Scene) -> u64 {
    scene.world.read(scene.token, &allowanceCall::new((OWNER, CALLER))).to()
}

/// An NFT in which the owner holds tokens 0 and 1.
fn nft(scene: &mut Scene) -> Address {
    let nft = scene.world.construct("authorised_nft", (scene.registry,));
    for id in 0..2 {
        let minted = scene.world.write(OWNER, nft, &Nft::mintCall {});
        assert_eq!(minted.returns::<Nft::mintCall>().unwrap(), U256::from(id));
    }
    nft
}

fn moving(from: Address, to: Address, id: u8) -> Nft::transferFromCall {
    Nft::transferFromCall { from, to, id: U256::from(id) }
}

#[test]
fn the_token_is_an_erc_20_that_shows_its_registry() {
    let mut scene = Scene::new();
    scene.world.write(OWNER, scene.token, &transferCall { to: SHOP, value: U256::ONE });
    assert_eq!((scene.balance(OWNER), scene.balance(SHOP)), (SUPPLY - 1, 1));
    assert_eq!(scene.world.read(scene.token, &totalSupplyCall {}), U256::from(SUPPLY));
    assert_eq!(scene.world.read(scene.token, &metadataRegistryCall {}), scene.registry);
}

#[test]
fn the_owner_passes_with_no_external_call() {
    let mut scene = Scene::new();
    let burner = scene.world.solidity(MISBEHAVING, "Burner", (U256::ZERO,));
    let guarded = scene.clone().spends(OWNER, 1);
    // Any call to this registry would now show in the gas.
    scene.turn_registry_into(burner);
    assert_eq!(scene.spends(OWNER, 1).gas, guarded.gas);
}

#[test]
fn an_allowance_passes_without_a_provider() {
    let mut scene = Scene::new();
    scene.name_provider(Address::ZERO);
    scene.world.write(OWNER, scene.token, &approveCall::new((CALLER, U256::from(5))));
    scene.spends(CALLER, 5);
    scene.cannot_spend::<NoProvider>(CALLER);
}

#[test]
fn an_allowance_is_spent_only_if_it_covers_the_whole_value() {
    let mut scene = Scene::new();
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.world.write(OWNER, scene.token, &approveCall::new((CALLER, U256::from(5))));
    let receipt = scene.spends(CALLER, 6);
    assert_eq!(
        receipt.events::<Transfer>(),
        [Transfer { from: OWNER, to: SHOP, value: U256::from(6) }]
    );
    assert_eq!(allowance(&scene), 5);
    scene.spends(CALLER, 2);
    assert_eq!(allowance(&scene), 3);
    scene.world.refused::<InsufficientBalance>(CALLER, scene.token, &payment(SUPPLY));
}

#[test]
fn an_authorised_caller_moves_any_of_the_owners_nfts_and_no_one_elses() {
    let mut scene = Scene::new();
    let nft = nft(&mut scene);
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.world.refused::<NotAuthorised>(CALLER, nft, &moving(OWNER, SHOP, 0));

    scene.authorise(CALLER, nft, TRANSFER_FROM, FOREVER);
    for id in 0..2 {
        let receipt = scene.world.write(CALLER, nft, &moving(OWNER, SHOP, id));
        let id = U256::from(id);
        assert_eq!(
            receipt.events::<Nft::Transfer>(),
            [Nft::Transfer { from: OWNER, to: SHOP, id }]
        );
        assert_eq!(scene.world.read(nft, &Nft::ownerOfCall { id }), SHOP);
    }
    scene.world.refused::<Nft::NotOwner>(CALLER, nft, &moving(OWNER, CALLER, 0));
    scene.world.refused::<NoProvider>(CALLER, nft, &moving(SHOP, CALLER, 0));
    scene.world.write(SHOP, nft, &moving(SHOP, OWNER, 0));
}

#[test]
fn the_nft_refuses_a_missing_token_and_the_zero_address() {
    let mut scene = Scene::new();
    let nft = nft(&mut scene);
    scene.world.refused::<Nft::NoSuchToken>(OWNER, nft, &moving(Address::ZERO, OWNER, 2));
    scene.world.refused::<Nft::ZeroAddress>(OWNER, nft, &moving(OWNER, Address::ZERO, 0));
}
