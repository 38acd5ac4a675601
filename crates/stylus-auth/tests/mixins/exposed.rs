//! What the generated test says of a contract whose handlers take plain addresses.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]
#![allow(non_local_definitions, unnameable_test_items)]

use alloy_primitives::{aliases::B32, Address, U256};
use stylus_auth::{callable, dauth::DAuth, inherit, Error, Mixins};
use stylus_sdk::prelude::*;

#[storage]
struct Books {}

#[public]
impl Books {
    fn pay_as(&mut self, _from: Address, _value: U256) -> Result<(), Error> {
        Ok(())
    }
}

impl Books {
    fn keep_as(&mut self, _from: Address) -> Result<(), Error> {
        Ok(())
    }

    fn tuck_as(&mut self, _from: Address) -> Result<(), Error> {
        Ok(())
    }
}

// The test reads this file, but cannot see that this block is public, as if it were in another crate.
macro_rules! elsewhere {
    ($attribute:ident) => {
        trait Hidden {
            fn hide_as(&mut self, _from: Address) -> Result<(), Error>;
            fn tuck_as(&mut self, from: Address) -> Result<(), Error>;
        }

        #[$attribute]
        impl Hidden for Careless {
            fn hide_as(&mut self, _from: Address) -> Result<(), Error> {
                Ok(())
            }

            fn tuck_as(&mut self, from: Address) -> Result<(), Error> {
                self.books.tuck_as(from)
            }
        }
    };
}
elsewhere!(public);

#[storage]
struct Careless {
    #[borrow]
    books: Books,
}

// SAFETY: no other struct holds it.
unsafe impl TopLevelStorage for Careless {}

callable!(enum Callable for Careless {
    burn(value: U256) => burn_as,
    pay(value: U256) => books.pay_as,
    hide() => hide_as,
    tuck() => books.tuck_as,
    keep() => books.keep_as,
    rest() => rest_as,
    sleep() => rest_as,
});

impl DAuth for Careless {
    type Function = Callable;

    fn is_dauth_admin(&self, _: Address) -> bool {
        false
    }
}

#[public]
#[inherit(Books)]
#[implements(Mixins, Hidden)]
impl Careless {
    #[selector(name = "destroy")]
    fn burn_as(&mut self, _from: Address, _value: U256) -> Result<(), Error> {
        Ok(())
    }

    /// No fault: it is the contract's own function, and not the field's handler.
    fn keep_as(&mut self, _from: Address) {}

    fn burn(&mut self, _value: U256) {}

    #[selector(name = "sleep")]
    fn nap(&mut self) {}

    #[payable]
    fn revoke(&mut self, _grantee: Address) {}

    fn supports_interface(&self, _id: B32) -> bool {
        false
    }
}

impl Careless {
    fn rest_as(&mut self, _: Address) -> Result<(), Error> {
        Ok(())
    }
}

#[test]
fn every_fault_is_reported_with_its_functions_and_its_remedy() {
    inherit!(Careless: DAuth);
    let report = std::panic::catch_unwind(inherited_functions_are_routed_and_unique).unwrap_err();
    let report: Vec<_> = report.downcast_ref::<String>().unwrap().trim().lines().collect();
    let expected = [
        "your `revoke` and `revoke(address)` of DAuth. Rename yours, or remove it.",
        "your `supports_interface` and `supportsInterface(bytes4)` of ERC-165. To keep both answers,",
        "your `nap` and `sleep()` of DAuth. If it is a callable, keep yours and mark",
        "the handler `burn_as` is public, so a stranger can call it for any account.",
        "the handler `pay_as` is public",
        "the handler `tuck_as` is public",
        "your `burn` and `burn(uint256)` of DAuth. If it is a callable",
        "the handler `hide_as` is public",
    ];
    assert_eq!(report.len(), expected.len(), "{report:#?}");
    for words in expected {
        assert!(report.iter().any(|line| line.contains(words)), "no `{words}` in {report:#?}");
    }
}
