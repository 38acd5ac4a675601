//! The selectors of callable functions that take a struct. `tests/actors` calls one on the WASM.

use alloy_sol_types::{sol, SolCall};
use stylus_auth::{callable, dauth::Callable, Actor, Error};
use stylus_sdk::{function_selector, prelude::*};

sol! {
    #[derive(AbiType)]
    struct Basket { uint16 size; Fruit[] fruits; }
    enum Fruit { Fig }

    #[derive(AbiType)]
    struct Twin { bool a; }
    interface IOther { struct Twin { uint8 a; } }

    function buy(Basket[] baskets);
    interface IGranted { function buy(Basket[] baskets, address authorizer); }
}

type Baskets = Vec<Basket>;

#[storage]
struct Shop {}

callable!(impl DAuth for Shop {
    type Function = OfShop;

    buy(baskets: Baskets) => buy,
});

impl Shop {
    fn buy(&self, _: Actor, _: Baskets) -> Result<(), Error> {
        Ok(())
    }
}

/// The lint fails the check unless the macro warns.
#[expect(deprecated)]
mod doubtful {
    use super::*;

    #[storage]
    pub struct Stall {}

    callable!(impl DAuth for Stall {
        type Function = OfStall;

        #[grantee_only(checks())]
        pick(twin: Twin) => pick,
    });

    impl Stall {
        fn pick(&self, _: Actor, _: Twin) -> Result<(), Error> {
            Ok(())
        }
    }
}

#[test]
fn both_selectors_are_listed_for_the_checks_of_collisions_even_through_an_alias() {
    let by_the_sdk = [
        function_selector!("buy", Baskets),
        function_selector!("buy", Baskets, alloy_primitives::Address),
    ];
    let by_solidity = [buyCall::SELECTOR, IGranted::buyCall::SELECTOR];
    assert_eq!(OfShop::SELECTORS, [by_the_sdk, by_solidity].concat());
    assert_eq!(OfShop::DECLARED.len(), 4);
}

#[test]
fn a_name_that_two_structs_have_keeps_the_sdks_selector_alone() {
    let by_the_sdk = function_selector!("pick", Twin, alloy_primitives::Address);
    assert_eq!(doubtful::OfStall::SELECTORS, [by_the_sdk]);
}
