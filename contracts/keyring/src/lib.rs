//! Keys for memberships and tickets, given out by administrators.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    calldata::public,
    inherit,
    keys::{self, Keys, ADMIN_LOCK},
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixin's namespace.
#[entrypoint]
#[storage]
pub struct Keyring {}

impl Keys for Keyring {}
impl keys::Keyring for Keyring {}
inherit!(Keyring: Keys, keys::Keyring);

#[public]
#[implements(Mixins)]
impl Keyring {
    /// Gives `admin` a full key to the admin lock.
    #[constructor]
    pub fn constructor(&mut self, admin: Address) -> Result<(), Error> {
        self.grant_full_key(ADMIN_LOCK, admin)
    }
}
