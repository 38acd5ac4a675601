//! What a host keeps when it catches the wallet's error.

use alloy_primitives::Bytes;
use alloy_sol_types::{SolCall, SolError, SolValue, sol};
use devnet::Receipt;
use xtask::harness::{
    World,
    abi::{
        ISubaccountToken::InsufficientBalance,
        common::{CallFailed, InvalidSignature, MalformedReply},
        subaccounts::{ISubaccountWallet::*, UnknownSubaccount},
    },
    account,
};

use crate::subaccounts::support::*;

sol!(function attempt(bytes call) returns (bytes););

fn scene() -> Scene {
    Scene::of(World::new(), "catching_host")
}

/// Requires that the transaction succeeds, and that the host caught an `E` in it.
#[track_caller]
fn catch<E: SolError>(scene: &mut Scene, call: &executeCall) -> Receipt {
    let receipt = scene.relay(&attemptCall { call: call.abi_encode().into() });
    E::abi_decode(&receipt.returns::<attemptCall>().unwrap()).expect(E::SIGNATURE);
    receipt
}

#[track_caller]
fn assert_stores_nothing<E: SolError>(scene: &mut Scene, call: &executeCall) -> Receipt {
    let before = scene.world.state();
    let receipt = catch::<E>(scene, call);
    assert_eq!(scene.world.state(), before);
    receipt
}

#[test]
fn a_bad_later_signer_costs_the_earlier_ones_nothing() {
    let mut scene = scene();
    let good = scene.signed(&["ann", "bob"], &scene.ann_pays_bob());
    let forged = executeCall { signatures: vec![good.signatures[0].clone(); 2], ..good.clone() };
    assert_eq!(assert_stores_nothing::<InvalidSignature>(&mut scene, &forged).logs, []);

    let mut later = scene.clone();
    later.register(scene.wallet, "cat");
    let early = later.signed(&["ann", "cat"], &scene.ann_pays_bob());
    assert_eq!(assert_stores_nothing::<UnknownSubaccount>(&mut scene, &early).logs, []);
    scene.relay(&good);
}

#[test]
fn an_action_that_fails_or_reaches_no_code_spends_nothing() {
    let mut scene = scene();
    let (signers, unruly) = (["ann", "bob"], scene.world.solidity(PEERS, "Unruly", ()));
    let too_much = scene.signed(&signers, &transfer(scene.user("bob"), scene.user("ann"), 1));
    assert_stores_nothing::<InsufficientBalance>(&mut scene, &too_much);
    let silent = scene.signed_for(unruly, &signers, &revertWithCall { data: Bytes::new() });
    assert_stores_nothing::<CallFailed>(&mut scene, &silent);
    let lost = scene.signed_for(account("no code"), &signers, &scene.ann_pays_bob());
    assert_stores_nothing::<MalformedReply>(&mut scene, &lost);
}

#[test]
fn an_action_that_ran_cannot_run_again_however_bad_its_reply() {
    let mut scene = scene();
    let unruly = scene.world.solidity(PEERS, "Unruly", ());
    for reply in [Vec::new(), true.abi_encode()] {
        let call = scene.signed_for(unruly, &["ann"], &replyWithCall { data: reply.into() });
        assert_eq!(catch::<MalformedReply>(&mut scene, &call).events::<Execute>().len(), 1);
        scene.assert_not_signed_by("ann", &call);
    }
}
