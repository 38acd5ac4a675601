//! Selector collisions. The tests of SDK 0.10 include this file too.
//!
//! Each contract is declared inside a test, where the test that `inherit!` adds is a plain function.
#![allow(unnameable_test_items)]

use std::borrow::BorrowMut;

use alloy_primitives::{aliases::B32, B256};
use stylus_auth::{
    __private::{check_unique, probe},
    inherit,
    keys::Keys,
    Mixins,
};
use stylus_sdk::{abi::Router, prelude::*, ArbResult};

const A: [u8; 4] = [0, 0, 0, 1];
const B: [u8; 4] = [0, 0, 1, 0];
const C: [u8; 4] = [1, 0, 0, 0];

/// Declares `Host` with keys, whose functions include `revokeKey(bytes32)`, `0x572f2210`.
macro_rules! host_with_keys {
    () => {
        #[storage]
        struct Host {}

        // SAFETY: it has no fields.
        unsafe impl TopLevelStorage for Host {}

        impl Keys for Host {}
        inherit!(Host: Keys);
    };
}

/// Gives `Host` a trait of its own that also has `revokeKey(bytes32)`.
macro_rules! colliding_trait {
    () => {
        #[cfg_attr(sdk_0_10, public)]
        trait Own {
            fn give_up(&mut self, _id: B256);
        }

        #[public]
        impl Own for Host {
            #[selector(name = "revokeKey")]
            fn give_up(&mut self, _id: B256) {}
        }
    };
}

#[test]
fn the_same_name_with_other_arguments_is_no_collision() {
    host_with_keys!();
    #[public]
    #[implements(Mixins)]
    impl Host {
        fn revoke_key(&mut self, _id: B256, _twice: bool) {}

        #[fallback]
        fn anything_else(&mut self, _calldata: &[u8]) -> ArbResult {
            Ok(Vec::new())
        }
    }
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "own function and an inherited one have the same selector, 0x572f2210"]
fn an_inherent_function_collides() {
    host_with_keys!();
    #[public]
    #[implements(Mixins)]
    impl Host {
        fn revoke_key(&mut self, _id: B256) {}
    }
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "have the same selector"]
fn a_payable_function_collides() {
    host_with_keys!();
    #[public]
    #[implements(Mixins)]
    impl Host {
        #[payable]
        fn revoke_key(&mut self, _id: B256) {}
    }
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "own function and an inherited one have the same selector, 0x572f2210"]
fn a_trait_before_the_mixins_collides() {
    host_with_keys!();
    colliding_trait!();
    #[public]
    #[implements(Own, Mixins)]
    impl Host {}
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "own function and an inherited one have the same selector, 0x572f2210"]
fn a_trait_after_the_mixins_collides() {
    host_with_keys!();
    colliding_trait!();
    #[public]
    #[implements(Mixins, Own)]
    impl Host {}
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "own function and an inherited one have the same selector, 0x01ffc9a7"]
fn a_second_erc165_answer_collides() {
    host_with_keys!();
    #[public]
    #[implements(Mixins)]
    impl Host {
        fn supports_interface(_id: B32) -> bool {
            true
        }
    }
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "own function and an inherited one have the same selector, 0x01ffc9a7"]
fn so_does_one_that_the_mixins_hide_and_do_not_ask() {
    host_with_keys!();
    #[cfg_attr(sdk_0_10, public)]
    trait Own {
        fn supports_interface(&self, _id: B32) -> bool;
    }

    #[public]
    impl Own for Host {
        fn supports_interface(&self, _id: B32) -> bool {
            true
        }
    }

    #[public]
    #[implements(Mixins, Own)]
    impl Host {}
    inherited_functions_are_routed_and_unique();
}

#[test]
#[should_panic = "inherited functions are not routed: add `#[implements(Mixins)]`"]
fn forgetting_the_mixins_is_noticed() {
    host_with_keys!();
    #[public]
    impl Host {}
    inherited_functions_are_routed_and_unique();
}

/// A router that tries each way to run a function.
struct Eager;

impl<S> Router<S> for Eager
where
    S: TopLevelStorage + BorrowMut<Self> + ValueDenier + ConstructorGuard,
{
    type Storage = Self;

    fn route(storage: &mut S, _: u32, _: &[u8]) -> Option<ArbResult> {
        assert!(storage.deny_value("any").is_err());
        assert!(storage.check_constructor_slot().is_err());
        let _: &mut Self = storage.borrow_mut();
        None
    }

    fn receive(_: &mut S) -> Option<Result<(), Vec<u8>>> {
        None
    }

    fn fallback(_: &mut S, _: &[u8]) -> Option<ArbResult> {
        None
    }

    fn constructor(_: &mut S, _: &[u8]) -> Option<ArbResult> {
        None
    }
}

#[test]
#[should_panic = "a payable function of the contract and an inherited one have the same selector"]
fn the_check_lets_no_function_run() {
    probe::check::<Eager>(&[&[&[A]]]);
}

/// `inherit!` runs this check while compiling. Its doctests show the build failing.
#[test]
fn a_selector_that_appears_twice_is_found_wherever_it_stands() {
    let passes = |[a, b, c, d, e]: [[u8; 4]; 5]| {
        std::panic::catch_unwind(|| check_unique(&[&[&[a, b], &[], &[c]], &[], &[&[d, e]]])).is_ok()
    };
    let distinct = [A, B, C, [0; 4], [0xff; 4]];
    assert!(passes(distinct));
    for later in 1..distinct.len() {
        for earlier in 0..later {
            let mut selectors = distinct;
            selectors[later] = selectors[earlier];
            assert!(!passes(selectors), "{earlier} and {later}");
        }
    }
}
