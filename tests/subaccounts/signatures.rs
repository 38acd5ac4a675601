//! The forms of a signature, in each place where the wallet takes one.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolCall, SolError};
use xtask::harness::{
    Signer,
    abi::{
        common::{IERC5267::*, InvalidSignature, MalformedSignatureWrapper, WalletNotDeployed},
        subaccounts::ISubaccountWallet::registerCall,
    },
    account,
    forms::{self, Form},
    typed_data::Register,
};

use crate::subaccounts::support::*;

const ACCEPTED: Vec<u8> = Vec::new();

/// What each place gives, on a copy of the scene, when "owner" signs for `key` in `form`: nothing,
/// or an error. It signs in the usual form to make `key` the old key first, if that can be done.
fn outcomes(scene: &Scene, key: Address, form: Form) -> Vec<Vec<u8>> {
    let (usual, ann) = (Signer::named("owner"), Signer::named("ann"));
    let (owner, deadline) = (usual.clone().in_form(form), U256::MAX);
    let outcome = |scene: &Scene, from, data: Vec<u8>| {
        let receipt = scene.world.clone().send_raw(from, scene.wallet, data);
        assert!(receipt.is_success() || !receipt.output.is_empty());
        if receipt.is_success() { Vec::new() } else { receipt.output.into() }
    };
    let signature =
        owner.sign(&Register { key, deadline }, &scene.world.wallet_domain(scene.wallet));
    let mut outcomes = vec![
        outcome(scene, RELAYER, registerCall { key, deadline, signature }.abi_encode()),
        outcome(scene, RELAYER, scene.rotation_to(key, [ann.clone(), owner.clone()]).abi_encode()),
        outcome(scene, ann.address(), scene.replacement(key, &owner, deadline).abi_encode()),
    ];
    let mut moved = scene.clone();
    if moved
        .world
        .send(RELAYER, scene.wallet, &scene.rotation_to(key, [ann.clone(), usual]))
        .is_success()
    {
        let signers = [(ident("ann"), &owner)];
        let action =
            moved.world.signed_execute(scene.wallet, &signers, scene.token, &scene.ann_pays_bob());
        let back = moved.rotation_to(ann.address(), [owner, ann]);
        outcomes.extend(
            [action.abi_encode(), back.abi_encode()].map(|it| outcome(&moved, RELAYER, it)),
        );
    }
    outcomes
}

fn wrapped(signature: alloy_primitives::Signature) -> Vec<u8> {
    forms::wrapped(&forms::usual(signature))
}

#[test]
fn a_key_signs_in_each_form_with_a_low_s() {
    let (scene, signer) = (Scene::new(), account("owner"));
    for form in forms::OF_A_KEY {
        assert_eq!(outcomes(&scene, signer, form), [ACCEPTED; 5]);
    }
    let high: [Form; 2] =
        [|it| forms::usual(forms::mirrored(it)), |it| forms::mirrored(it).as_rsy().into()];
    for form in high {
        assert_eq!(
            outcomes(&scene, signer, form),
            vec![InvalidSignature { signer }.abi_encode(); 5]
        );
    }
}

#[test]
fn a_wrapper_serves_a_deployed_wallet_alone() {
    let mut scene = Scene::new();
    let deployed = scene.world.solidity(PEERS, "SmartAccount", (account("owner"),));
    assert_eq!(outcomes(&scene, deployed, wrapped), [ACCEPTED; 5]);
    for (signer, places) in [(account("undeployed"), 3), (account("owner"), 5)] {
        let refusal = WalletNotDeployed { signer }.abi_encode();
        assert_eq!(outcomes(&scene, signer, wrapped), vec![refusal; places]);
    }
    let refusal = MalformedSignatureWrapper {}.abi_encode();
    assert_eq!(outcomes(&scene, deployed, |it| wrapped(it).split_off(32)), vec![refusal; 5]);
}

#[test]
fn the_wallet_shows_the_domain_that_it_checks() {
    let mut scene = Scene::new();
    scene.world.set_chain_id(7);
    let shown = scene.world.read(scene.wallet, &eip712DomainCall {});
    assert_eq!((shown.fields.0, shown.salt, shown.extensions), ([0x0f], B256::ZERO, vec![]));
    let domain = alloy_sol_types::eip712_domain! {
        name: shown.name, version: shown.version, chain_id: shown.chainId.to(), verifying_contract: shown.verifyingContract,
    };
    let (key, deadline) = (account("cat"), U256::MAX);
    let signature = Signer::named("cat").sign(&Register { key, deadline }, &domain);
    scene.relay(&registerCall { key, deadline, signature });
}
