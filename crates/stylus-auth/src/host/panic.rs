//! The panic handler of a `no_std` contract.

/// Makes a panic trap at once, which reverts the call as it does under `std`. No message is
/// formatted, so the contract loses code, and static data that every call would pay for.
///
/// The contract must be `no_std` on WASM, and so must all its dependencies. The macro adds nothing
/// where the SDK links `std`: under the contract's `export-abi` feature, and on stylus-sdk 0.10.
///
/// ```
/// #![cfg_attr(target_arch = "wasm32", no_std)]
///
/// extern crate alloc;
///
/// // The SDK's macros expect these.
/// use alloc::{vec, vec::Vec};
///
/// stylus_auth::trap_on_panic!();
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! trap_on_panic {
    () => {
        $crate::__unless_sdk_links_std! {
            #[cfg(all(target_arch = "wasm32", not(feature = "export-abi")))]
            #[panic_handler]
            fn trap_on_panic(_: &::core::panic::PanicInfo<'_>) -> ! {
                ::core::arch::wasm32::unreachable()
            }
        }
    };
}
