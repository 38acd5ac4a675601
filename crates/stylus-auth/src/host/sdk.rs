//! The seam: all that differs between stylus-sdk 0.9 and 0.10.

#[cfg(sdk_0_10)]
pub use stylus_auth_macros::{entrypoint_on_0_10 as entrypoint, public_on_0_10 as public};
#[cfg(not(sdk_0_10))]
pub use stylus_auth_macros::{entrypoint_on_0_9 as entrypoint, public_on_0_9 as public};
#[cfg(target_arch = "wasm32")]
use stylus_sdk::host::{WasmVM, VM};

/// SDK 0.9 hashes a struct's name into a selector, and puts an offset before a dynamic tuple of results.
pub(crate) const ENCODES_AS_SOLIDITY: bool = cfg!(sdk_0_10);

/// The traits whose methods `vm()` has. On 0.9 it is a trait object, which needs no import.
pub(crate) mod vm {
    pub(crate) use stylus_sdk::stylus_core::host::HostAccess;
    #[cfg(sdk_0_10)]
    pub(crate) use stylus_sdk::stylus_core::host::*;
}

/// Prints what the command line asks for: the interface under its licence, or the constructor.
#[cfg(all(feature = "export-abi", not(target_arch = "wasm32")))]
pub(crate) fn print_from_args<T: stylus_sdk::abi::GenerateAbi>() {
    #[cfg(sdk_0_10)]
    stylus_sdk::abi::export::handle_license_and_pragma();
    stylus_sdk::abi::export::print_from_args::<T>();
}

/// The chain, for an entry point that is not the SDK's.
#[cfg(target_arch = "wasm32")]
pub(crate) fn wasm_vm() -> VM {
    #[cfg(not(sdk_0_10))]
    return VM(WasmVM {});
    #[cfg(sdk_0_10)]
    return VM { host: WasmVM {} };
}

/// A contract whose stylus-sdk is the one that this library was built with.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `#[storage]` struct of the stylus-sdk that stylus-auth was built with",
    note = "the package `stylus-auth` needs stylus-sdk 0.9.0, and `stylus-auth-sdk-0-10` needs 0.10"
)]
pub trait SameSdk {}

#[diagnostic::do_not_recommend]
impl<T: vm::HostAccess> SameSdk for T {}

/// Fails the build with that message.
pub const fn require_same_sdk<T: SameSdk>() {}

/// Calls one of the procedural macros with the condition under which the SDK turns a contract into a
/// client. Only 0.10 does that.
#[cfg(not(sdk_0_10))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_context {
    ($macro:ident $($input:tt)*) => { $crate::__private::$macro! { $crate any(); $($input)* } };
}

#[cfg(sdk_0_10)]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_context {
    ($macro:ident $($input:tt)*) => {
        $crate::__private::$macro! { $crate feature = "contract-client-gen"; $($input)* }
    };
}

/// Drops its items from a client.
#[cfg(not(sdk_0_10))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_client {
    ($host:ty; $($item:item)*) => { $($item)* };
}

#[cfg(sdk_0_10)]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_client {
    ($host:ty; $($item:item)*) => {
        $(#[cfg(not(feature = "contract-client-gen"))] $item)*

        // So that the contract's `impl` of each mixin still compiles.
        #[cfg(feature = "contract-client-gen")]
        impl ::stylus_sdk::stylus_core::host::HostAccess for $host {
            type Host = ::stylus_sdk::host::VM;

            fn vm(&self) -> &Self::Host {
                panic!("a client has no storage: call a mixin through its interface")
            }
        }
    };
}

/// Keeps its items on 0.9 alone: 0.10 links `std` through `lazy_static`, even on WASM.
#[cfg(not(sdk_0_10))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_sdk_links_std {
    ($($item:item)*) => { $($item)* };
}

#[cfg(sdk_0_10)]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_sdk_links_std {
    ($($item:item)*) => {};
}
