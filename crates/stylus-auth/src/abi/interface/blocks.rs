//! How each `#[public]` block, and `inherit!`, adds its functions to the interface.

use core::{fmt, marker::PhantomData};

use super::Interface;

type Print = fn(&mut fmt::Formatter<'_>) -> fmt::Result;

/// The functions that a contract routes for `K`: a trait, or the contract itself.
pub trait Block<K: ?Sized> {
    fn describe(interface: &mut Interface);
}

/// Finds a block's description. Where the SDK's own macro made the block, there is none, and these
/// names lead to [`Undescribed`].
pub struct Lookup<T, K: ?Sized>(PhantomData<T>, PhantomData<K>);

impl<T: Block<K>, K: ?Sized> Lookup<T, K> {
    pub fn describe(interface: &mut Interface, _name: &str) {
        T::describe(interface);
    }

    pub fn describe_parent(interface: &mut Interface, _print: Print) {
        T::describe(interface);
    }

    pub fn warn_if_undescribed() {}
}

pub trait Undescribed {
    fn describe(interface: &mut Interface, name: &str) {
        interface.leave_out(format!(
            "the functions of {name}. Add `use stylus_auth::calldata::public;` to the module of its \
             `#[public]` block."
        ));
    }

    fn describe_parent(interface: &mut Interface, print: Print) {
        interface.add(&text_of(print));
    }

    // The one warning that a library can raise.
    #[deprecated = "the SDK's `#[public]` exports an incomplete interface: add \
                    `use stylus_auth::calldata::public;` to this module"]
    fn warn_if_undescribed() {}
}

impl<T, K: ?Sized> Undescribed for Lookup<T, K> {}

/// What one of the SDK's printing functions prints.
pub fn text_of(print: Print) -> String {
    struct Printer(Print);

    impl fmt::Display for Printer {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Printer(print).to_string()
}

/// The SDK as its `#[public]` sees it under `export-abi`. The macro implements this stand-in for
/// `GenerateAbi`, which leaves the real trait for the whole interface.
pub mod exporting_sdk {
    pub use stylus_sdk::*;

    pub mod abi {
        use core::fmt;

        pub use stylus_sdk::abi::*;

        pub trait GenerateAbi {
            const NAME: &'static str;

            fn fmt_abi(f: &mut fmt::Formatter<'_>) -> fmt::Result;

            fn fmt_constructor_signature(f: &mut fmt::Formatter<'_>) -> fmt::Result;
        }
    }
}
