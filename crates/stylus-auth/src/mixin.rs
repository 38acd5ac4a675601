//! How a mixin's functions reach a contract's router.

use alloc::vec::Vec;

use alloy_primitives::aliases::B32;
pub use stylus_auth_core::Selector;

use crate::{abi::IERC165, sdk::vm::HostAccess, Error};

/// Stands for all of a contract's mixins in `#[implements(Mixins)]`. See [`inherit!`](crate::inherit).
pub trait Mixins {}

/// The one ERC-165 answer of a contract and its mixins. [`inherit!`](crate::inherit) implements it.
pub trait Erc165 {
    /// Whether the contract implements the interface with this id.
    #[must_use]
    fn supports_interface(&self, id: B32) -> bool;
}

/// A call's output or error, or `None` if the selector is someone else's.
pub type Routed = Option<Result<Vec<u8>, Error>>;

/// What a mixin adds to a contract of type `T`.
pub struct Mixin<T> {
    /// Every function that `route` answers.
    pub selectors: &'static [&'static [Selector]],
    /// Its ERC-165 ids.
    pub interfaces: &'static [Selector],
    /// Runs the function with this selector on this input.
    pub route: fn(&mut T, Selector, &[u8]) -> Routed,
}

/// The one selector of ERC-165, which is also its id.
pub const ERC165: &[Selector] = IERC165::IERC165Calls::SELECTORS;

/// The ERC-165 id of the interface with these functions.
pub(crate) const fn interface_id(mut selectors: &[Selector]) -> Selector {
    let mut id = 0;
    while let [selector, rest @ ..] = selectors {
        id ^= u32::from_be_bytes(*selector);
        selectors = rest;
    }
    id.to_be_bytes()
}

/// Fails the build if two of the mixins' functions share a selector.
pub const fn check_unique(mixins: &[&[&[Selector]]]) {
    let mut index = 0;
    while let Some(selector) = nth(mixins, index) {
        let mut later = index + 1;
        while let Some(other) = nth(mixins, later) {
            assert!(selector != other, "two inherited functions have the same selector");
            later += 1;
        }
        index += 1;
    }
}

const fn nth(mut mixins: &[&[&[Selector]]], mut index: usize) -> Option<u32> {
    while let [mixin, later_mixins @ ..] = mixins {
        let mut lists = *mixin;
        while let [list, later_lists @ ..] = lists {
            if index < list.len() {
                return Some(u32::from_be_bytes(list[index]));
            }
            index -= list.len();
            lists = later_lists;
        }
        mixins = later_mixins;
    }
    None
}

/// Routes to the functions of `sol!` interfaces, none of them payable.
///
/// Each arm names a function and its arguments, and gives the tuple that it returns.
macro_rules! dispatch {
    ($host:ident, $selector:ident, $input:ident;
        $($interface:ident::$call:ident($($argument:ident),*) => $returns:expr,)+
    ) => {{
        use alloy_sol_types::SolCall;
        use $crate::codec::{arguments, Tuple};
        $(if $selector == $interface::$call::SELECTOR {
            type Parameters = <$interface::$call as SolCall>::Parameters<'static>;
            type Returns = <$interface::$call as SolCall>::ReturnTuple<'static>;
            return Some(arguments::<Parameters>($host, $input).and_then(|($($argument,)*)| {
                Ok(<Returns as Tuple>::encode(&$returns))
            }));
        })+
        None
    }};
}
pub(crate) use dispatch;

/// Routes to `supportsInterface`.
pub fn route_erc165<T: Erc165 + HostAccess>(host: &T, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC165::supportsInterfaceCall(id) => (host.supports_interface(id),),
    }
}

/// Gives a contract the public functions of its mixins, and one ERC-165 answer for them all.
///
/// Implement each mixin's trait, list it here, and add `Mixins` to the contract's `#[implements]`.
/// `interfaces` adds the ids of the contract's own interfaces, as `u32`.
///
/// ```
/// # extern crate alloc;
/// use stylus_auth::{inherit, keys::Keys, calldata::public, Mixins};
/// use stylus_sdk::prelude::*;
///
/// #[entrypoint]
/// #[storage]
/// struct Club {}
///
/// impl Keys for Club {}
/// inherit!(Club: Keys; interfaces = [0x1234_5678]);
///
/// #[public]
/// #[implements(Mixins)]
/// impl Club {}
/// # fn main() {}
/// ```
///
/// Call it in the module of the `#[public]` block.
///
/// # Collisions
///
/// The macro adds a unit test, which fails if the contract's own function shares a selector with a
/// mixin's, or if `Mixins` was left out. That test links only with the SDK's test host: motsu, or
/// the SDK's `stylus-test` feature, as a dev-dependency.
///
/// A selector that two mixins share fails the build. Keys have a `revokeKey(bytes32)` already:
///
/// ```compile_fail,E0080
/// # extern crate alloc;
/// # use alloy_primitives::{Address, B256};
/// # use stylus_auth::{callable, dauth::DAuth, inherit, keys::Keys, Error};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Club {}
/// # impl Club {
/// #     fn leave_as(&mut self, _: Address, _: B256) -> Result<(), Error> { Ok(()) }
/// # }
/// # impl Keys for Club {}
/// # impl DAuth for Club {
/// #     type Function = Callable;
/// #     fn is_dauth_admin(&self, _: Address) -> bool { false }
/// # }
/// callable! { enum Callable for Club { revokeKey(id: B256) => leave_as } }
/// inherit!(Club: DAuth, Keys);
/// # fn main() {}
/// ```
///
/// Under another name, it builds:
///
/// ```
/// # extern crate alloc;
/// # use alloy_primitives::{Address, B256};
/// # use stylus_auth::{callable, dauth::DAuth, inherit, keys::Keys, Error};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Club {}
/// # impl Club {
/// #     fn leave_as(&mut self, _: Address, _: B256) -> Result<(), Error> { Ok(()) }
/// # }
/// # impl Keys for Club {}
/// # impl DAuth for Club {
/// #     type Function = Callable;
/// #     fn is_dauth_admin(&self, _: Address) -> bool { false }
/// # }
/// callable! { enum Callable for Club { leave(id: B256) => leave_as } }
/// inherit!(Club: DAuth, Keys);
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! inherit {
    ($host:ty: $($mixin:path),+ $(; interfaces = [$($interface:expr),* $(,)?])?) => {
        const _: () = {
            use core::borrow::BorrowMut;
            use $crate::__private::*;

            check_unique(&[&[ERC165], $(<$host as $mixin>::MIXIN.selectors),+]);

            impl $crate::Erc165 for $host {
                fn supports_interface(&self, id: B32) -> bool {
                    ERC165.contains(&id.0)
                        $(|| <$host as $mixin>::MIXIN.interfaces.contains(&id.0))+
                        $($(|| u32::from_be_bytes(id.0) == $interface)*)?
                }
            }

            impl<S> Router<S, dyn $crate::Mixins> for $host
            where
                S: TopLevelStorage + BorrowMut<Self> + ValueDenier,
            {
                type Storage = Self;

                fn route(storage: &mut S, selector: u32, input: &[u8]) -> Option<ArbResult> {
                    #[cfg(test)]
                    if let Some(answer) = probe::answer(input) {
                        return answer;
                    }
                    let (host, selector): (&mut Self, _) =
                        (storage.borrow_mut(), selector.to_be_bytes());
                    None$(.or_else(|| (<$host as $mixin>::MIXIN.route)(host, selector, input)))+
                        .or_else(|| route_erc165(host, selector, input))
                        .map(|result| result.map_err(Vec::from))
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
        };

        // Under `export-abi`, SDK 0.10 prints each trait of `#[implements]` through such a name.
        #[allow(dead_code)]
        struct MixinsStylusAbiStruct;

        // The feature is the contract's, which need not declare it.
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(feature = "export-abi")]
            impl ::stylus_sdk::abi::GenerateAbi for MixinsStylusAbiStruct {
                const NAME: &'static str = "Mixins";

                fn fmt_abi(f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    f.write_str("// stylus-auth ships the mixins' functions as Solidity files.\n")?;
                    f.write_str("interface IMixins {}\n")
                }

                fn fmt_constructor_signature(_: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    Ok(())
                }
            }
        };

        #[cfg(test)]
        #[test]
        fn inherited_functions_are_routed_and_unique() {
            use $crate::__private::{probe, ERC165};
            probe::check::<$host>(&[&[ERC165], $(<$host as $mixin>::MIXIN.selectors),+]);
        }
    };
}
