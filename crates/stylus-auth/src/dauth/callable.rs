//! Declaring the functions that a grantee may call.

use alloc::{string::String, vec::Vec};

use stylus_auth_core::dauth::{is_identifier, MAX_DECLARED_NAMES, MAX_NAME_BYTES};

use crate::abi::{
    mixin::{Routed, Selector},
    signatures::signature,
};

/// The callable functions of a contract of type `T`. [`callable!`](crate::callable) implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not list the callable functions of `{T}`",
    note = "declare it with `callable! {{ enum {Self} for {T} {{ … }} }}`"
)]
pub trait Callable<T> {
    #[doc(hidden)]
    const NAMES: &'static str;
    #[doc(hidden)]
    const SELECTORS: &'static [Selector];
    #[doc(hidden)]
    const SIGNATURES: fn() -> Vec<String>;
    #[doc(hidden)]
    fn number(self) -> u8;
    #[doc(hidden)]
    fn route(host: &mut T, selector: Selector, input: &[u8]) -> Routed;
}

/// Fails the build if the names are past DAuth's limits.
pub const fn check_names(mut names: &[&str]) {
    assert!(names.len() <= MAX_DECLARED_NAMES as usize, "at most 64 functions can be callable");
    while let [name, rest @ ..] = names {
        assert!(name.len() <= MAX_NAME_BYTES, "a callable name has at most 64 bytes");
        // `r#move` would keep its prefix, and so get a selector that no caller expects.
        assert!(is_identifier(name), "a callable name cannot be a raw or non-ASCII identifier");
        names = rest;
    }
}

/// The Solidity of a callable function, for its sender and for a grantee.
pub fn both_overloads(name: &str, parameters: &[String], returns: String) -> [String; 2] {
    let for_grantee = [parameters, &["address authorizer".into()]].concat();
    [parameters, &for_grantee].map(|parameters| signature(name, parameters, returns.clone()))
}

/// Declares a contract's callable functions, and generates both overloads of each.
///
/// `transfer(to: Address, value: U256) => transfer_as` gives the contract these two, neither
/// payable:
///
/// - `transfer(to, value)`, which calls `self.transfer_as(sender, to, value)`;
/// - `transfer(to, value, authorizer)`, which verifies the sender's grant, then calls
///   `self.transfer_as(authorizer, to, value)`.
///
/// The handler returns a `Result`, and must use its first argument in place of the sender. It may be
/// a method of a field, as in `=> ledger.transfer`. The enum names the functions for
/// [`DAuth::verify`](crate::dauth::DAuth::verify), so a misspelt name does not compile. The
/// [`dauth`](crate::dauth) module has an example.
///
/// A name stands for one function, so none may appear twice. Pass a tuple in place of a struct,
/// whose name SDK 0.9 would hash into the selector.
///
/// Grants store each function's position in this list. An upgrade may only append to it.
#[macro_export]
macro_rules! callable {
    ($(#[$attribute:meta])* $vis:vis enum $functions:ident for $host:ty {
        $($name:ident($($argument:ident: $type:ty),* $(,)?) => $($handler:ident).+),+ $(,)?
    }) => {
        $(#[$attribute])*
        #[allow(non_camel_case_types)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $functions {
            $(#[doc = concat!("`", stringify!($name), "`")] $name,)+
        }

        const _: () = {
            // Items are not hygienic: any other declared here could hide one of the caller's types.
            use $crate::__private;

            __private::check_names(&[$(stringify!($name)),+]);

            impl $crate::dauth::Callable<$host> for $functions {
                const NAMES: &'static str = concat!($(stringify!($name), " "),+);
                const SELECTORS: &'static [__private::Selector] = &[$(
                    __private::function_selector!(stringify!($name) $(, $type)*),
                    __private::function_selector!(stringify!($name) $(, $type)*, __private::Address),
                )+];
                const SIGNATURES: fn() -> __private::Vec<__private::String> = || {
                    [$(__private::both_overloads(
                        stringify!($name),
                        &[$(__private::parameter::<$type>(stringify!($argument))),*],
                        __private::returned_by(
                            |host: &mut $host, ($($argument,)*): ($($type,)*)| {
                                host$(.$handler)+(__private::Address::ZERO $(, $argument)*)
                            },
                        ),
                    )),+].concat()
                };

                fn number(self) -> u8 {
                    self as u8
                }

                fn route(
                    host: &mut $host,
                    selector: __private::Selector,
                    input: &[u8],
                ) -> __private::Routed {
                    $(if selector == const { Self::SELECTORS[2 * Self::$name as usize] } {
                        let arguments = __private::arguments::<
                            <($($type,)*) as __private::AbiType>::SolType,
                        >(host, input);
                        return Some(arguments.and_then(|($($argument,)*)| {
                            let sender = $crate::host::sender(host)?;
                            __private::output(host$(.$handler)+(sender $(, $argument)*))
                        }));
                    }
                    if selector == const { Self::SELECTORS[2 * Self::$name as usize + 1] } {
                        let arguments = __private::arguments::<
                            <($($type,)* __private::Address,) as __private::AbiType>::SolType,
                        >(host, input);
                        return Some(arguments.and_then(|($($argument,)* authorizer,)| {
                            $crate::dauth::DAuth::verify(host, authorizer, Self::$name)?;
                            __private::output(host$(.$handler)+(authorizer $(, $argument)*))
                        }));
                    })+
                    None
                }
            }
        };
    };
}
