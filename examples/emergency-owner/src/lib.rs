//! An owner whose emergency powers expire, so that users need not trust it to give them up.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    calldata::public,
    host::{now, sender},
    inherit,
    keys::{abi::Locked, Custody, Expiration, Key, Keys, Lock, Locks},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageBool, StorageU64},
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
    owner: StorageAddress,
}

impl Keys for Pausable {
    const LOCKS: Locks = Locks::Changeable;
}
inherit!(Pausable: Keys);

#[public]
#[implements(Mixins)]
impl Pausable {
    /// Gives `owner` its powers through `last_second`, in Unix seconds. Nothing can extend them, and a
    /// key that the owner passes on ends no later.
    #[constructor]
    pub fn constructor(&mut self, owner: Address, last_second: u64) -> Result<(), Error> {
        self.owner.set(owner);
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

    /// Ends every key but the owner's, wherever it has been passed on to.
    pub fn recall_emergency_keys(&mut self) -> Result<(), Error> {
        let owner = self.require_owner()?;
        self.recall_keys(EMERGENCY, owner);
        Ok(())
    }

    /// Lets `heir` become the owner. The zero address withdraws the offer.
    pub fn offer_ownership(&mut self, heir: Address) -> Result<(), Error> {
        self.require_owner()?;
        self.offer_lock(EMERGENCY, heir)
    }

    /// Takes the owner's place and its key, which ends when it would have. Every other key ends now.
    pub fn accept_ownership(&mut self) -> Result<(), Error> {
        let heir = self.accept_lock(EMERGENCY, self.owner.get())?;
        self.owner.set(heir);
        Ok(())
    }
}

#[cfg(not(feature = "contract-client-gen"))]
impl Pausable {
    fn require_owner(&self) -> Result<Address, Error> {
        match sender(self)? {
            owner if owner == self.owner.get() => Ok(owner),
            sender => Err(Locked { sender }.into()),
        }
    }
}
