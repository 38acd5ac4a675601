//! ERC-5639.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolEvent};
use xtask::harness::abi::{
    common::IERC165::supportsInterfaceCall,
    delegation::{IDelegationExtensions::IDelegationExtensionsCalls, IERC5639::*},
};

use crate::delegation::support::*;

#[test]
fn a_delegation_passes_its_own_check_and_the_narrower_ones() {
    let mut registry = Registry::new();
    let expected = [[true, true, true], [false, true, true], [false, false, true]];
    for (scope, checks) in SCOPES.into_iter().zip(expected) {
        registry.write_raw(VAULT, &switch(HOT, scope, true));
        assert_eq!([HOT, OTHER].map(|to| registry.checks(to)), [checks, [false; 3]]);
        assert!(!registry.holds(VAULT, HOT, scope), "a delegation runs one way");
        assert_eq!(registry.holds(HOT, VAULT, (3, NFT, U256::MAX)), scope != TOKEN);
        assert_eq!(registry.holds(HOT, VAULT, (3, OTHER, ID)), scope == WALLET);
        registry.write_raw(VAULT, &switch(HOT, scope, false));
        assert_eq!(registry.checks(HOT), [false; 3]);
    }
}

#[test]
fn each_write_logs_the_standards_event() {
    let mut registry = Registry::new();
    let (vault, delegate, contract_) = (VAULT, HOT, NFT);
    for value in [true, false] {
        let events = [
            DelegateForAll { vault, delegate, value }.encode_log_data(),
            DelegateForContract { vault, delegate, contract_, value }.encode_log_data(),
            DelegateForToken { vault, delegate, contract_, tokenId: ID, value }.encode_log_data(),
        ];
        for (scope, event) in SCOPES.into_iter().zip(events) {
            assert_eq!(logs(&registry.write_raw(VAULT, &switch(HOT, scope, value))), [event]);
        }
    }
    let one = [RevokeDelegate { vault, delegate }.encode_log_data()];
    assert_eq!(logs(&registry.write(VAULT, &revokeDelegateCall { delegate })), one);
    assert_eq!(logs(&registry.write(HOT, &revokeSelfCall { vault })), one);
    let all = [RevokeAllDelegates { vault }.encode_log_data()];
    assert_eq!(logs(&registry.write(VAULT, &revokeAllDelegatesCall {})), all);
}

#[test]
fn token_zero_and_the_zero_address_are_ordinary_values() {
    let (mut registry, zero) = (Registry::new(), Address::ZERO);
    let token = (3, zero, U256::ZERO);
    assert!(!registry.holds(zero, VAULT, token));
    registry.write_raw(VAULT, &switch(zero, token, true));
    let checks = [1, 2, 3].map(|type_| registry.holds(zero, VAULT, (type_, zero, U256::ZERO)));
    assert_eq!(checks, [false, false, true]);
    let listed = TokenDelegation { contract_: zero, tokenId: U256::ZERO, delegate: zero };
    assert_eq!(registry.read(&getTokenLevelDelegationsCall { vault: VAULT }), [listed]);
}

#[test]
fn setting_twice_lists_once_and_switching_grows_no_list() {
    let mut registry = Registry::new();
    let mut round = |values: [bool; 2]| {
        for (value, delegate) in values.into_iter().flat_map(|value| [(value, HOT), (value, OTHER)])
        {
            registry.write(VAULT, &batch(SCOPES.map(|scope| switch(delegate, scope, value))));
        }
        for scope in SCOPES {
            assert_eq!(sorted(registry.delegates(VAULT, scope)), [HOT, OTHER]);
        }
        let incoming = registry.write(HOT, &getDelegationsByDelegateCall { delegate: HOT });
        let outgoing = registry.write(HOT, &getTokenLevelDelegationsCall { vault: VAULT });
        (incoming.output, incoming.gas, outgoing.output, outgoing.gas)
    };
    let first = round([true, true]);
    for _ in 0..3 {
        assert_eq!(round([false, true]), first);
    }
}

/// `VAULT` has given `HOT` this many tokens, and one to as many others.
fn with_tokens(count: u8) -> Registry {
    let mut registry = Registry::new();
    let calls = (0..count).flat_map(|n| {
        [
            switch(HOT, (3, NFT, U256::from(n)), true),
            switch(Address::with_last_byte(n), TOKEN, true),
        ]
    });
    registry.write(VAULT, &batch(calls));
    registry
}

#[test]
fn revoking_and_then_listing_cost_the_same_for_one_token_and_for_a_hundred() {
    let registries = [with_tokens(1), with_tokens(100)];
    for (from, revocation) in [
        (VAULT, revokeAllDelegatesCall {}.abi_encode()),
        (VAULT, revokeDelegateCall { delegate: HOT }.abi_encode()),
        (HOT, revokeSelfCall { vault: VAULT }.abi_encode()),
    ] {
        let [one, hundred] = registries.clone().map(|mut registry| {
            let revoking = registry.write_raw(from, &revocation).gas;
            let listing = registry.write(HOT, &getDelegationsByDelegateCall { delegate: HOT });
            assert_eq!(listing.returns::<getDelegationsByDelegateCall>().unwrap(), []);
            (revoking, listing.gas)
        });
        assert_eq!(one, hundred);
    }
}

#[test]
fn a_stranger_revokes_nothing() {
    let mut registry = Registry::new();
    registry.write_raw(VAULT, &switch(HOT, WALLET, true));
    registry.write(OTHER, &revokeSelfCall { vault: VAULT });
    registry.write(OTHER, &revokeDelegateCall { delegate: HOT });
    registry.write(OTHER, &revokeAllDelegatesCall {});
    registry.write_raw(OTHER, &switch(HOT, WALLET, false));
    assert_eq!(registry.checks(HOT), [true; 3]);
}

#[test]
fn the_standard_and_the_extensions_have_their_own_interface_ids() {
    let registry = Registry::new();
    let selectors = IDelegationExtensionsCalls::SELECTORS.iter();
    let extensions = selectors.fold(0, |id, selector| id ^ u32::from_be_bytes(*selector));
    assert_eq!(extensions, 0x9689_d90f, "docs/delegation.md states it");
    let supported = [0x0596_d3d5, extensions, 0x01ff_c9a7, u32::MAX]
        .map(|id| registry.read(&supportsInterfaceCall { interfaceId: id.into() }));
    assert_eq!(supported, [true, true, true, false]);
}
