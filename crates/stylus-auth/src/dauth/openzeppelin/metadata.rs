//! OpenZeppelin's name and symbol, without the SDK's long division, whose table every call would pay for.
//!
//! A string under 32 bytes stands in its slot with twice its length in the last byte. Otherwise the slot
//! has twice the length and one, and the bytes start at the slot's hash.

use alloc::{string::String, vec::Vec};

use alloy_primitives::{B256, U256};
use openzeppelin_stylus::token::erc20::extensions::Erc20Metadata;
use stylus_auth_core::{Store, Word};

use super::Placed;
use crate::host::storage::Storage;

impl Placed<Erc20Metadata> {
    /// Sets the name and the symbol.
    pub fn constructor(&mut self, name: String, symbol: String) {
        write(&mut Storage(&**self), self.slot(0), &name);
        write(&mut Storage(&**self), self.slot(1), &symbol);
    }

    /// The token's name.
    #[must_use]
    pub fn name(&self) -> String {
        read(&Storage(&**self), self.slot(0))
    }

    /// The token's symbol.
    #[must_use]
    pub fn symbol(&self) -> String {
        read(&Storage(&**self), self.slot(1))
    }
}

fn read(store: &impl Store, slot: B256) -> String {
    let head = store.load(&slot);
    let (mut bytes, mut length) = (Vec::from(head), usize::from(head[31] / 2));
    if head[31] % 2 == 1 {
        length = U256::from_be_bytes(head).saturating_to::<usize>() / 2;
        bytes.clear();
        for index in 0..length.div_ceil(32) {
            bytes.extend_from_slice(&store.load(&body(store, slot, index)));
        }
    }
    bytes.truncate(length);
    String::from_utf8_lossy(&bytes).into_owned()
}

fn write(store: &mut impl Store, slot: B256, text: &str) {
    let bytes = text.as_bytes();
    if bytes.len() < 32 {
        let mut head = B256::right_padding_from(bytes);
        head[31] = 2 * bytes.len() as u8;
        return store.save(&slot, &head);
    }
    store.save(&slot, &U256::from(2 * bytes.len() + 1).to_be_bytes());
    for (index, chunk) in bytes.chunks(32).enumerate() {
        store.save(&body(store, slot, index), &B256::right_padding_from(chunk));
    }
}

fn body(store: &impl Store, slot: B256, index: usize) -> Word {
    (U256::from_be_bytes(store.keccak(&slot.0)) + U256::from(index)).to_be_bytes()
}
