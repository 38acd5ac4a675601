//! OpenZeppelin 0.3 has no public way to set another's allowance, or to move another's ERC-1155
//! tokens. So this finds the map in storage, and writes its entries.

use alloy_primitives::{B256, U256};
use stylus_auth_core::Store;

use crate::{
    host::{sdk::vm::HostAccess, signature::hash_words, storage::Storage},
    Error,
};
pub use sol::TokenNotFound;

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        /// OpenZeppelin's token is not among the contract's first 256 slots.
        #[derive(Debug, PartialEq, Eq)]
        error TokenNotFound();
    }
}

/// A map of maps of numbers, by its slot.
#[derive(Clone, Copy)]
pub(super) struct PrivateMap(pub(super) B256);

impl PrivateMap {
    /// The first map from slot `first` on whose entry at `keys` is the one that `read` gives. Each slot
    /// that it passes costs a read.
    pub(super) fn find(
        host: &impl HostAccess,
        first: u8,
        keys: [B256; 2],
        read: impl Fn() -> U256,
    ) -> Result<Self, Error> {
        let mut maps = (first..=u8::MAX).map(|slot| Self(B256::with_last_byte(slot)));
        maps.find(|map| map.is_read_by(host, keys, &read)).ok_or_else(|| TokenNotFound {}.into())
    }

    /// Changes the entry, sees whether `read` follows, and puts it back. That costs no write, since the
    /// storage cache ends as it began.
    pub(super) fn is_read_by(
        self,
        host: &impl HostAccess,
        keys: [B256; 2],
        read: impl Fn() -> U256,
    ) -> bool {
        let (slot, value) = (self.slot(host, keys), read());
        if Storage(host).load(&slot) != value.to_be_bytes() {
            return false;
        }
        Storage(host).save(&slot, &(!value).to_be_bytes());
        let follows = read() == !value;
        Storage(host).save(&slot, &value.to_be_bytes());
        follows
    }

    pub(super) fn set(self, host: &impl HostAccess, keys: [B256; 2], value: U256) {
        Storage(host).save(&self.slot(host, keys), &value.to_be_bytes());
    }

    fn slot(self, host: &impl HostAccess, [outer, inner]: [B256; 2]) -> B256 {
        hash_words(host, &[inner, hash_words(host, &[outer, self.0])])
    }
}
