//! What the token's `forwardAction` refuses, and how far an attestation reaches.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use devnet::Tx;
use xtask::harness::{
    abi::{
        ISubaccountToken::*,
        common::{IERC165::supportsInterfaceCall, *},
        subaccounts::{
            ISubaccountAttester::checkAccountCall, ISubaccountReceiver::forwardActionCall,
            ISubaccountWallet::ISubaccountWalletCalls, *,
        },
    },
    account,
};

use crate::subaccounts::support::*;

/// The wallet itself holds 100 units, as an ordinary account.
fn with_a_rich_wallet() -> Scene {
    let mut scene = Scene::new();
    let (wallet, ann) = scene.user("ann");
    let gift = withdrawCall::new((wallet, ann, wallet, U256::from(100)));
    scene.relay(&scene.signed(&["ann"], &gift));
    scene
}

#[test]
fn a_user_cannot_forward_the_plain_transfer() {
    let mut scene = with_a_rich_wallet();
    let theft = transferCall { to: account("bob"), value: U256::ONE };
    let error: UnknownAction = scene.refused(&scene.signed(&["bob"], &theft));
    assert_eq!(error.action, transferCall::SELECTOR);
    scene.world.write(scene.wallet, scene.token, &theft);
}

#[test]
fn an_action_that_asks_for_the_sender_is_refused() {
    let mut scene = with_a_rich_wallet();
    let theft = transfer((Address::ZERO, scene.wallet.into_word()), scene.user("bob"), 1);
    scene.refused::<NativeAuthorityInForwardedAction>(&scene.signed(&["bob"], &theft));
    scene.world.write(scene.wallet, scene.token, &theft);
}

#[test]
fn the_zero_address_cannot_attest_ordinary_accounts() {
    let mut scene = with_a_rich_wallet();
    let owner = scene.wallet.into_word();
    let theft = forwarded(&[owner], &withdrawCall::new((Address::ZERO, owner, RELAYER, U256::ONE)));
    scene.world.refused::<NoAttester>(Address::ZERO, scene.token, &theft);
}

#[test]
fn an_action_called_directly_has_no_attestation() {
    let mut scene = Scene::new();
    let action = scene.ann_pays_bob();
    scene.relay(&scene.signed(&["ann"], &action));
    for sender in [scene.wallet, account("ann")] {
        scene.world.refused::<MissingSubaccountAuth>(sender, scene.token, &action);
    }
}

#[test]
fn an_attestation_never_touches_storage() {
    let mut scene = Scene::new();
    let (wallet, ann) = scene.user("ann");
    let nothing = transfer((wallet, ann), (wallet, ann), 0);
    let before = scene.world.state();
    scene.world.write(wallet, scene.token, &forwarded(&[ann], &nothing));
    assert_eq!(scene.world.state(), before);

    // A write that is undone later would still fail a static frame, before the action could refuse.
    let too_much = forwarded(&[ann], &transfer((wallet, ann), (wallet, ann), SUPPLY + 1));
    let receipt = scene.world.simulate(Tx::call(wallet, scene.token, &too_much).read_only());
    assert!(receipt.unwrap().error::<InsufficientBalance>().is_some());
}

#[test]
fn only_declared_actions_are_reachable() {
    let mut scene = Scene::new();
    let good = forwarded(&[ident("ann")], &scene.ann_pays_bob());
    let constructor = alloy_primitives::keccak256("stylus_constructor()")[..4].try_into().unwrap();
    let views = [subaccountBalanceCall::SELECTOR, supportsInterfaceCall::SELECTOR];
    for selector in [[0; 4], constructor].into_iter().chain(views) {
        let call = forwardActionCall { action: selector.into(), ..good.clone() };
        let error: UnknownAction = scene.world.refused(scene.wallet, scene.token, &call);
        assert_eq!(error.action, selector);
    }
}

#[test]
fn a_malformed_payload_is_refused() {
    let mut scene = Scene::new();
    let call = forwarded(&[ident("ann")], &scene.ann_pays_bob());
    let good = &call.payload[..];
    let (short, long) = (good[..good.len() - 1].to_vec(), [good, &[0]].concat());
    let dirty_address = [&[1], &good[1..]].concat();
    for payload in [Vec::new(), short, long, dirty_address] {
        let call = forwardActionCall { payload: payload.into(), ..call.clone() };
        scene.world.refused::<MalformedPayload>(scene.wallet, scene.token, &call);
    }
}

#[test]
fn nested_forwarding_is_refused() {
    let mut scene = Scene::new();
    let inner = forwarded(&[ident("ann")], &scene.ann_pays_bob());
    scene.refused::<NestedForwarding>(&scene.signed(&["bob"], &inner));
}

#[test]
fn attached_value_is_refused() {
    let mut scene = Scene::new();
    let (wallet, token, action) = (scene.wallet, scene.token, scene.ann_pays_bob());
    scene.world.set_balance(wallet, U256::ONE);
    scene.world.set_balance(RELAYER, U256::ONE);
    for tx in [
        Tx::call(wallet, token, &forwarded(&[ident("ann")], &action)),
        Tx::call(wallet, token, &action),
        Tx::call(RELAYER, wallet, &scene.signed(&["ann"], &action)),
    ] {
        let receipt = scene.world.execute(tx.value(U256::ONE)).unwrap();
        assert_eq!(receipt.error(), Some(ValueNotAccepted {}));
    }
}

#[test]
fn an_action_carries_at_most_sixteen_identities() {
    let mut scene = Scene::new();
    let idents: Vec<_> = (0..16).map(B256::with_last_byte).chain([ident("ann")]).collect();
    let action = scene.ann_pays_bob();
    let (wallet, token) = (scene.wallet, scene.token);
    scene.world.refused::<TooManyIdentities>(wallet, token, &forwarded(&idents, &action));
    scene.world.write(wallet, token, &forwarded(&idents[1..], &action));
}

#[test]
fn receivers_and_attesters_answer_erc165() {
    let Scene { world, wallet, token } = Scene::new();
    let id_of = |functions: &[[u8; 4]]| {
        functions.iter().fold(0, |id, selector| id ^ u32::from_be_bytes(*selector)).to_be_bytes()
    };
    for (id, by_wallet, by_token) in [
        (supportsInterfaceCall::SELECTOR, true, true),
        (forwardActionCall::SELECTOR, false, true),
        (checkAccountCall::SELECTOR, true, false),
        (id_of(ISubaccountWalletCalls::SELECTORS), true, false),
        (id_of(ISubaccountKeyControl::ISubaccountKeyControlCalls::SELECTORS), true, false),
        (ISubaccountCancellation::cancelSignaturesCall::SELECTOR, true, false),
        (IERC5267::eip712DomainCall::SELECTOR, true, false),
        ([0xff; 4], false, false),
    ] {
        let call = supportsInterfaceCall { interfaceId: id.into() };
        assert_eq!((world.read(wallet, &call), world.read(token, &call)), (by_wallet, by_token));
    }
}
