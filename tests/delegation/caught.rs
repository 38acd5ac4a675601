//! What a host keeps when it catches the registry's error.

use alloy_sol_types::{SolCall, SolError, sol};
use xtask::harness::{START, World, abi::common::ExpiryPassed, account, typed_data::Delegation};

use crate::delegation::support::*;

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
