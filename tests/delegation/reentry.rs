//! An ERC-1271 vault that calls the registry back, on a build with no guard.

use alloy_primitives::U256;
use alloy_sol_types::{SolCall, SolValue, sol};
use xtask::harness::{
    Recipe, World,
    abi::delegation::{IDelegationExtensions::signatureNonceCall, IERC5639::*},
};

use crate::delegation::{signing::RELAYER, support::*};

sol!(function expect(bytes data, bytes reply););

#[test]
fn a_vault_that_is_asked_can_read_the_registry_and_cannot_change_it() {
    let mut world = World::new().with_recipe(Recipe::Reentrant);
    let vault = world.solidity(include_str!("../subaccounts/Callbacks.sol"), "AsksBack", ());
    let mut registry = Registry { address: world.install("delegation_registry"), world };
    let nonce = signatureNonceCall { vault, delegate: HOT };
    // The vault approves only if its call gives the reply, and a write that fails gives none.
    let callbacks = [
        (nonce.abi_encode(), U256::ZERO.abi_encode()),
        (revokeAllDelegatesCall {}.abi_encode(), Vec::new()),
        (switch(OTHER, WALLET, true), Vec::new()),
    ];
    for (data, reply) in callbacks {
        registry.world.write(RELAYER, vault, &expectCall::new((data.into(), reply.into())));
        let request = registry.sign_ahead(vault, 0);
        assert_eq!(registry.write(RELAYER, &request).logs.len(), 2);
    }
    assert_eq!(registry.read(&nonce), U256::from(3));
    assert!(registry.holds(HOT, vault, TOKEN) && !registry.holds(OTHER, vault, WALLET));
}
