//! A keyring whose administrators can end every key to a lock, wherever it has been passed on to.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    calldata::public,
    inherit,
    keys::{Keyring, KeyringLocks, Keys, Locks, ADMIN_LOCK},
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixins' namespace.
#[entrypoint]
#[storage]
pub struct ChangeableKeyring {}

impl Keys for ChangeableKeyring {
    const LOCKS: Locks = Locks::Changeable;
}
impl Keyring for ChangeableKeyring {}
impl KeyringLocks for ChangeableKeyring {}
inherit!(ChangeableKeyring: Keys, Keyring, KeyringLocks);

#[public]
#[implements(Mixins)]
impl ChangeableKeyring {
    /// Gives `admin` a full key to the admin lock.
    #[constructor]
    pub fn constructor(&mut self, admin: Address) -> Result<(), Error> {
        self.grant_full_key(ADMIN_LOCK, admin)
    }
}
