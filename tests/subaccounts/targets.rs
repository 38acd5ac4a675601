//! The wallet against Solidity receivers, well and badly behaved.

use alloy_primitives::{Bytes, U256, aliases::B32};
use alloy_sol_types::{SolCall, SolValue};
use xtask::harness::{
    Signer,
    abi::{
        common::{CallFailed, IERC165::supportsInterfaceCall, MalformedReply},
        subaccounts::{ISubaccountAttester::checkAccountCall, ISubaccountWallet::*},
    },
    account,
};

use crate::subaccounts::support::*;

fn unruly(action: &impl SolCall) -> (Scene, executeCall) {
    let mut scene = Scene::new();
    let target = scene.world.solidity(PEERS, "Unruly", ());
    let call = scene.signed_for(target, &["ann"], action);
    (scene, call)
}

#[test]
fn a_solidity_receiver_gets_the_action_the_identities_and_no_value() {
    let mut scene = Scene::new();
    scene.world.set_balance(scene.wallet, U256::from(5));
    let target = scene.world.solidity(PEERS, "Mirror", ());
    let call = scene.signed_for(target, &["bob", "ann"], &scene.ann_pays_bob());
    let result = scene.result(&call);
    let expected = (scene.wallet, U256::ZERO, call.action, call.idents, call.payload);
    assert_eq!(result, expected.abi_encode_params());
}

#[test]
fn results_and_errors_of_any_length_come_back_exactly() {
    for length in [1, 4, 31, 32, 33, 5000] {
        let data: Bytes = (0..length).map(|index: u32| (index % 251 + 1) as u8).collect();
        let (mut scene, call) = unruly(&replyWithCall { data: data.abi_encode().into() });
        assert_eq!(scene.result(&call), data);

        let call = scene.signed_for(call.target, &["ann"], &revertWithCall { data: data.clone() });
        let receipt = scene.world.send(RELAYER, scene.wallet, &call);
        assert_eq!((receipt.is_success(), receipt.output), (false, data));
    }
}

#[test]
fn a_target_that_fails_without_data_is_named() {
    let (mut scene, call) = unruly(&revertWithCall { data: Bytes::new() });
    assert_eq!(scene.refused::<CallFailed>(&call).target, call.target);
}

#[test]
fn a_target_that_is_no_receiver_is_named() {
    for reply in [Vec::new(), true.abi_encode()] {
        let (mut scene, call) = unruly(&replyWithCall { data: reply.into() });
        assert_eq!(scene.refused::<MalformedReply>(&call).target, call.target);
    }
    let mut scene = Scene::new();
    let action = scene.ann_pays_bob();
    scene.refused::<MalformedReply>(&scene.signed_for(account("no code"), &["ann"], &action));
    scene.refused::<CallFailed>(&scene.signed_for(scene.wallet, &["ann"], &action));
}

#[test]
fn a_receiver_reenters_the_wallet_for_two_questions_and_nothing_else() {
    let mut scene = Scene::new();
    let target = scene.world.solidity(PEERS, "Unruly", ());
    // A third user signs the outer action, so that it spends no nonce that an inner call needs.
    scene.register(scene.wallet, "dan");
    let by_bob = scene.signed(&["bob"], &transfer(scene.user("bob"), scene.user("ann"), 0));
    for (calldata, admitted) in [
        (checkAccountCall { ident: ident("bob") }.abi_encode(), true),
        (supportsInterfaceCall { interfaceId: B32::ZERO }.abi_encode(), true),
        (userOfCall { ident: ident("bob") }.abi_encode(), false),
        (scene.world.signed_register(scene.wallet, &Signer::named("cat")).abi_encode(), false),
        (scene.rotation("ann", "new").abi_encode(), false),
        (by_bob.abi_encode(), false),
    ] {
        assert!(scene.world.clone().send_raw(target, scene.wallet, &calldata).is_success());
        let call = scene.signed_for(target, &["dan"], &callBackCall { data: calldata.into() });
        assert_eq!(scene.clone().result(&call), admitted.abi_encode());
    }
}
