//! An owner whose emergency powers expire, so that users need not trust it to give them up.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    host::now,
    inherit,
    keys::{Expiration, Key, Keys, Lock},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageBool, StorageU64},
};

stylus_auth::trap_on_panic!();

/// The lock on pausing.
pub const EMERGENCY: Lock = Lock::named("emergency");

/// The contract.
#[entrypoint]
#[storage]
pub struct Pausable {
    paused: StorageBool,
    last_second: StorageU64,
}

impl Keys for Pausable {}
inherit!(Pausable: Keys);

#[public]
#[implements(Mixins)]
impl Pausable {
    /// Gives `owner` its powers through `last_second`. Nothing can grant them again, and a key that
    /// the owner passes on ends no later.
    #[constructor]
    pub fn constructor(&mut self, owner: Address, last_second: u64) -> Result<(), Error> {
        self.last_second.set(alloy_primitives::U64::from(last_second));
        let key = Key { expiration: Expiration::Through(last_second.into()), ..Key::FULL };
        self.grant_key(EMERGENCY, owner, key)
    }

    /// Pauses or resumes.
    pub fn set_paused(&mut self, paused: bool) -> Result<(), Error> {
        self.require_unlock(EMERGENCY)?;
        self.paused.set(paused);
        Ok(())
    }

    /// A pause ends with the powers, or a last-minute one would be for good.
    pub fn paused(&self) -> bool {
        self.paused.get() && now(self) <= self.last_second.get().to()
    }
}
