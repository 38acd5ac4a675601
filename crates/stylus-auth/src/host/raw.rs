//! The host's functions that take or give a word of bytes.
//!
//! The SDK turns each word into a `U256` and back, which costs more than the function itself. So on a
//! chain these call the host directly.

pub(crate) use inner::*;

#[cfg(target_arch = "wasm32")]
mod inner {
    use stylus_auth_core::Word;

    mod hooks {
        use super::Word;

        // SAFETY: these are Stylus's signatures. Each reads or writes just the words that it is given.
        #[link(wasm_import_module = "vm_hooks")]
        unsafe extern "C" {
            pub(super) safe fn msg_value(value: &mut Word);
            pub(super) safe fn storage_load_bytes32(key: &Word, value: &mut Word);
            pub(super) fn storage_cache_bytes32(key: &Word, value: &Word);
        }
    }

    pub(crate) fn msg_value<T>(_: &T) -> Word {
        let mut value = Word::default();
        hooks::msg_value(&mut value);
        value
    }

    pub(crate) fn load<T>(_: &T, key: &Word) -> Word {
        let mut value = Word::default();
        hooks::storage_load_bytes32(key, &mut value);
        value
    }

    /// # Safety
    ///
    /// No accessor of the SDK may hold the slot.
    pub(crate) unsafe fn save<T>(_: &T, key: &Word, value: &Word) {
        hooks::storage_cache_bytes32(key, value);
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod inner {
    use alloy_primitives::U256;
    use stylus_auth_core::Word;

    use crate::host::sdk::vm::*;

    pub(crate) fn msg_value(host: &impl HostAccess) -> Word {
        host.vm().msg_value().to_be_bytes()
    }

    pub(crate) fn load(host: &impl HostAccess, key: &Word) -> Word {
        host.vm().storage_load_bytes32(U256::from_be_bytes(*key)).0
    }

    /// # Safety
    ///
    /// No accessor of the SDK may hold the slot.
    pub(crate) unsafe fn save(host: &impl HostAccess, key: &Word, value: &Word) {
        host.vm().storage_cache_bytes32(U256::from_be_bytes(*key), value.into());
    }
}
