//! A contract's storage, as the core sees it.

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
