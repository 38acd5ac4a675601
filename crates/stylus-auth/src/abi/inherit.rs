//! The macro that joins a contract to its mixins.

/// Gives a contract the public functions of its mixins, and one ERC-165 answer for them all.
///
/// Implement each mixin's trait, list it here, and add `Mixins` to the contract's `#[implements]`.
/// `interfaces` adds the ids of the contract's own interfaces, as `u32`. A contract that has an ERC-165
/// answer of its own keeps it with `; also_supports = IErc165::supports_interface`.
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
/// Call it in the module of the `#[public]` block, and import [our `public`](crate::calldata) there.
/// With the SDK's, the exported interface lacks the mixins, and building it draws a warning.
///
/// # Collisions
///
/// The macro adds a unit test, which fails if the contract's own function shares a selector with a
/// mixin's, if `Mixins` was left out, if a handler that takes a plain address is public, if a map of the
/// contract could reach a mixin's storage, or if it overrides one way in and leaves another open.
/// That test links only with the SDK's test host: motsu, or
/// the SDK's `stylus-test` feature, as a dev-dependency.
///
/// A selector that two mixins share fails the build. Keys have a `revokeKey(bytes32)` already:
///
/// ```compile_fail,E0080
/// # extern crate alloc;
/// # use alloy_primitives::B256;
/// # use stylus_auth::{callable, dauth::DAuth, inherit, keys::Keys, Actor, Error};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Club {}
/// # impl Club {
/// #     fn leave_as(&mut self, _: Actor, _: B256) -> Result<(), Error> { Ok(()) }
/// # }
/// # impl Keys for Club {}
/// callable!(impl DAuth for Club { revokeKey(id: B256) => leave_as });
/// inherit!(Club: DAuth, Keys);
/// # fn main() {}
/// ```
///
/// Under another name, it builds:
///
/// ```
/// # extern crate alloc;
/// # use alloy_primitives::B256;
/// # use stylus_auth::{callable, dauth::DAuth, inherit, keys::Keys, Actor, Error};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Club {}
/// # impl Club {
/// #     fn leave_as(&mut self, _: Actor, _: B256) -> Result<(), Error> { Ok(()) }
/// # }
/// # impl Keys for Club {}
/// callable!(impl DAuth for Club { leave(id: B256) => leave_as });
/// inherit!(Club: DAuth, Keys);
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! inherit {
    ($host:ty: $($mixin:path),+ $(; interfaces = [$($interface:expr),* $(,)?])?
        $(; also_supports = $own_answer:path)?
    ) => { $crate::__unless_client! { $host;
        const _: () = {
            use core::borrow::BorrowMut;
            use $crate::__private::{
                are_many, route_among, route_erc165, ArbResult, Router, TopLevelStorage,
                ValueDenier, Vec, B32, ERC165,
            };

            $crate::__private::require_same_sdk::<$host>();
            {
                #[allow(unused_imports)]
                use $crate::__private::{require_link, Linking, Unimplemented as _};

                require_link(Linking::<$host>::HAS_DELAYS, Linking::<$host>::IS_UNLINKED);
            }
            // Naming a function takes many hashes.
            #[allow(long_running_const_eval)]
            const _: () = $crate::__private::check_collisions(&$crate::__listings!($host: $($mixin),+));

            impl $crate::Erc165 for $host {
                fn supports_interface(&self, id: B32) -> bool {
                    $crate::__private::is_among(id.0, ERC165)
                        $(|| $crate::__private::is_among(id.0, <$host as $mixin>::MIXIN.interfaces))+
                        $($(|| u32::from_be_bytes(id.0) == $interface)*)?
                        $(|| $own_answer(self, id))?
                }
            }

            impl<S> Router<S, dyn $crate::Mixins> for $host
            where
                S: TopLevelStorage + BorrowMut<Self> + ValueDenier,
            {
                type Storage = Self;

                fn route(storage: &mut S, selector: u32, input: &[u8]) -> Option<ArbResult> {
                    #[cfg(test)]
                    if let Some(answer) = $crate::__private::probe::answer(input) {
                        return answer;
                    }
                    let (host, selector): (&mut Self, _) =
                        (storage.borrow_mut(), selector.to_be_bytes());
                    const ARE_MANY: bool = are_many(&[$(<$host as $mixin>::MIXIN.selectors),+]);
                    None$(.or_else(|| {
                        route_among::<_, ARE_MANY>(<$host as $mixin>::MIXIN.route, host, selector, input)
                    }))+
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
            #[cfg(all(feature = "export-abi", not(target_arch = "wasm32")))]
            const _: () = {
                use $crate::__private as private;

                impl private::Block<dyn $crate::Mixins> for $host {
                    fn describe(interface: &mut private::Interface) {
                        #[allow(unused_imports)]
                        use private::Undescribed as _;

                        #[cfg(not(test))]
                        private::Lookup::<Self, Self>::warn_if_undescribed();
                        $(interface.add_mixin(&<Self as $mixin>::MIXIN);)+
                        interface.add_erc165(&[$($($interface),*)?]);
                    }
                }

                impl ::stylus_sdk::abi::GenerateAbi for MixinsStylusAbiStruct {
                    const NAME: &'static str = "Mixins";

                    fn fmt_abi(f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                        private::Interface::of::<$host, dyn $crate::Mixins>(Self::NAME).fmt_part(f)
                    }

                    fn fmt_constructor_signature(_: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                        Ok(())
                    }
                }
            };
        };

        #[cfg(test)]
        #[test]
        fn inherited_functions_are_routed_and_unique() {
            #[allow(unused_imports)]
            use $crate::__private::{
                probe::PublicFunction,
                review::{self, Absent as _, Source, Systems},
            };

            let systems = [
                Systems::<$host>::KEYS,
                Systems::<$host>::ROLES,
                Systems::<$host>::REGISTRY,
                Systems::<$host>::WALLET,
            ];
            let mixins = $crate::__listings!($host: $($mixin),+);
            let mut faults = review::faults(&$crate::__private::source_facts!($host), systems);
            faults.extend($crate::__private::probe::unknown_calls::<$host>(&mixins, Systems::<$host>::CALLS));
            $crate::__private::probe::check_contract::<$host>(
                &mixins,
                $crate::__private::public_functions!($host),
                &[$(stringify!($own_answer))?],
                faults,
            );
        }
    } };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __listings {
    ($host:ty: $($mixin:path),+) => {[
        $crate::__private::Listing::ERC165,
        $($crate::__private::Listing::of(stringify!($mixin), &<$host as $mixin>::MIXIN)),+
    ]};
}
