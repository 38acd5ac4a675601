//! A signature serves once, for exactly what was signed.

use alloy_primitives::{Bytes, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer,
    abi::{
        ISubaccountToken::withdrawCall,
        common::SignatureExpired,
        subaccounts::{ISubaccountCancellation::cancelSignaturesCall, ISubaccountWallet::*, *},
    },
    account,
};

use crate::subaccounts::support::*;

#[test]
fn an_action_cannot_be_replayed() {
    let mut scene = Scene::new();
    let call = scene.signed(&["ann"], &scene.ann_pays_bob());
    scene.relay(&call);
    scene.assert_not_signed_by("ann", &call);
}

#[test]
fn an_action_is_bound_to_its_target_selector_payload_and_deadline() {
    let mut scene = Scene::new();
    let call = scene.signed(&["ann"], &scene.ann_pays_bob());
    let twin = scene.world.construct("subaccount_token", (scene.wallet, ident("ann"), U256::ONE));
    let more = forwarded(&[], &transfer(scene.user("ann"), scene.user("bob"), 2)).payload;
    for altered in [
        executeCall { target: twin, ..call.clone() },
        executeCall { action: withdrawCall::SELECTOR.into(), ..call.clone() },
        executeCall { payload: more, ..call.clone() },
        executeCall { deadline: call.deadline + U256::ONE, ..call.clone() },
    ] {
        scene.assert_not_signed_by("ann", &altered);
    }
    scene.relay(&call);
}

#[test]
fn no_message_serves_on_another_chain_or_wallet() {
    let mut home = Scene::new();
    let action = home.signed(&["ann"], &home.ann_pays_bob());
    let rotation = home.rotation("ann", "new");
    let registration = home.world.signed_register(home.wallet, &Signer::named("cat"));

    let (mut other_chain, mut other_wallet) = (home.clone(), home.clone());
    other_chain.world.set_chain_id(1);
    other_wallet.wallet = other_wallet.world.install("subaccount_wallet");
    other_wallet.register(other_wallet.wallet, "ann");
    for mut abroad in [other_chain, other_wallet] {
        abroad.assert_not_signed_by("ann", &action);
        abroad.assert_not_signed_by("ann", &rotation);
        abroad.assert_not_signed_by("cat", &registration);
    }
    home.clone().relay(&action);
    home.relay(&rotation);
    home.relay(&registration);
}

#[test]
fn every_message_is_good_through_its_deadline_and_no_longer() {
    let mut scene = Scene::new();
    let action = scene.signed(&["ann"], &scene.ann_pays_bob());
    let (rotation, deadline) = (scene.rotation("ann", "new"), action.deadline);
    let (key, domain) = (account("cat"), scene.world.wallet_domain(scene.wallet));
    let message = xtask::harness::typed_data::Register { key, deadline };
    let signature = Signer::named("cat").sign(&message, &domain);
    let registration = registerCall { key, deadline, signature };

    scene.world.set_time(deadline.to());
    for calldata in [action.abi_encode(), rotation.abi_encode(), registration.abi_encode()] {
        let (mut in_time, mut late) = (scene.world.clone(), scene.world.clone());
        assert!(in_time.send_raw(RELAYER, scene.wallet, &calldata).is_success());
        late.set_time(deadline.to::<u64>() + 1);
        let error = late.send_raw(RELAYER, scene.wallet, &calldata).error();
        assert_eq!(error, Some(SignatureExpired { deadline }));
    }
}

#[test]
fn a_relayer_cannot_drop_add_or_reorder_signers() {
    let mut scene = Scene::new();
    let action = scene.ann_pays_bob();
    let both = scene.signed(&["ann", "bob"], &action);
    let [ann, bob] = [0, 1].map(|index| both.signatures[index].clone());
    let [ann_alone, bob_alone] =
        ["ann", "bob"].map(|name| scene.signed(&[name], &action).signatures.remove(0));
    let with = |names: &[&str], signatures: &[&Bytes]| executeCall {
        idents: names.iter().map(|name| ident(name)).collect(),
        signatures: signatures.iter().copied().cloned().collect(),
        ..both.clone()
    };
    scene.assert_not_signed_by("ann", &with(&["ann"], &[&ann]));
    scene.assert_not_signed_by("ann", &with(&["ann", "bob"], &[&ann_alone, &bob_alone]));
    scene.assert_not_signed_by("bob", &with(&["bob", "ann"], &[&bob, &ann]));
    scene.assert_not_signed_by("bob", &with(&["ann", "bob"], &[&ann, &ann]));
    for call in [with(&[], &[]), with(&["ann", "bob"], &[&ann]), with(&["ann"; 2], &[&ann; 2])] {
        scene.refused::<InvalidSigners>(&call);
    }
    scene.relay(&both);
    assert_eq!(["ann", "bob"].map(|name| scene.nonce(name)), [1, 1]);
}

#[test]
fn one_key_of_two_identities_signs_for_each_apart() {
    let mut scene = Scene::new();
    let (bob, action) = (Signer::named("bob"), scene.ann_pays_bob());
    // The same rotation in the same second leaves both identities with one nonce.
    scene.relay(&scene.rotation("ann", "bob"));
    scene.world.write(bob.address(), scene.wallet, &cancelSignaturesCall { ident: ident("bob") });
    assert_eq!(scene.nonce("ann"), scene.nonce("bob"));

    let signers = [(ident("ann"), &bob), (ident("bob"), &bob)];
    let call = scene.world.signed_execute(scene.wallet, &signers, scene.token, &action);
    let signatures = vec![call.signatures[1].clone(); 2];
    scene.assert_not_signed_by("bob", &executeCall { signatures, ..call.clone() });
    scene.relay(&call);
}

#[test]
fn nothing_signed_before_a_rotation_returns_with_the_old_key() {
    let mut scene = Scene::new();
    let queue: Vec<_> = (0..5).map(|nonce| scene.signed_at(nonce)).collect();
    let away = scene.rotation("ann", "new");
    scene.relay(&away);
    scene.relay(&scene.rotation("new", "ann"));
    queue.iter().for_each(|action| scene.assert_not_signed_by("ann", action));
    scene.assert_not_signed_by("ann", &away);
}

#[test]
fn a_registration_cannot_bring_back_a_rotated_key() {
    let mut scene = Scene::new();
    scene.relay(&scene.rotation("ann", "new"));
    let again = scene.world.signed_register(scene.wallet, &Signer::named("ann"));
    assert_eq!(scene.refused::<AlreadyRegistered>(&again).ident, ident("ann"));
}
