//! A contract's storage, as the core sees it.

use alloy_primitives::U256;
use stylus_auth_core::{Store, Word};

use crate::host::{raw, sdk::vm::*};

/// Holds the contract and not its `vm()`: on SDK 0.9 that is a trait object, and keeping one would
/// add its whole table to the program.
pub(crate) struct Storage<'a, T>(pub(crate) &'a T);

impl<T: HostAccess> Store for Storage<'_, T> {
    fn load(&self, key: &Word) -> Word {
        raw::load(self.0, key)
    }

    fn save(&mut self, key: &Word, value: &Word) {
        // SAFETY: no accessor of the SDK holds the slot. The core's keys are hashes in its own
        // namespaces, and OpenZeppelin keeps no accessor to a map's entry or to a string's bytes.
        unsafe { raw::save(self.0, key, value) }
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        self.0.vm().native_keccak256(bytes).0
    }
}

/// `to_be_bytes`, which in a build for size turns the bytes round one by one, for 20 gas.
#[inline]
pub(crate) fn word_of(number: U256) -> Word {
    let mut word = Word::default();
    for (bytes, limb) in word.as_chunks_mut().0.iter_mut().rev().zip(number.as_limbs()) {
        *bytes = limb.to_be_bytes();
    }
    word
}

/// Declares the `Storage` of a system whose host chooses its paths, by the `PATHS` of `$mixin`.
macro_rules! storage_of {
    ($mixin:ident $(, settings: $settings:ident)?) => {
        pub(crate) struct Storage<'a, T>(pub(crate) &'a T);

        const _: () = {
            use stylus_auth_core::{Paths, Store, Word};
            use $crate::host::storage::Storage as Plain;

            impl<T: $mixin> Store for Storage<'_, T> {
                fn load(&self, key: &Word) -> Word {
                    Plain(self.0).load(key)
                }

                fn save(&mut self, key: &Word, value: &Word) {
                    Plain(self.0).save(key, value);
                }

                fn keccak(&self, bytes: &[u8]) -> Word {
                    Plain(self.0).keccak(bytes)
                }

                #[inline(always)]
                fn paths(&self) -> Paths {
                    T::PATHS
                }

                $(#[inline(always)]
                fn settings(&self) -> u8 {
                    const { $settings::<T>() }
                })?
            }
        };
    };
}
pub(crate) use storage_of;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_becomes_its_big_endian_word() {
        let word: Word = core::array::from_fn(|at| at as u8 + 1);
        assert_eq!(word_of(U256::from_be_bytes(word)), word);
    }
}
