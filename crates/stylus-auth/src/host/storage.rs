//! A contract's storage, as the core sees it.

use alloy_primitives::U256;
use stylus_auth_core::{Store, Word};

use crate::host::sdk::vm::*;

/// Holds the contract and not its `vm()`: on SDK 0.9 that is a trait object, and keeping one would
/// add its whole table to the program.
pub(crate) struct Storage<'a, T>(pub(crate) &'a T);

impl<T: HostAccess> Store for Storage<'_, T> {
    fn load(&self, key: &Word) -> Word {
        self.0.vm().storage_load_bytes32(U256::from_be_bytes(*key)).0
    }

    fn save(&mut self, key: &Word, value: &Word) {
        // SAFETY: the core's keys are hashes in its own namespaces, so no SDK accessor has one.
        unsafe { self.0.vm().storage_cache_bytes32(U256::from_be_bytes(*key), value.into()) }
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        self.0.vm().native_keccak256(bytes).0
    }
}
