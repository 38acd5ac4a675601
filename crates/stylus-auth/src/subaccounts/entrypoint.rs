//! An entry point that lets a receiver question the attester that is calling it.

/// Takes the place of `#[entrypoint]` on an attester, so that a receiver can call `checkAccount`
/// and `supportsInterface` back during a forwarded action. Any other re-entry reverts, whether or
/// not the SDK has its own guard.
#[macro_export]
macro_rules! attester_entrypoint {
    ($host:ty) => {
        // SAFETY: this is the contract's one top-level struct.
        unsafe impl $crate::__private::TopLevelStorage for $host {}
        impl $crate::__private::KnowsCalldata for $host {}

        #[cfg(target_arch = "wasm32")]
        #[unsafe(no_mangle)]
        extern "C" fn user_entrypoint(len: usize) -> usize {
            $crate::__private::enter::<$host>(len)
        }
    };
}

/// Runs one call, and returns 0 for success or 1 for a revert.
#[cfg(target_arch = "wasm32")]
pub fn enter<T>(len: usize) -> usize
where
    T: super::Attester
        + stylus_sdk::abi::Router<T, Storage = T>
        + stylus_sdk::storage::StorageType
        + stylus_sdk::stylus_core::storage::TopLevelStorage
        + stylus_sdk::stylus_core::ValueDenier,
{
    use alloy_sol_types::SolCall;
    use stylus_sdk::stylus_core::host::{
        CalldataAccess, MemoryAccess, MessageAccess, StorageAccess,
    };

    use super::abi::ISubaccountAttester::checkAccountCall;
    use crate::abi::IERC165::supportsInterfaceCall;

    let vm = crate::host::sdk::wasm_vm();
    // Activation refuses a program that does not import this function.
    vm.pay_for_memory_grow(0);
    crate::host::this_call::note_length(len);
    let input = vm.read_args(len);
    let may_reenter = matches!(
        input.first_chunk(),
        Some(&(checkAccountCall::SELECTOR | supportsInterfaceCall::SELECTOR))
    );
    if vm.msg_reentrant() && !may_reenter {
        return 1;
    }
    let result = stylus_sdk::abi::router_entrypoint::<T, T>(input, vm.clone());
    vm.flush_cache(false);
    let (Ok(output) | Err(output)) = &result;
    vm.write_result(output);
    result.is_err().into()
}
