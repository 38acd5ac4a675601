use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer,
    payments::{Payment, Split},
};

use super::accounts;
use crate::calldata::scene::{Contract, Scene};

/// For a token of this name, of which ann holds some.
pub fn payments(scene: &mut Scene, token: Contract, name: &'static str) {
    let ([ann, shop], signer) = (accounts(["ann", "shop"]), Signer::named("ann"));
    let domain = scene.world.domain(name, token.address);
    let signed = (0..=u8::MAX).map(|nonce| {
        let payment = Payment::new(ann, shop, 5, nonce);
        let transfer = signer.signed_transfer(&payment, &domain);
        (payment.clone(), transfer, signer.signed_cancellation(&payment, &domain))
    });
    // A changed word is often zero, and a `v` of 0 is the same signature as one of 27.
    let mut odd =
        signed.filter(|it| [&it.1.signature, &it.2.signature].map(|it| it[64]) == [28; 2]);
    let (payment, transfer, cancellation) = odd.next().unwrap();
    both_forms(scene, token, &transfer);
    both_forms(scene, token, &signer.signed_receipt(&payment, &domain));
    both_forms(scene, token, &cancellation);
    let mut calls = scene.calls("shop", token);
    calls.library("authorizationState(address,bytes32)", (ann, payment.nonce));
    for view in ["version()", "DOMAIN_SEPARATOR()"] {
        calls.library(view, ());
    }
}

fn both_forms<C: Split>(scene: &mut Scene, token: Contract, call: &C) {
    let forms =
        [(C::SIGNATURE, call.abi_encode()), (C::Call::SIGNATURE, call.split().abi_encode())];
    for (signature, data) in forms {
        let mut calls = scene.calls("shop", token);
        let seed = calls.library(signature, ());
        (seed.data, seed.is_signed) = (data, true);
    }
}
