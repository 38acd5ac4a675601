//! Delegations that end by themselves.

use alloy_sol_types::SolEvent;
use xtask::harness::{
    START,
    abi::{
        common::ExpiryPassed,
        delegation::{
            IDelegationExtensions::DelegateUntil, IERC5639::getDelegationsByDelegateCall,
        },
    },
};

use crate::delegation::support::*;

#[test]
fn checks_and_lists_hold_until_the_second_before_the_expiry() {
    for scope in SCOPES {
        let mut registry = Registry::new();
        registry.write(VAULT, &until(HOT, scope, START + 10));
        for (time, count) in [(START + 9, 1), (START + 10, 0)] {
            registry.world.set_time(time);
            assert_eq!(registry.holds(HOT, VAULT, TOKEN), count == 1);
            assert_eq!(registry.delegates(VAULT, scope).len(), count);
            assert_eq!(registry.read(&getDelegationsByDelegateCall { delegate: HOT }).len(), count);
            assert_eq!(registry.expiry(HOT, VAULT, scope), START + 10);
        }
    }
}

#[test]
fn an_expiry_is_extended_shortened_and_made_permanent() {
    for scope in SCOPES {
        let mut registry = Registry::new();
        for expiry in [START + 10, START + 20, START + 5] {
            registry.write(VAULT, &until(HOT, scope, expiry));
            assert_eq!(registry.expiry(HOT, VAULT, scope), expiry);
        }
        registry.write_raw(VAULT, &switch(HOT, scope, true));
        registry.world.set_time(START * 2);
        assert_eq!(registry.expiry(HOT, VAULT, scope), NEVER);
        assert!(registry.holds(HOT, VAULT, scope));
    }
}

#[test]
fn the_standard_event_is_followed_by_one_with_the_expiry() {
    let mut registry = Registry::new();
    for scope @ (type_, contract_, id) in SCOPES {
        let mut events = logs(&registry.write_raw(VAULT, &switch(HOT, scope, true)));
        let timed = DelegateUntil {
            vault: VAULT,
            delegate: HOT,
            type_,
            contract_,
            tokenId: id,
            expiry: START + 1,
        };
        events.push(timed.encode_log_data());
        assert_eq!(logs(&registry.write(VAULT, &until(HOT, scope, START + 1))), events);
    }
}

#[test]
fn an_expiry_that_is_not_in_the_future_is_refused() {
    let mut registry = Registry::new();
    for expiry in [0, START] {
        registry.refused::<ExpiryPassed>(VAULT, &until(HOT, WALLET, expiry));
    }
}
