//! A treasury that pays in an ERC-20. The owner may pay anyone; a clerk needs a key to the supplier.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

mod allowances;

use alloc::{vec, vec::Vec};

use allowances::Allowances;
use alloy_primitives::{Address, B256, U256};
use stylus_auth::{
    calldata::public,
    erc20,
    host::{now, sender},
    inherit,
    keys::{abi::Locked, Custody, Key, Keys, Lock, Locks},
    Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

/// The treasury's own error.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        /// Ending every owner's key would lock the funds in. `recallOwnerKeys` keeps the sender's.
        error OwnerLockIsFixed();
    }
}

/// The lock on any payment. The holder of a full key is an owner.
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
    /// The one owner who may recall the others' keys, or hand the treasury over.
    keeper: StorageAddress,
    // Last, because stylus-sdk 0.9 would put a later field inside it.
    allowances: Allowances,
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
        self.keeper.set(owner);
        self.grant_full_key(OWNER, owner)
    }

    /// Pays a supplier. A clerk without a key to this supplier spends no use of its clerk's key.
    pub fn pay(&mut self, supplier: Address, value: U256) -> Result<(), Error> {
        let sender = sender(self)?;
        let is_allowed = self.allowances.is_valid(sender, supplier, now(self));
        if is_allowed && self.unlock(CLERK & PAY.bind((supplier,))) {
            self.allowances.count_payment(sender);
        } else {
            self.require_unlock(OWNER)?;
        }
        // Last, so that a token which calls back finds the uses spent.
        erc20::transfer(self, self.token.get(), supplier, value)
    }

    /// Makes `clerk` a clerk for this many payments, through `expiration` in Unix seconds, or with
    /// no end if that is 0. The suppliers of its earlier appointments end. 0 payments dismisses it.
    pub fn appoint(&mut self, clerk: Address, expiration: u64, payments: u64) -> Result<(), Error> {
        self.require_owner()?;
        if payments == 0 {
            self.revoke_key_of(CLERK, clerk);
            self.allowances.dismiss(clerk);
            return Ok(());
        }
        self.grant_key(
            CLERK,
            clerk,
            Key::from_sentinels(true, expiration.into(), payments.into()),
        )?;
        self.allowances.start_appointment(clerk, expiration, payments);
        Ok(())
    }

    /// Lets `clerk` pay this supplier this many times during its present appointment, or during its
    /// next if it has none. 0 payments takes the supplier away.
    pub fn allow(&mut self, clerk: Address, supplier: Address, payments: u64) -> Result<(), Error> {
        self.require_owner()?;
        let lock = PAY.bind((supplier,));
        if payments == 0 {
            self.revoke_key_of(lock, clerk);
            return Ok(());
        }
        self.grant_key(lock, clerk, Key::from_sentinels(false, 0, payments.into()))?;
        let now = now(self);
        self.allowances.add(clerk, supplier, now);
        Ok(())
    }

    /// Ends every key to a lock, with those that its holders have handed out. Replacing [`PAY`] or
    /// [`CLERK`] takes every supplier away from every clerk.
    pub fn replace_lock(&mut self, id: B256) -> Result<(), Error> {
        self.require_owner()?;
        match Lock(id) {
            OWNER => return Err(abi::OwnerLockIsFixed {}.into()),
            PAY => self.allowances.end_all(),
            CLERK => self.allowances.dismiss_all(),
            _ => {}
        }
        self.change_lock(Lock(id));
        Ok(())
    }

    /// Ends every key to the owner's lock but the keeper's, wherever it has been passed on to. It
    /// dismisses every clerk too, since a borrower may have appointed itself.
    pub fn recall_owner_keys(&mut self) -> Result<(), Error> {
        let keeper = self.require_keeper()?;
        self.recall_keys(OWNER, keeper);
        self.dismiss_clerks();
        Ok(())
    }

    /// Lets `heir` become the only owner. The zero address withdraws the offer.
    pub fn offer_ownership(&mut self, heir: Address) -> Result<(), Error> {
        self.require_keeper()?;
        self.offer_lock(OWNER, heir)
    }

    /// Takes up an offer, if whoever made it is still an owner, and dismisses every clerk.
    pub fn accept_ownership(&mut self) -> Result<(), Error> {
        let keeper = self.keeper.get();
        if !self.is_owner(keeper) {
            return Err(Locked { sender: sender(self)? }.into());
        }
        let heir = self.accept_lock(OWNER, keeper)?;
        self.keeper.set(heir);
        self.dismiss_clerks();
        Ok(())
    }
}

impl Treasury {
    fn dismiss_clerks(&mut self) {
        self.allowances.dismiss_all();
        self.change_lock(CLERK);
    }

    /// If the keeper has given its key up, the first owner to ask takes its place.
    fn require_keeper(&mut self) -> Result<Address, Error> {
        let (sender, keeper) = (self.require_owner()?, self.keeper.get());
        if sender != keeper && self.is_owner(keeper) {
            return Err(Locked { sender }.into());
        }
        self.keeper.set(sender);
        Ok(sender)
    }

    /// With `require_unlock`, a deputy lent the owner's key for a day could appoint itself for good.
    fn require_owner(&self) -> Result<Address, Error> {
        let sender = sender(self)?;
        if !self.is_owner(sender) {
            return Err(Locked { sender }.into());
        }
        Ok(sender)
    }

    #[must_use]
    fn is_owner(&self, account: Address) -> bool {
        self.key(OWNER, account) == Some(Key::FULL)
    }
}
