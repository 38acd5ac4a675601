use alloy_sol_types::SolCall;

use super::{TOMORROW, accounts, erc20_views};
use crate::{
    calldata::scene::{Scene, n},
    stablecoin::{permitCall, signed_permit},
};

/// Its mixins' functions have their seeds in the other contracts.
pub fn set_up(scene: &mut Scene) {
    let [ann, bob, app] = accounts(["ann", "bob", "app"]);
    let signature = "construct(address,address,address,address,uint32)";
    let coin = scene.construct("stablecoin", signature, (ann, ann, ann, ann, 0_u32));
    let permit = signed_permit(&scene.world, coin.address).abi_encode();

    let mut calls = scene.calls("ann", coin);
    calls.make("mint(address,uint256)", (ann, n(1_000)));
    calls.make("approve(address,uint256)", (bob, n(50)));
    calls.make("grant(address,string,uint256)", (app, "transfer", n(TOMORROW)));
    calls.library("transfer(address,uint256)", (bob, n(5)));
    calls.sdk("mint(address,uint256)", (bob, n(5)));
    calls.sdk("approve(address,uint256)", (bob, n(5)));
    calls.sdk("setPaused(bool)", (true,));
    calls.sdk("setBlocked(address,bool)", (bob, true));
    calls.sdk("isBlocked(address)", (ann,));
    calls.sdk("nonces(address)", (ann,));
    erc20_views(&mut calls);
    let seed = calls.sdk(permitCall::SIGNATURE, ());
    (seed.data, seed.is_signed) = (permit, true);
    scene.calls("bob", coin).library("transferFrom(address,address,uint256)", (ann, bob, n(5)));
    scene.calls("app", coin).library("transfer(address,uint256,address)", (bob, n(5), ann));
}
