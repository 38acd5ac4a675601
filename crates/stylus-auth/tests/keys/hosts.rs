//! Contracts to hold the mixins.

use stylus_auth::{
    inherit,
    keys::{Keyring, KeyringLocks, Keys, Locks},
    Mixins,
};
use stylus_sdk::prelude::*;

pub use changeable::Vault;

/// A keyring with fixed locks.
#[storage]
pub struct Club {}

// SAFETY: no other storage holds a `Club`.
unsafe impl TopLevelStorage for Club {}

impl Keys for Club {}
impl Keyring for Club {}
inherit!(Club: Keys, Keyring);

#[public]
#[implements(Mixins)]
impl Club {}

mod changeable {
    use super::*;

    /// Keys, with changeable locks.
    #[storage]
    pub struct Vault {}

    // SAFETY: no other storage holds a `Vault`.
    unsafe impl TopLevelStorage for Vault {}

    impl Keys for Vault {
        const LOCKS: Locks = Locks::Changeable;
    }
    impl Keyring for Vault {}
    impl KeyringLocks for Vault {}
    inherit!(Vault: Keys);

    #[public]
    #[implements(Mixins)]
    impl Vault {}
}
