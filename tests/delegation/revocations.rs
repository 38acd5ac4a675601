//! No signature made before a revocation is good after it.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START,
    abi::delegation::{IDelegationExtensions::*, IERC5639::*},
    account,
    typed_data::Delegation,
};

use crate::delegation::{
    signing::RELAYER,
    support::{HOT, NEVER, OTHER, Registry, TOKEN, WALLET, batch, switch, until},
};

/// Who sends each kind of revocation, and what.
fn revocations(vault: Address) -> [(Address, Vec<u8>); 6] {
    [
        (vault, switch(HOT, TOKEN, false)),
        (vault, until(HOT, TOKEN, START + 1_000).abi_encode()),
        (vault, revokeDelegateCall { delegate: HOT }.abi_encode()),
        (vault, revokeAllDelegatesCall {}.abi_encode()),
        (vault, cancelSignaturesCall {}.abi_encode()),
        (HOT, revokeSelfCall { vault }.abi_encode()),
    ]
}

#[test]
fn no_revocation_is_undone_by_a_signature_made_before_it() {
    let vault = account("vault");
    for (from, revocation) in revocations(vault) {
        let mut registry = Registry::new();
        registry.write_raw(vault, &switch(HOT, TOKEN, true));
        // The second round starts from a nonce that a revocation has moved in this very second.
        for _ in 0..2 {
            let queue = [0, 1, 2].map(|ahead| registry.sign_ahead(vault, ahead));
            registry.write_raw(from, &revocation);
            queue.iter().for_each(|request| registry.assert_invalid(request));
            registry.write(RELAYER, &registry.sign_ahead(vault, 0));
            assert_eq!(registry.expiry(HOT, vault, TOKEN), NEVER);
        }
    }
}

#[test]
fn a_delegate_cannot_move_the_nonce_to_one_signed_before_the_vaults_revocation() {
    let vault = account("vault");
    let renounce = |registry: &mut Registry| {
        registry.world.set_time(START + 60);
        registry.write(HOT, &revokeSelfCall { vault });
    };
    for (_, revocation) in revocations(vault).into_iter().filter(|(from, _)| *from == vault) {
        let mut registry = Registry::new();
        registry.write_raw(vault, &switch(HOT, TOKEN, true));
        let mut planned = registry.clone();
        renounce(&mut planned);
        let request = planned.sign_ahead(vault, 0);

        registry.write_raw(vault, &revocation);
        renounce(&mut registry);
        registry.assert_invalid(&request);
    }
}

#[test]
fn nor_can_it_by_choosing_when_to_submit_a_signed_shortening() {
    let (mut registry, vault) = (Registry::new(), account("vault"));
    let shorten = |registry: &mut Registry| {
        let (type_, contract_, id) = WALLET;
        let (expiry, whole) = (START + 1_000, registry.message(vault));
        let request = registry.sign(&Delegation { type_, contract_, tokenId: id, expiry, ..whole });
        registry.world.set_time(START + 60);
        registry.write(HOT, &request);
    };
    registry.write_raw(vault, &switch(HOT, WALLET, true));
    let mut planned = registry.clone();
    shorten(&mut planned);
    let request = planned.sign_ahead(vault, 0);

    registry.write_raw(vault, &switch(HOT, TOKEN, false));
    shorten(&mut registry);
    registry.assert_invalid(&request);
}

#[test]
fn nothing_between_other_pairs_voids_a_signature() {
    let (mut registry, vault) = (Registry::new(), account("vault"));
    let request = registry.sign_ahead(vault, 0);
    for (_, revocation) in revocations(vault) {
        registry.write_raw(OTHER, &revocation);
    }
    registry.write(vault, &revokeDelegateCall { delegate: OTHER });
    registry.write(HOT, &revokeAllDelegatesCall {});
    registry.write(RELAYER, &request);
}

/// Requires that what was signed for the nonce after a revocation now is void after a later one.
fn assert_bound_to_its_second(registry: &Registry) {
    let vault = account("vault");
    let mut registry = registry.clone();
    registry.write_raw(vault, &switch(HOT, TOKEN, true));
    for (from, revocation) in revocations(vault) {
        let revoked_at = |time| {
            let mut registry = registry.clone();
            registry.world.set_time(time);
            registry.write_raw(from, &revocation);
            registry
        };
        let mut foreseen = revoked_at(START);
        let request = foreseen.sign_ahead(vault, 0);
        foreseen.write(RELAYER, &request);
        for later in [1, 7, 100, 250, 300, 301, 302] {
            let mut real = revoked_at(START + later);
            real.assert_invalid(&request);
            real.write(RELAYER, &real.sign_ahead(vault, 0));
        }
    }
}

#[test]
fn no_batch_makes_the_nonce_after_a_later_revocation_foreseeable() {
    for (from, earlier) in revocations(account("vault")) {
        let mut registry = Registry::new();
        registry.write(from, &batch(vec![earlier; 300]));
        assert_bound_to_its_second(&registry);
    }
}

#[test]
fn nor_does_a_counter_that_was_stored_ahead_of_the_clock_with_no_lead() {
    let (mut registry, vault) = (Registry::new(), account("vault"));
    registry.write(vault, &revokeAllDelegatesCall {});
    registry.write(vault, &cancelSignaturesCall {});
    registry.write(vault, &revokeDelegateCall { delegate: HOT });
    registry.write(HOT, &revokeSelfCall { vault });
    // Every counter becomes what 301 revocations left in the first release.
    let [now, ahead] = [START, START + 300].map(|time| format!("{time:012x}"));
    for (slot, word) in registry.world.slots(registry.address) {
        let word = U256::from_str_radix(&format!("{word:064x}").replace(&now, &ahead), 16);
        registry.world.set_storage(registry.address, slot, word.unwrap());
    }
    let nonce = registry.read(&signatureNonceCall { vault, delegate: HOT });
    assert_eq!(format!("{nonce:056x}"), ahead.repeat(4) + "00000000");
    assert_bound_to_its_second(&registry);
}
