//! Typed slots in ERC-7201 namespaces.

use core::marker::PhantomData;

use keccak_const::Keccak256;

use crate::{packed::Packed, Constant, Word};

/// The longest path that is hashed without an allocation, in bytes.
const SHORT_PATH: usize = 192;

/// Where a sealed key is hashed to.
const SEAL: Constant = namespace("stylus-auth.sealed");

/// How a system's paths become storage keys. An upgrade must keep it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// A key is the hash of its path. A map whose keys are bytes or strings can reach a path that
    /// ends in a word which a caller chooses, so the contract must have no such map.
    Open,
    /// That hash is hashed again, as the key of a map in a namespace of our own. No other map
    /// reaches it.
    Sealed,
}

/// What the rules need of a chain: 32-byte slots and a hash.
pub trait Store {
    /// The word at `key`, which is zero until written.
    fn load(&self, key: &Word) -> Word;
    /// Writes the word at `key`.
    fn save(&mut self, key: &Word, value: &Word);
    /// Keccak-256.
    fn keccak(&self, bytes: &[u8]) -> Word;

    /// How paths become keys.
    fn paths(&self) -> Paths {
        Paths::Open
    }

    /// A number for the host's settings that give the words their meaning, or 0 if they are not
    /// known. A word that has room keeps it, and grants nothing under another.
    fn settings(&self) -> u8 {
        0
    }
}

/// The ERC-7201 root of a namespace: `keccak(keccak(id) - 1)` with its last byte cleared.
pub(crate) const fn namespace(id: &str) -> Constant {
    let mut inner = Keccak256::new().update(id.as_bytes()).finalize();
    let mut at = 31;
    while inner[at] == 0 {
        inner[at] = 0xff;
        at -= 1;
    }
    inner[at] -= 1;
    let mut root = Keccak256::new().update(&inner).finalize();
    root[31] = 0;
    Constant::new(root)
}

/// The place of one packed word.
pub(crate) struct Slot<T> {
    key: Word,
    holds: PhantomData<T>,
}

impl<T: Packed> Slot<T> {
    /// The slot at `keccak(path[0] ‖ path[1] ‖ …)`, which is then [sealed](Paths) or not.
    ///
    /// A path starts with a namespace's root and a one-byte table tag, and each table fixes the
    /// widths of what follows, so two paths never spell the same bytes.
    pub(crate) fn at(store: &impl Store, path: &[&[u8]]) -> Self {
        let key = match store.paths() {
            Paths::Open => hash_path(store, path),
            Paths::Sealed => hash_path(store, &[&hash_path(store, path), &SEAL.word()]),
        };
        Self { key, holds: PhantomData }
    }

    /// A slot that belongs to this one, at `keccak(this key ‖ index)`.
    pub(crate) fn child<U: Packed>(&self, store: &impl Store, index: u64) -> Slot<U> {
        Slot::at(store, &[&self.key, &index.to_be_bytes()])
    }

    pub(crate) fn read(&self, store: &impl Store) -> T {
        T::unpack(&store.load(&self.key))
    }

    pub(crate) fn write(&self, store: &mut impl Store, value: &T) {
        store.save(&self.key, &value.pack());
    }
}

/// Joins the parts on the stack, since an allocation would cost more than the hash.
fn hash_path(store: &impl Store, path: &[&[u8]]) -> Word {
    let mut bytes = [0; SHORT_PATH];
    let mut rest = &mut bytes[..];
    for part in path {
        let Some((place, after)) = rest.split_at_mut_checked(part.len()) else {
            return store.keccak(&path.concat());
        };
        // Nothing else copies `[u8; 1]`, so this is inlined. For `u8` it would be a call for each part.
        place.as_chunks_mut::<1>().0.copy_from_slice(part.as_chunks().0);
        rest = after;
    }
    let length = SHORT_PATH - rest.len();
    store.keccak(bytes.split_at(length).0)
}

#[cfg(test)]
mod tests {
    use super::{hash_path, namespace, Store, SHORT_PATH};
    use crate::test_support::Memory;

    #[test]
    fn a_path_of_any_length_is_hashed_whole() {
        let (store, bytes) = (Memory::default(), Vec::from_iter(0..=u8::MAX));
        for length in [2, SHORT_PATH, SHORT_PATH + 1] {
            let path = [&bytes[..1], &[], &bytes[1..length]];
            assert_eq!(hash_path(&store, &path), store.keccak(&bytes[..length]));
        }
    }

    #[test]
    fn a_root_follows_erc_7201_even_when_the_subtraction_borrows() {
        let keccak = |bytes: &[u8]| Memory::default().keccak(bytes);
        let ids: Vec<_> = (0..1_000).map(|number| format!("example.{number}")).collect();
        assert!(ids.iter().any(|id| keccak(id.as_bytes())[31] == 0));
        for id in ids {
            let hash = keccak(id.as_bytes());
            let low = u128::from_be_bytes(*hash.last_chunk().unwrap()) - 1;
            let mut root = keccak(&[&hash[..16], &low.to_be_bytes()].concat());
            root[31] = 0;
            assert_eq!(namespace(&id).word(), root, "{id}");
        }
    }
}
