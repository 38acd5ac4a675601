use alloy_primitives::Selector;
use alloy_sol_types::SolCall;
use xtask::harness::abi::token::IERC20;

use super::{TOMORROW, accounts, erc20_views, erc165};
use crate::calldata::scene::{Contract, Scene, n};

const AUTHORISE: &str = "authoriseCaller(address,address,address,bytes4)";
const TRANSFER_FROM: &str = "transferFrom(address,address,uint256)";

/// Returns an NFT of which ann holds token 0.
pub fn set_up(scene: &mut Scene, metadata: Contract) -> Contract {
    let [ann, bob, bot, manager, stranger] = accounts(["ann", "bob", "bot", "manager", "stranger"]);
    let registry = metadata.address;
    let provider = scene.construct("authorisation_provider", "construct(address)", (registry,));
    let nft = scene.construct("authorised_nft", "construct(address)", (registry,));
    let arguments = (registry, ann, n(1_000));
    let token =
        scene.construct("authorised_token", "construct(address,address,uint256)", arguments);
    let func = Selector::from(IERC20::transferFromCall::SELECTOR);

    let mut calls = scene.calls("ann", metadata);
    calls.make("setProvider(address)", (provider.address,));
    calls.library("setProvider(address)", (bob,));
    calls.library("provider(address)", (ann,));
    erc165(&mut calls);

    let mut calls = scene.calls("ann", provider);
    calls.make(AUTHORISE, (ann, bot, token.address, func));
    calls.make(AUTHORISE, (ann, bot, nft.address, func));
    calls.make(AUTHORISE, (ann, manager, provider.address, Selector::ZERO));
    calls.library(AUTHORISE, (ann, bob, token.address, func));
    calls.library("revokeAllCallers(address)", (ann,));
    calls.library("revokeManager(address,address)", (ann, manager));
    calls.library("managerRevocations(address)", (ann,));
    calls.library("revocationCount(address)", (ann,));
    calls.library(
        "authorisationExpiry(address,address,address,bytes4)",
        (ann, bot, nft.address, func),
    );
    for caller in [bot, stranger] {
        calls
            .library("canCall(address,address,address,bytes4)", (ann, caller, token.address, func));
    }
    erc165(&mut calls);

    let mut calls = scene.calls("manager", provider);
    let until = (ann, bob, token.address, func, TOMORROW);
    calls.library("authoriseCallerUntil(address,address,address,bytes4,uint64)", until);
    calls.library("revokeCaller(address,address,address,bytes4)", (ann, bot, token.address, func));

    let mut calls = scene.calls("ann", token);
    calls.make("approve(address,uint256)", (bob, n(50)));
    calls.sdk("approve(address,uint256)", (bob, n(5)));
    calls.sdk("transfer(address,uint256)", (bob, n(5)));
    calls.library("metadataRegistry()", ());
    erc20_views(&mut calls);
    scene.calls("bot", token).sdk(TRANSFER_FROM, (ann, bob, n(5)));

    let mut calls = scene.calls("ann", nft);
    calls.make("mint()", ());
    calls.sdk("mint()", ()).is_open = true;
    calls.sdk("ownerOf(uint256)", (n(0),));
    calls.library("metadataRegistry()", ());
    scene.calls("bot", nft).sdk(TRANSFER_FROM, (ann, bob, n(0)));
    nft
}
