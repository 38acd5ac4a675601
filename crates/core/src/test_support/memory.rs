//! A store in memory. The fuzz targets use it too.

use std::collections::BTreeMap;

use tiny_keccak::{Hasher, Keccak};

use crate::{Store, Word};

/// Holds no zero word, so two stores are equal exactly when a chain could not tell them apart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Memory(pub(crate) BTreeMap<Word, Word>);

impl Store for Memory {
    fn load(&self, key: &Word) -> Word {
        self.0.get(key).copied().unwrap_or_default()
    }

    fn save(&mut self, key: &Word, value: &Word) {
        if *value == [0; 32] {
            self.0.remove(key);
        } else {
            self.0.insert(*key, *value);
        }
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        let (mut hasher, mut hash) = (Keccak::v256(), [0; 32]);
        hasher.update(bytes);
        hasher.finalize(&mut hash);
        hash
    }
}
