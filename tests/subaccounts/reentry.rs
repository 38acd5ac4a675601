//! Receivers, tokens, attesters and ERC-1271 wallets that call back, on builds with no guard.

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{SolCall, SolError, SolValue, sol};
use xtask::harness::{
    Recipe, Signer, World,
    abi::{
        ISubaccountToken::*,
        common::{InvalidSignature, NativeAuthorityInForwardedAction},
        subaccounts::{ISubaccountCancellation::cancelSignaturesCall, ISubaccountWallet::*, *},
    },
    account,
};

use crate::subaccounts::{game, silence::STRANGER, support::*};

sol! {
    function prepare(bytes data, bool reverts);
    function reply() returns (bytes);
    function admitted() returns (bool);
    function actions() returns (uint256);
    function expect(bytes data, bytes reply);
    function attempt(bytes call) returns (bytes);
}

/// A scene around `wallet`, and a contract of `Callbacks.sol`.
fn unguarded(wallet: &str, peer: &str) -> (Scene, Address) {
    let mut scene = Scene::of(World::new().with_recipe(Recipe::Reentrant), wallet);
    let peer = scene.world.solidity(include_str!("Callbacks.sol"), peer, ());
    (scene, peer)
}

fn prepare(scene: &mut Scene, peer: Address, call: &impl SolCall, reverts: bool) {
    scene.world.write(RELAYER, peer, &prepareCall { data: call.abi_encode().into(), reverts });
}

fn expect(scene: &mut Scene, peer: Address, call: &impl SolCall, reply: Vec<u8>) {
    let call = expectCall { data: call.abi_encode().into(), reply: reply.into() };
    scene.world.write(RELAYER, peer, &call);
}

#[test]
fn a_receiver_cannot_relay_the_action_that_it_is_running() {
    let (mut scene, peer) = unguarded("catching_host", "CallsBack");
    let call = scene.signed_for(peer, &["ann"], &scene.ann_pays_bob());
    prepare(&mut scene, peer, &call, false);
    scene.relay(&call);
    let refusal = InvalidSignature { signer: account("ann") }.abi_encode();
    assert_eq!(scene.world.read(peer, &replyCall {}), refusal);
    assert_eq!((scene.world.read(peer, &actionsCall {}), scene.nonce("ann")), (U256::ONE, 1));
}

#[test]
fn an_action_relayed_inside_another_stays_spent_or_is_undone_with_it() {
    let (mut scene, peer) = unguarded("catching_host", "CallsBack");
    let (outer, inner) =
        (scene.signed_for(peer, &["ann"], &scene.ann_pays_bob()), scene.signed_at(1));
    prepare(&mut scene, peer, &inner, true);
    scene.relay(&attemptCall { call: outer.abi_encode().into() });
    assert_eq!((scene.nonce("ann"), scene.balance(scene.user("bob"))), (0, 0));

    prepare(&mut scene, peer, &inner, false);
    scene.relay(&outer);
    assert_eq!((scene.nonce("ann"), scene.balance(scene.user("bob"))), (2, 1));
    scene.assert_not_signed_by("ann", &inner);
}

#[test]
fn a_cancellation_made_during_an_action_outlasts_it() {
    let (mut scene, peer) = unguarded("catching_host", "CallsBack");
    scene.relay(&scene.rotation_to(peer, ["ann"; 2].map(Signer::named)));
    let before = scene.nonce("ann");
    prepare(&mut scene, peer, &cancelSignaturesCall { ident: ident("ann") }, false);
    scene.relay(&scene.signed_for(peer, &["ann"], &scene.ann_pays_bob()));
    assert!(scene.nonce("ann") > before + 32_768);
}

#[test]
fn an_erc1271_key_can_read_the_wallet_and_cannot_change_it() {
    let (mut scene, key) = unguarded("catching_host", "AsksBack");
    let user = (account("ann"), 0u64).abi_encode_params();
    expect(&mut scene, key, &userOfCall { ident: ident("ann") }, user);
    scene.relay(&scene.rotation_to(key, ["ann"; 2].map(Signer::named)));

    let before = scene.nonce("ann");
    expect(&mut scene, key, &cancelSignaturesCall { ident: ident("ann") }, Vec::new());
    let receipt = scene.relay(&scene.signed(&["ann"], &scene.ann_pays_bob()));
    assert_eq!((scene.nonce("ann"), receipt.logs.len()), (before + 1, 2));
}

#[test]
fn the_attesters_entry_point_keeps_its_own_guard() {
    let (scene, peer) = unguarded("subaccount_wallet", "CallsBack");
    let admits = |data: Vec<u8>| {
        let mut scene = scene.clone();
        scene.world.write(RELAYER, peer, &prepareCall { data: data.into(), reverts: false });
        scene.relay(&scene.signed_for(peer, &["bob"], &scene.ann_pays_bob()));
        scene.world.read(peer, &admittedCall {})
    };
    assert!(admits(ISubaccountAttester::checkAccountCall { ident: ident("ann") }.abi_encode()));
    assert!(!admits(scene.rotation("ann", "new").abi_encode()));
}

#[test]
fn an_attester_that_is_asked_cannot_spend_a_balance_twice() {
    let (mut scene, attester) = unguarded("subaccount_wallet", "AsksBack");
    let (holder, token) = ((attester, ident("cat")), scene.token);
    scene.relay(&scene.signed(&["ann"], &transfer(scene.user("ann"), holder, 10)));
    let all = withdrawCall::new((holder.0, holder.1, RELAYER, U256::from(10)));
    expect(&mut scene, attester, &forwarded(&[holder.1], &all), Vec::new());

    let other = (attester, ident("dan"));
    scene.world.write(attester, token, &forwarded(&[holder.1], &transfer(holder, other, 10)));
    assert_eq!([holder, other].map(|it| scene.balance(it)), [0, 10]);
    assert_eq!(scene.world.read(token, &balanceOfCall { account: RELAYER }), U256::ZERO);
}

#[test]
fn a_call_back_neither_gets_the_attestation_nor_ends_the_forwarded_action() {
    let (mut scene, attester) = unguarded("subaccount_wallet", "AsksBack");
    let (holder, token) = ((attester, ident("cat")), scene.token);
    let direct = withdrawCall::new((holder.0, holder.1, RELAYER, U256::ZERO));
    let unattested = MissingSubaccountAuth { attester, ident: holder.1 };
    let too_much = withdrawCall { value: U256::ONE, ..direct.clone() };
    let empty = InsufficientBalance { balance: U256::ZERO, needed: U256::ONE };
    // The token asks the attester, which calls back. Then the action asks for the sender.
    let theft = forwarded(&[holder.1], &transfer((Address::ZERO, attester.into_word()), holder, 0));

    expect(&mut scene, attester, &direct, unattested.abi_encode());
    scene.world.refused::<NativeAuthorityInForwardedAction>(attester, token, &theft);
    expect(&mut scene, attester, &forwarded(&[holder.1], &too_much), empty.abi_encode());
    scene.world.refused::<NativeAuthorityInForwardedAction>(attester, token, &theft);
}

#[test]
fn a_token_cannot_call_the_game_back_even_as_its_referee() {
    let (mut scene, token) = unguarded("subaccount_wallet", "CallsBack");
    let game = scene.world.construct("subaccount_game", (token,));
    let pay_out = game::payOutCall { token, player: 1, to: RELAYER, value: U256::ONE };
    prepare(&mut scene, token, &pay_out, false);
    scene.world.write(token, game, &pay_out);
    assert_eq!(scene.world.read(token, &actionsCall {}), U256::ONE);
    assert_eq!(scene.world.read(token, &replyCall {}), Bytes::new());
}

#[test]
fn an_attester_behind_the_sdks_guard_is_believed_and_one_without_it_is_asked() {
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        let mut scene = Scene::of(World::new().with_recipe(recipe), "catching_host");
        scene.relay(&scene.signed(&["ann"], &scene.ann_pays_bob()));
        let gift = transfer(scene.user("ann"), (scene.wallet, STRANGER), 1);
        let call = scene.signed(&["ann"], &gift);
        let receipt = scene.world.send(RELAYER, scene.wallet, &call);
        assert_eq!(receipt.error::<UnknownSubaccount>().is_none(), scene.world.has_guard());
    }
}
