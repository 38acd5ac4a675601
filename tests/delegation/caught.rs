//! What a host keeps when it catches the registry's error.

use alloy_primitives::U256;
use alloy_sol_types::{SolCall, SolError, sol};
use harness::{
    START, World,
    abi::{
        common::{ExpiryPassed, InvalidSignature, MalformedCalldata},
        delegation::{IDelegationExtensions::cancelSignaturesCall, IERC5639::*, *},
    },
    account,
    typed_data::Delegation,
};

use crate::support::*;

sol!(function attempt(bytes call) returns (bytes););

fn host() -> Registry {
    let mut world = World::new();
    Registry { address: world.install("catching_host"), world }
}

/// Requires that the transaction succeeds, that the host caught an `E`, and that nothing remains.
#[track_caller]
fn assert_leaves_nothing<E: SolError>(host: &mut Registry, call: &impl SolCall) {
    let before = host.world.state();
    let receipt = host.write(account("vault"), &attemptCall { call: call.abi_encode().into() });
    E::abi_decode(&receipt.returns::<attemptCall>().unwrap()).expect(E::SIGNATURE);
    assert_eq!((receipt.logs, host.world.state()), (vec![], before));
}

#[test]
fn a_signed_delegation_that_has_expired_spends_no_nonce() {
    let mut host = host();
    let request = host.sign(&Delegation { expiry: START, ..host.message(account("vault")) });
    assert_leaves_nothing::<ExpiryPassed>(&mut host, &request);
}

#[test]
fn a_batch_that_fails_late_leaves_none_of_its_calls() {
    let mut host = host();
    let signed = host.sign_ahead(account("vault"), 0).abi_encode();
    let then = |bad: &[u8]| batch([switch(OTHER, WALLET, true), signed.clone(), bad.to_vec()]);
    let (expired, stray) = (until(HOT, TOKEN, START), until(HOT, (1, NFT, U256::ZERO), NEVER));
    assert_leaves_nothing::<ExpiryPassed>(&mut host, &then(&expired.abi_encode()));
    assert_leaves_nothing::<InvalidScope>(&mut host, &then(&stray.abi_encode()));
    assert_leaves_nothing::<MalformedCalldata>(&mut host, &then(&signed[..40]));
    assert_leaves_nothing::<NotBatchable>(&mut host, &then(&[0; 4]));
    assert_leaves_nothing::<InvalidSignature>(&mut host, &then(&signed));
}

#[test]
fn a_batch_sees_the_nonce_that_its_own_revocations_leave() {
    let (mut host, vault) = (host(), account("vault"));
    let stale = host.sign_ahead(vault, 0).abi_encode();
    for revocation in [
        vec![switch(HOT, TOKEN, false)],
        vec![switch(HOT, TOKEN, true), until(HOT, TOKEN, START + 1).abi_encode()],
        vec![revokeDelegateCall { delegate: HOT }.abi_encode()],
        vec![revokeAllDelegatesCall {}.abi_encode(); 2],
        vec![cancelSignaturesCall {}.abi_encode()],
    ] {
        let then = |request: Vec<u8>| batch(revocation.iter().cloned().chain([request]));
        assert_leaves_nothing::<InvalidSignature>(&mut host, &then(stale.clone()));
        let mut foreseen = host.clone();
        foreseen.write(vault, &batch(revocation.clone()));
        host.clone().write(vault, &then(foreseen.sign_ahead(vault, 0).abi_encode()));
    }
}
