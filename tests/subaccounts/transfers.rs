//! Signed transfers from the wallet to the token.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolValue};
use devnet::Chain;
use xtask::harness::{
    Signer,
    abi::{
        ISubaccountToken::*,
        subaccounts::{ISubaccountWallet::Execute, MissingSubaccountAuth},
    },
    account,
};

use crate::subaccounts::support::*;

#[test]
fn a_signed_transfer_works_within_one_wallet() {
    let mut scene = Scene::new();
    let (ann, bob) = (scene.user("ann"), scene.user("bob"));
    let call = scene.signed(&["ann"], &transfer(ann, bob, 30));
    let receipt = scene.relay(&call);

    assert_eq!([ann, bob].map(|holder| scene.balance(holder)), [SUPPLY - 30, 30]);
    let execute = Execute { ident: ann.1, target: scene.token, action: call.action, nonce: 0 };
    assert_eq!(receipt.events::<Execute>(), [execute]);
    let loggers = receipt.logs.iter().map(|log| log.address);
    assert!(loggers.eq([scene.wallet, scene.token]), "indexers read the signer first");
    let moved = SubaccountTransfer {
        fromAttester: ann.0,
        fromIdent: ann.1,
        toAttester: bob.0,
        toIdent: bob.1,
        value: U256::from(30),
    };
    assert_eq!(receipt.events::<SubaccountTransfer>(), [moved]);
}

#[test]
fn a_signed_transfer_works_between_two_wallets_and_back() {
    let mut scene = Scene::new();
    let other = scene.world.install("subaccount_wallet");
    let (ann, cat) = (scene.user("ann"), scene.register(other, "cat"));
    assert_eq!(scene.result(&scene.signed(&["ann"], &transfer(ann, cat, 30))), true.abi_encode());

    let signers = [(cat.1, &Signer::named("cat"))];
    let back = scene.world.signed_execute(other, &signers, scene.token, &transfer(cat, ann, 10));
    scene.world.write(account("anyone"), other, &back);
    assert_eq!([ann, cat].map(|holder| scene.balance(holder)), [SUPPLY - 20, 20]);
}

#[test]
fn a_transfer_to_oneself_changes_no_balance() {
    let mut scene = Scene::new();
    let ann = scene.user("ann");
    scene.relay(&scene.signed(&["ann"], &transfer(ann, ann, SUPPLY)));
    assert_eq!(scene.balance(ann), SUPPLY);
}

#[test]
fn a_user_cannot_spend_anothers_units() {
    let mut scene = Scene::new();
    let (attester, ident) = scene.user("ann");
    let error: MissingSubaccountAuth =
        scene.refused(&scene.signed(&["bob"], &scene.ann_pays_bob()));
    assert_eq!(error, MissingSubaccountAuth { attester, ident });
}

#[test]
fn a_wallet_cannot_speak_for_the_same_identity_in_another() {
    let mut scene = Scene::new();
    let theft = scene.ann_pays_bob();
    let first = scene.wallet;
    scene.wallet = scene.world.install("subaccount_wallet");
    scene.register(scene.wallet, "ann");
    let error: MissingSubaccountAuth = scene.refused(&scene.signed(&["ann"], &theft));
    assert_eq!(error.attester, first);
}

#[test]
fn a_failed_action_returns_its_error_and_leaves_the_signature_usable() {
    let mut scene = Scene::new();
    let call = scene.signed(&["bob"], &transfer(scene.user("bob"), scene.user("ann"), 1));
    let error: InsufficientBalance = scene.refused(&call);
    assert_eq!(error, InsufficientBalance { balance: U256::ZERO, needed: U256::ONE });

    scene.relay(&scene.signed(&["ann"], &scene.ann_pays_bob()));
    scene.relay(&call);
    assert_eq!(scene.balance(scene.user("ann")), SUPPLY);
}

#[test]
fn units_pass_to_ordinary_accounts_and_back() {
    let mut scene = Scene::new();
    let ((wallet, ann), token) = (scene.user("ann"), scene.token);
    let (dan, eve) = (account("dan"), account("eve"));
    scene.relay(&scene.signed(&["ann"], &withdrawCall::new((wallet, ann, dan, U256::from(30)))));
    scene.world.write(dan, token, &transferCall { to: eve, value: U256::from(10) });

    let deposit = transfer((Address::ZERO, dan.into_word()), scene.user("bob"), 5);
    scene.world.refused::<MissingSubaccountAuth>(eve, token, &deposit);
    scene.world.write(dan, token, &deposit);

    let held = [dan, eve].map(|account| scene.world.read(token, &balanceOfCall { account }));
    assert_eq!(held, [15, 10].map(U256::from));
    assert_eq!(scene.balance(scene.user("bob")), 5);
}

#[test]
fn only_the_holder_withdraws_and_never_to_zero() {
    let mut scene = Scene::new();
    let (wallet, ann) = scene.user("ann");
    let withdraw = |to| withdrawCall::new((wallet, ann, to, U256::ONE));
    scene.refused::<MissingSubaccountAuth>(&scene.signed(&["bob"], &withdraw(account("bob"))));
    scene.refused::<ZeroAddress>(&scene.signed(&["ann"], &withdraw(Address::ZERO)));
}

#[test]
fn nothing_is_sent_to_the_token_itself() {
    alloy_sol_types::sol!(error SentToToken(););
    let mut scene = Scene::new();
    let (wallet, ann) = scene.user("ann");
    let withdrawal = withdrawCall::new((wallet, ann, scene.token, U256::ONE));
    scene.refused::<SentToToken>(&scene.signed(&["ann"], &withdrawal));
}

#[test]
fn the_supply_cannot_go_to_the_zero_attester() {
    let mut scene = Scene::new();
    let token = scene.world.install("subaccount_token");
    let arguments = (Address::ZERO, ident("ann"), U256::ONE).abi_encode_params();
    let receipt = Chain::construct(&mut scene.world, RELAYER, token, &arguments);
    assert_eq!(receipt.error(), Some(ZeroAddress {}));
}
