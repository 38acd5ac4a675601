//! The state of each contract, and a valid call of each of its functions.
//!
//! The stranger starts with nothing. The views that name it would show a right that it gained.

mod actors;
mod authorisations;
mod budgets;
mod dauth;
mod delegation;
mod erc3009;
mod keys;
mod roles;
mod stablecoin;
mod subaccounts;
mod templates;

use alloy_primitives::{Address, B256, Selector};
use xtask::harness::{START, account};

use crate::calldata::scene::{Calls, Contract, Scene, n};

const TOMORROW: u64 = START + 86_400;

pub fn set_up(scene: &mut Scene) {
    let metadata = scene.install("metadata_registry");
    let nft = authorisations::set_up(scene, metadata);
    delegation::set_up(scene, nft);
    let token = dauth::set_up(scene);
    keys::set_up(scene, token);
    roles::set_up(scene);
    subaccounts::set_up(scene);
    templates::set_up(scene);
    stablecoin::set_up(scene);
    composed_token(scene, metadata);
    actors::set_up(scene, metadata);
    every_mixin(scene, metadata);
    lists(scene, metadata);
}

/// Anyone can add to an incoming list, so those seeds are open.
fn lists(scene: &mut Scene, metadata: Contract) {
    let [ann, bob] = accounts(["ann", "bob"]);
    let host = scene.construct("listing_host", "construct(address)", (metadata.address,));
    let mut calls = scene.calls("ann", host);
    calls.make("grant(address,string,uint256)", (bob, "transfer", n(TOMORROW)));
    calls.make("authoriseCaller(address,address,address,bytes4)", (ann, bob, bob, Selector::ZERO));
    calls.library("revoke(address)", (bob,));
    let (given, held) = ((ann, n(0), n(9)), (bob, n(0), n(9)));
    calls.library("getOutgoingGrants(address,uint64,uint32)", given);
    calls.library("getOutgoingAuthorisations(address,uint64,uint32)", given);
    calls.library("getIncomingGrants(address,uint64,uint32)", held).is_open = true;
    calls.library("getIncomingAuthorisations(address,uint64,uint32)", held).is_open = true;
}

/// Its mixins' functions have their seeds in the other contracts.
fn every_mixin(scene: &mut Scene, metadata: Contract) {
    let [ann, bob] = accounts(["ann", "bob"]);
    let host =
        scene.construct("every_mixin", "construct(address,address)", (metadata.address, ann));
    let mut calls = scene.calls("ann", host);
    calls.make(
        "grantLimited(address,string,uint256,uint256,uint32)",
        (bob, "payAll".to_owned(), TOMORROW, n(9), n(0)),
    );
    calls.library("openOrAct(bytes32,bytes32)", (keys::lock("none"), B256::ZERO));
    calls.sdk("passDoor(address,bool)", (bob, true));
    scene.calls("bob", host).library("payAll(uint256[],address)", (vec![n(4), n(5)], ann));
}

fn composed_token(scene: &mut Scene, metadata: Contract) {
    let [ann, bob] = accounts(["ann", "bob"]);
    let arguments = (metadata.address, ann);
    let token = scene.construct("composed_token", "construct(address,address)", arguments);
    let mut calls = scene.calls("ann", token);
    calls.make("mint(address,uint256)", (ann, n(1_000)));
    calls.sdk("mint(address,uint256)", (bob, n(5)));
    calls.library("metadataRegistry()", ());
    keys::holder(&mut calls, keys::lock("mint"));
    let functions =
        ["recallMintingKeys()", "offerAdministration(address)", "acceptAdministration()"];
    keys::custody(scene, token, functions);
    dauth::grants(scene, token);
    let mut calls = scene.calls("bob", token);
    calls.sdk("transferFrom(address,address,uint256)", (ann, bob, n(5)));
}

fn accounts<const N: usize>(names: [&str; N]) -> [Address; N] {
    names.map(account)
}

fn erc165(calls: &mut Calls) {
    calls.library("supportsInterface(bytes4)", (Selector::from(0x01ff_c9a7_u32),));
}

/// The views of a token in which ann has approved bob.
fn erc20_views(calls: &mut Calls) {
    let [ann, bob, stranger] = accounts(["ann", "bob", "stranger"]);
    calls.sdk("totalSupply()", ());
    for (holder, spender) in [(ann, bob), (stranger, stranger)] {
        calls.sdk("balanceOf(address)", (holder,));
        calls.sdk("allowance(address,address)", (ann, spender));
    }
}
