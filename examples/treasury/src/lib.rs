//! A treasury that pays in an ERC-20. The owner may pay anyone; a clerk needs a key to the supplier.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use stylus_auth::{
    host, inherit,
    keys::{abi::Locked, Key, Keys, Lock, Locks},
    Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

/// The treasury's errors, and the token's function that it calls.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function transfer(address to, uint256 value) external returns (bool);

        error TransferRefused();
        /// Changing the owner's lock would lock the funds in.
        error OwnerLockIsFixed();
    }
}

/// The lock on any payment. A full key to it also gives out keys and changes locks.
pub const OWNER: Lock = Lock::named("owner");
/// The lock that a member of staff opens.
pub const CLERK: Lock = Lock::named("clerk");
/// The lock on a payment, once it is bound to a supplier.
pub const PAY: Lock = Lock::named("pay");

/// The contract.
#[entrypoint]
#[storage]
pub struct Treasury {
    token: StorageAddress,
}

impl Keys for Treasury {
    const LOCKS: Locks = Locks::Changeable;
}
inherit!(Treasury: Keys);

#[public]
#[implements(Mixins)]
impl Treasury {
    /// Takes the owner, and the token to pay in.
    #[constructor]
    pub fn constructor(&mut self, owner: Address, token: Address) -> Result<(), Error> {
        self.token.set(token);
        self.grant_full_key(OWNER, owner)
    }

    /// Pays a supplier. A clerk without a key to this supplier spends no use of its clerk's key.
    pub fn pay(&mut self, supplier: Address, value: U256) -> Result<(), Error> {
        self.require_unlock((CLERK & PAY.bind((supplier,))) | OWNER)?;
        let token = self.token.get();
        let (paid,) = host::call(self, token, abi::transferCall { to: supplier, value })?;
        if !paid {
            return Err(abi::TransferRefused {}.into());
        }
        Ok(())
    }

    /// Makes `clerk` a clerk for this many payments, through `expiration`. 0 stands for no limit.
    pub fn appoint(&mut self, clerk: Address, expiration: u64, payments: u64) -> Result<(), Error> {
        self.require_full_owner()?;
        self.grant_key(CLERK, clerk, Key::from_sentinels(true, expiration.into(), payments.into()))
    }

    /// Lets `clerk` pay this supplier this many times. 0 stands for no limit.
    pub fn allow(&mut self, clerk: Address, supplier: Address, payments: u64) -> Result<(), Error> {
        self.require_full_owner()?;
        self.grant_key(PAY.bind((supplier,)), clerk, Key::from_sentinels(false, 0, payments.into()))
    }

    /// Ends every key to a lock, with those that its holders have handed out.
    pub fn replace_lock(&mut self, id: B256) -> Result<(), Error> {
        self.require_full_owner()?;
        if Lock(id) == OWNER {
            return Err(abi::OwnerLockIsFixed {}.into());
        }
        self.change_lock(Lock(id));
        Ok(())
    }
}

impl Treasury {
    /// With `require_unlock`, a deputy lent the owner's key for a day could appoint itself for good.
    fn require_full_owner(&self) -> Result<(), Error> {
        let sender = host::sender(self)?;
        if self.key(OWNER, sender) != Some(Key::FULL) {
            return Err(Locked { sender }.into());
        }
        Ok(())
    }
}
