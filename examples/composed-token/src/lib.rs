//! An ERC-20 with three mixins: DAuth grants, ERC-927 in `transferFrom`, and keys for minting.
//!
//! They share one ERC-165 answer and one error type.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use ledger::Ledger;
use stylus_auth::{
    authorisations::{checked_registry, Guard},
    callable,
    calldata::public,
    dauth::DAuth,
    host::sender,
    inherit,
    keys::{abi::Locked, Custody, Keys, Lock, Locks},
    Actor, Error, Mixins,
};
use stylus_sdk::{function_selector, prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

/// The lock on minting.
pub const MINT: Lock = Lock::named("mint");

const ERC20_ID: u32 = 0x3637_2b07;
const TRANSFER_FROM: [u8; 4] = function_selector!("transferFrom", Address, Address, U256);

/// The contract.
#[entrypoint]
#[storage]
pub struct Token {
    ledger: Ledger,
    registry: StorageAddress,
    admin: StorageAddress,
}

callable!(impl DAuth for Token {
    transfer(to: Address, value: U256) => ledger.transfer,
    approve(spender: Address, value: U256) => ledger.approve,

    fn is_dauth_admin(&self, account: Address) -> bool {
        account == self.admin.get()
    }
});

impl Guard for Token {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}

impl Keys for Token {
    const LOCKS: Locks = Locks::Changeable;
}
inherit!(Token: DAuth, Guard, Keys; interfaces = [ERC20_ID]);

#[public]
#[implements(Mixins)]
impl Token {
    /// Takes the ERC-926 registry. `admin` keeps the callable list and gets a full key to minting.
    #[constructor]
    pub fn constructor(&mut self, registry: Address, admin: Address) -> Result<(), Error> {
        self.registry.set(checked_registry(self, registry)?);
        self.admin.set(admin);
        self.grant_full_key(MINT, admin)
    }

    /// Creates units, for one use of the sender's key.
    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Error> {
        self.require_unlock(MINT)?;
        self.ledger.mint(to, value)
    }

    /// Ends every key to minting but the administrator's, wherever it has been passed on to.
    pub fn recall_minting_keys(&mut self) -> Result<(), Error> {
        let admin = self.require_admin()?;
        self.recall_keys(MINT, admin);
        Ok(())
    }

    /// Lets `heir` become the administrator. The zero address withdraws the offer.
    pub fn offer_administration(&mut self, heir: Address) -> Result<(), Error> {
        self.require_admin()?;
        self.offer_lock(MINT, heir)
    }

    /// Takes the callable list and the administrator's key to minting. Every other key ends.
    pub fn accept_administration(&mut self) -> Result<(), Error> {
        let heir = self.accept_lock(MINT, self.admin.get())?;
        self.admin.set(heir);
        Ok(())
    }

    /// Spends an allowance that covers `value`. Failing that, asks the provider of `from`.
    pub fn transfer_from(
        &mut self,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        let spender = Actor::sender(self)?;
        if self.ledger.allowance(from, spender.address()) >= value {
            return self.ledger.transfer_from(spender, from, to, value);
        }
        let owner = self.require_authorised_as(spender, from, TRANSFER_FROM)?;
        self.ledger.transfer(owner, to, value)
    }

    /// How many units exist.
    pub fn total_supply(&self) -> U256 {
        self.ledger.total_supply()
    }

    /// How many units `account` holds.
    pub fn balance_of(&self, account: Address) -> U256 {
        self.ledger.balance_of(account)
    }

    /// How many of the units of `owner` that `spender` may move.
    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.ledger.allowance(owner, spender)
    }
}

impl Token {
    /// A key would not do: whoever was lent a copy of it could recall the lender's.
    fn require_admin(&self) -> Result<Address, Error> {
        let sender = sender(self)?;
        if sender != self.admin.get() {
            return Err(Locked { sender }.into());
        }
        Ok(sender)
    }
}
