//! A keyring whose administrators can end every key to a lock, wherever it has been passed on to.
//! What an administrator grants lasts no longer than its own key.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    calldata::public,
    inherit,
    keys::{Grants, Keyring, KeyringLocks, Keys, Locks, ADMIN_LOCK},
    Error, Mixins, Paths,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixins' namespace.
#[entrypoint]
#[storage]
pub struct BoundedKeyring {}

impl Keys for BoundedKeyring {
    const LOCKS: Locks = Locks::Changeable;
    const PATHS: Paths = Paths::Sealed;
}
impl Keyring for BoundedKeyring {
    const GRANTS: Grants = Grants::Bounded;
}
impl KeyringLocks for BoundedKeyring {}
inherit!(BoundedKeyring: Keys, Keyring, KeyringLocks);

#[public]
#[implements(Mixins)]
impl BoundedKeyring {
    /// Gives `admin` a full key to the admin lock.
    #[constructor]
    pub fn constructor(&mut self, admin: Address) -> Result<(), Error> {
        self.grant_full_key(ADMIN_LOCK, admin)
    }
}
