//! What the generated test says of a host's maps and overrides, and the warning of `spends`.
#![allow(dead_code, non_local_definitions, unnameable_test_items)]
#![deny(unfulfilled_lint_expectations)]

use alloy_primitives::{Address, U256};
use stylus_auth::{
    callable,
    dauth::{DAuth, DAuthLimits},
    inherit,
    keys::{Keys, Locks, RoleLink},
    roles::{Role, Roles},
    Actor, Error, Mixins, Paths,
};
use stylus_sdk::{prelude::*, storage::*};

/// Declares a host, and requires that its generated test reports just these faults.
macro_rules! reported {
    ($test:ident, $host:ident: $($mixin:ident),+ => [$($words:literal),*]) => {
        // SAFETY: no other struct holds it.
        unsafe impl TopLevelStorage for $host {}

        #[test]
        fn $test() {
            inherit!($host: $($mixin),+);
            let failure = std::panic::catch_unwind(inherited_functions_are_routed_and_unique).err();
            let report = failure.map_or(String::new(), |it| *it.downcast().unwrap());
            let expected: &[&str] = &[$($words),*];
            assert_eq!(report.trim().lines().count(), expected.len(), "{report}");
            assert!(expected.iter().all(|words| report.contains(words)), "{report}");
        }
    };
}

mod open {
    use super::*;

    #[storage]
    struct Directory {
        names: StorageMap<Vec<u8>, StorageU256>,
    }

    impl Roles for Directory {}
    impl Keys for Directory {
        const LOCKS: Locks = Locks::Changeable;
    }

    #[public]
    #[implements(Mixins)]
    impl Directory {}

    reported!(a_map_with_free_keys_fails_beside_open_paths_listed_or_not, Directory: Roles => [
        "can write the storage of Roles. In a new contract, add `const PATHS: Paths = Paths::Sealed`",
        "can write the storage of Keys."
    ]);
}

mod sealed {
    use super::*;

    #[storage]
    struct Gazette {
        names: StorageMap<String, StorageU256>,
    }

    impl Roles for Gazette {
        const PATHS: Paths = Paths::Sealed;

        fn before_role_use(&self, _: Role, _: Address, _: Address) -> Result<(), Error> {
            Ok(())
        }
    }
    impl Keys for Gazette {
        const ROLES: RoleLink<Self> = RoleLink::LINKED;
    }

    #[public]
    #[implements(Mixins)]
    impl Gazette {}

    reported!(it_passes_beside_sealed_paths_and_fixed_locks, Gazette: Roles, Keys => []);
}

mod overridden {
    use super::*;

    #[storage]
    struct Gate {}

    callable!(impl DAuth for Gate {
        #[spends(value)]
        pay(value: U256) => pay,

        fn grant(&mut self, _: Address, _: &str, _: U256) -> Result<(), Error> {
            Ok(())
        }
    });
    impl DAuthLimits for Gate {}
    impl Keys for Gate {}
    impl Roles for Gate {
        fn grant_role(&mut self, _: Role, _: Address) -> Result<(), Error> {
            Ok(())
        }

        fn before_role_use(&self, _: Role, _: Address, _: Address) -> Result<(), Error> {
            Ok(())
        }
    }

    impl Gate {
        fn pay(&mut self, _: Actor, _: U256) -> Result<(), Error> {
            Ok(())
        }
    }

    #[public]
    #[implements(Mixins)]
    impl Gate {}

    reported!(an_override_that_another_way_in_passes_by_fails, Gate: DAuth, DAuthLimits, Roles => [
        "`grant_limited` does not go through your `grant`",
        "`grant_role_until` does not go through your `grant_role`",
        "Add `const ROLES: RoleLink<Self> = RoleLink::LINKED` to `impl Keys`"
    ]);
}

/// This fails to compile if a bare parameter beside a list draws no warning.
#[expect(deprecated)]
mod batch {
    use super::*;

    #[storage]
    pub struct Payroll {}

    callable!(impl DAuth for Payroll {
        #[spends(value)]
        batch(to: Vec<Address>, value: U256) => batch,
    });

    impl Payroll {
        fn batch(&mut self, _: Actor, _: Vec<Address>, _: U256) -> Result<(), Error> {
            Ok(())
        }
    }
}

mod delayed {
    use stylus_auth::roles::{DelayedRoles, Delays, Guarded};

    use super::*;

    const ROLE: Role = Role::named("ROLE");

    #[storage]
    struct Mint {}

    impl stylus_auth::__private::KnowsCalldata for Mint {}
    impl Roles for Mint {
        const DELAYS: Delays = Delays::Enforced;
    }
    impl DelayedRoles for Mint {
        const CALLS: &[Guarded] = &[
            ROLE.guards("mint(address,uint256)"),
            ROLE.guards("hasRole(bytes32,address)"),
            ROLE.guards("mint(address, uint256)"),
        ];
    }

    #[public]
    #[implements(Mixins)]
    impl Mint {
        fn mint(&mut self, _to: Address, _value: U256) -> Result<(), Error> {
            self.require_role(ROLE)
        }
    }

    reported!(a_delayed_call_that_the_contract_lacks_is_named, Mint: Roles, DelayedRoles => [
        "`CALLS` names `mint(address, uint256)`"
    ]);
}
