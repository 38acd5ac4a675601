//! OpenZeppelin 0.3 has no public way to set another's allowance, or to move another's ERC-1155
//! tokens. So the handlers write the entries of its maps themselves.

use alloy_primitives::{B256, U256};
use stylus_auth_core::Store;

use crate::host::{
    sdk::vm::HostAccess,
    storage::{word_of, Storage},
};

/// A slot that holds a number, or at which a map starts.
#[derive(Clone, Copy)]
pub(super) struct Entry(pub(super) B256);

impl Entry {
    /// The chain hashes the key, where OpenZeppelin's crate would do so in software.
    pub(super) fn at(self, host: &impl HostAccess, key: B256) -> Self {
        Self(Storage(host).keccak([key.0, self.0 .0].as_flattened()).into())
    }

    /// The entry of a map of maps.
    pub(super) fn at_both(self, host: &impl HostAccess, [outer, inner]: [B256; 2]) -> Self {
        self.at(host, outer).at(host, inner)
    }

    pub(super) fn get(self, host: &impl HostAccess) -> U256 {
        U256::from_be_bytes(Storage(host).load(&self.0))
    }

    pub(super) fn set(self, host: &impl HostAccess, value: U256) {
        Storage(host).save(&self.0, &word_of(value));
    }
}
