//! Registering, signing together, and rotating keys.

use alloy_primitives::{Address, B256, U256};
use xtask::harness::{
    Signer,
    abi::{
        common::InvalidSignature,
        subaccounts::{ISubaccountWallet::*, TooManyIdentities, UnknownSubaccount},
    },
    account, typed_data,
};

use crate::subaccounts::support::*;

#[test]
fn a_key_registers_the_identity_of_its_own_address() {
    let mut scene = Scene::new();
    let call = scene.world.signed_register(scene.wallet, &Signer::named("cat"));
    scene.assert_not_signed_by("dan", &registerCall { key: account("dan"), ..call.clone() });

    let receipt = scene.relay(&call);
    assert_eq!(receipt.returns::<registerCall>().unwrap(), ident("cat"));
    assert_eq!(receipt.events::<Register>(), [Register { ident: ident("cat"), key: call.key }]);
    let user = scene.world.read(scene.wallet, &userOfCall { ident: ident("cat") });
    assert_eq!((user.key, user.nonce), (call.key, 0));
}

#[test]
fn the_zero_address_is_no_key() {
    let mut scene = Scene::new();
    // ecrecover finds no key in this signature.
    let signature = [&[0; 64][..], &[27]].concat();
    let call =
        registerCall { key: Address::ZERO, deadline: U256::MAX, signature: signature.into() };
    scene.refused::<InvalidSignature>(&call);
}

#[test]
fn an_unregistered_identity_cannot_sign() {
    let mut scene = Scene::new();
    let call = scene.signed(&["ann"], &scene.ann_pays_bob());
    let call = executeCall { idents: vec![ident("cat")], ..call };
    assert_eq!(scene.refused::<UnknownSubaccount>(&call).ident, ident("cat"));
}

#[test]
fn sixteen_users_sign_one_action_and_no_more() {
    let mut scene = Scene::new();
    let numbers: Vec<_> = (0..16).map(|number| number.to_string()).collect();
    let mut names: Vec<_> = numbers.iter().map(String::as_str).collect();
    for name in &names {
        scene.register(scene.wallet, name);
    }
    names.push("ann");
    let action = scene.ann_pays_bob();
    scene.refused::<TooManyIdentities>(&scene.signed(&names, &action));
    let receipt = scene.relay(&scene.signed(&names[1..], &action));
    assert_eq!(receipt.events::<Execute>().len(), 16);
    assert_eq!(scene.balance(scene.user("bob")), 1);
}

#[test]
fn a_rotation_keeps_the_identity_and_ends_the_old_key() {
    let mut scene = Scene::new();
    let receipt = scene.relay(&scene.rotation("ann", "new"));
    let event = RotateKey { ident: ident("ann"), newKey: account("new") };
    assert_eq!(receipt.events::<RotateKey>(), [event]);

    let action = scene.ann_pays_bob();
    scene.assert_not_signed_by("new", &scene.signed(&["ann"], &action));
    scene.assert_not_signed_by("new", &scene.rotation("ann", "ann"));
    let signers = [(ident("ann"), &Signer::named("new"))];
    scene.relay(&scene.world.signed_execute(scene.wallet, &signers, scene.token, &action));
    assert_eq!(scene.balance(scene.user("bob")), 1);
}

#[test]
fn a_rotation_needs_both_keys() {
    let mut scene = Scene::new();
    scene.assert_not_signed_by("ann", &scene.rotation("thief", "thief"));
    let call = scene.rotation("ann", "new");
    let unconfirmed = rotateKeyCall { newKeySignature: call.oldKeySignature.clone(), ..call };
    scene.assert_not_signed_by("new", &unconfirmed);
}

#[test]
fn an_erc1271_account_can_be_a_key() {
    let mut scene = Scene::new();
    let (owner, deadline) = (Signer::named("owner"), U256::MAX);
    let key = scene.world.solidity(PEERS, "SmartAccount", (owner.address(),));
    let domain = scene.world.wallet_domain(scene.wallet);
    let signature = owner.sign(&typed_data::Register { key, deadline }, &domain);
    scene.relay(&registerCall { key, deadline, signature });

    let holder = (scene.wallet, B256::right_padding_from(&key[..]));
    scene.relay(&scene.signed(&["ann"], &transfer(scene.user("ann"), holder, 5)));
    let action = transfer(holder, scene.user("bob"), 2);
    let [forged, signed] = [Signer::named("thief"), owner].map(|signer| {
        scene.world.signed_execute(scene.wallet, &[(holder.1, &signer)], scene.token, &action)
    });
    assert_eq!(scene.refused::<InvalidSignature>(&forged).signer, key);
    scene.relay(&signed);
    assert_eq!(scene.balance(holder), 3);
}
