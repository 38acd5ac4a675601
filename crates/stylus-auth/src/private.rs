pub use alloc::{string::String, vec::Vec};

pub use stylus_auth_macros::{actions, callable, declarations, public_functions, source_facts};
pub use stylus_sdk::{
    abi::{AbiType, Router},
    alloy_primitives::{aliases::B32, Address, B256},
    function_selector,
    stylus_core::{storage::TopLevelStorage, ValueDenier},
    ArbResult,
};

#[cfg(target_arch = "wasm32")]
pub use crate::subaccounts::entrypoint::enter;
#[cfg(not(target_arch = "wasm32"))]
pub use crate::{
    abi::collisions::check_unique,
    abi::interface::{
        blocks::{exporting_sdk, text_of, Block, Lookup, Undescribed},
        Interface,
    },
    testing::{probe, review},
};
pub use crate::{
    abi::{
        codec::{arguments, output, payable_arguments},
        collisions::{check_collisions, Listing},
        handlers::{handled, passed, require_argument, Returned},
        mixin::{
            are_many, is_among, route_among, route_erc165, Declared, Handler, Mixin, Routed,
            Selector, ERC165,
        },
        signatures::{parameter, returned_by, returns_by_the_sdk, signature},
        structs::{Fields, List, Overloads},
    },
    dauth::{
        budgets::paying::{budgeted, with_payee, with_payees},
        callable::check_names,
        metering::{metered, product, sum},
        mixin::granted,
    },
    host::{
        sdk::require_same_sdk,
        this_call::{note_length, KnowsCalldata},
    },
    roles::linking::{require_link, Linking, Unimplemented},
    subaccounts::actions::payload,
};

#[cfg(not(sdk_0_10))]
#[path = "abi/tolerant.rs"]
pub mod tolerant_sdk;

/// Adds to an interface the events and errors of each mixin that a contract implements.
///
/// Generic code cannot ask whether a type has a trait, so the question is put where the type is known.
#[doc(hidden)]
#[macro_export]
macro_rules! __add_implemented {
    ($interface:expr, $host:ty) => {
        // Each mixin that has an event or an error of its own.
        $crate::__add_implemented!($interface, $host;
            authorisations: Guard Provider;
            dauth: DAuth DAuthAdministration DAuthLimits DAuthBudgets;
            delegation: DelegationRegistry DelegationRights;
            erc3009: Erc3009;
            keys: Keys Keyring;
            roles: Roles DefaultAdminRules DelayedRoles;
            subaccounts: Attester Receiver Wallet KeyControl;
        )
    };
    ($interface:expr, $host:ty; $($system:ident: $($mixin:ident)+;)+) => {
        // Of each two functions, one is never called.
        #[allow(dead_code)]
        {$($({
            struct Question<T>(::core::marker::PhantomData<T>);

            impl<T: $crate::$system::$mixin> Question<T> {
                fn add(interface: &mut $crate::__private::Interface) {
                    interface.add_implemented(stringify!($mixin), &<T as $crate::$system::$mixin>::MIXIN);
                }
            }

            trait Otherwise {
                fn add(_: &mut $crate::__private::Interface) {}
            }

            impl<T> Otherwise for Question<T> {}

            Question::<$host>::add($interface);
        })+)+}
    };
}
