//! Declaring the functions that a grantee may call.

use stylus_auth_core::dauth::{is_identifier, MAX_DECLARED_NAMES, MAX_NAME_BYTES};

use crate::abi::mixin::{Declared, Routed, Selector};

/// The callable functions of a contract of type `T`. [`callable!`](crate::callable) implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not list the callable functions of `{T}`",
    note = "declare it with `callable!(impl DAuth for {T} {{ … }})`"
)]
pub trait Callable<T> {
    #[doc(hidden)]
    const NAMES: &'static str;
    /// A bit for each name whose functions have `#[spends(…)]`.
    #[doc(hidden)]
    const METERED: u64 = 0;
    /// A bit for each name whose functions have `#[pays(…)]`.
    #[doc(hidden)]
    const PAYING: u64 = 0;
    #[doc(hidden)]
    const SELECTORS: &'static [Selector];
    #[doc(hidden)]
    const DECLARED: &'static [Declared];
    #[doc(hidden)]
    fn number(self) -> u8;
    #[doc(hidden)]
    fn numbered(_number: u8) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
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

/// Implements [`DAuth`](crate::dauth::DAuth), with both overloads of each function that it lists.
///
/// ```
/// # extern crate alloc;
/// # use alloy_primitives::U256;
/// # use stylus_auth::{callable, Actor, Error};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Poll {}
/// callable!(impl DAuth for Poll {
///     vote(choice: U256) => vote_as,
/// });
///
/// impl Poll {
///     fn vote_as(&mut self, voter: Actor, choice: U256) -> Result<(), Error> {
///         // …
/// #       Ok(())
///     }
/// }
/// # fn main() {}
/// ```
///
/// The contract gets `vote(choice)`, which acts for the sender, and `vote(choice, authorizer)`, which
/// acts for the authorizer if the sender holds its grant. Both go through the handler. That takes an
/// [`Actor`](crate::Actor), then the arguments, and returns a `Result`. It may be a method of a field,
/// as in `=> ledger.transfer`.
///
/// | Attribute | Effect |
/// |---|---|
/// | `#[payable]` | Both overloads accept value. |
/// | `#[spends(amount)]` | The grantee's overload counts that amount against the grant's [limit](crate::dauth::DAuthLimits). It is a parameter, a field or a function of them, or a sum or product such as `value * to.len()`. |
/// | `#[pays(to)]` | A [budget](crate::dauth::DAuthBudgets) checks that account, or that list of them, against its recipients. Every other parameter that could hold an address, but `from`, is listed too, or excused, as in `pays(to, not(token))`. |
/// | `#[grantee_only(checks(…))]` | Adds only the grantee's overload, beside a function that the contract has already. That overload passes the listed checks first, and no others. |
///
/// A check is a method that returns `Result<(), _>`, such as `pausable.when_not_paused`. It may take
/// the parameters, `actor` and `grantee`, as in `require_allowed(actor, to)`. Written `#![…]` at the top,
/// an attribute applies to every function. A function's own checks are added, and its `checks()` drops all.
///
/// The block may hold any method or constant of `DAuth`, such as its two hooks. Without `is_dauth_admin`, no one can
/// change the callable list. The macro also declares the enum `Callable`, with a variant for each name;
/// `type Function = Other;` renames it. Functions of one name are granted together.
///
/// A parameter may be a struct that `sol!` declares. On SDK 0.9 the function then answers both to
/// Solidity's selector and to the SDK's, which hashes the struct's name.
///
/// Grants store each name's position in this list, so an upgrade may only append to it. After any
/// other change, no grant can be given or used.
///
/// # The deprecated form
///
/// `callable!(pub enum Callable for Poll { … })` still works, with a warning. Its handlers take the
/// account as an `Address`, which the compiler cannot tell from an argument. To leave it, write
/// `impl DAuth` in place of `pub enum Callable`, move `is_dauth_admin` into the macro, and give each
/// handler an `Actor`. Keep the names in their order.
#[macro_export]
macro_rules! callable {
    ($($input:tt)*) => { $crate::__with_context! { callable $($input)* } };
}
