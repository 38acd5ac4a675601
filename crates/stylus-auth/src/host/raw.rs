//! The host's functions that take or give plain bytes.
//!
//! The SDK turns each word into a `U256` and back, which costs more than the function itself. So on a
//! chain, those for a word call the host directly.

use alloc::vec::Vec;

use super::sdk::vm::*;
pub(crate) use inner::*;

/// The first `length` bytes of the last call's reply.
pub(crate) fn reply(host: &impl HostAccess, length: usize) -> Vec<u8> {
    #[cfg(not(target_arch = "wasm32"))]
    if let Some(reply) = super::connected::take_reply() {
        return reply;
    }
    host.vm().read_return_data(0, Some(length))
}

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
            pub(super) fn read_return_data(reply: &mut Word, offset: usize, length: usize)
                -> usize;
        }
    }

    pub(crate) fn msg_value<T>(_: &T) -> Word {
        let mut value = Word::default();
        hooks::msg_value(&mut value);
        value
    }

    /// The first word of the last call's reply.
    pub(crate) fn reply_word<T>(_: &T) -> Option<Word> {
        let mut word = Word::default();
        // SAFETY: the host writes no more than the length that it is given.
        let length = unsafe { hooks::read_return_data(&mut word, 0, size_of::<Word>()) };
        (length == word.len()).then_some(word)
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

    pub(crate) fn reply_word(host: &impl HostAccess) -> Option<Word> {
        super::reply(host, size_of::<Word>()).try_into().ok()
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
