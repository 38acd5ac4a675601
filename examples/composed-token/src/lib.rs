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
    dauth::DAuth,
    host::sender,
    inherit,
    keys::{Keys, Lock},
    Error, Mixins,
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

callable! {
    /// The functions that a holder can grant.
    pub enum Callable for Token {
        transfer(to: Address, value: U256) => ledger.transfer,
        approve(spender: Address, value: U256) => ledger.approve,
    }
}

impl DAuth for Token {
    type Function = Callable;

    fn is_dauth_admin(&self, account: Address) -> bool {
        account == self.admin.get()
    }
}

impl Guard for Token {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}

impl Keys for Token {}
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

    /// Spends an allowance that covers `value`. Failing that, asks the provider of `from`.
    pub fn transfer_from(
        &mut self,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        let spender = sender(self)?;
        if self.ledger.allowance(from, spender) >= value {
            return self.ledger.transfer_from(spender, from, to, value);
        }
        self.require_authorised(from, TRANSFER_FROM)?;
        self.ledger.transfer(from, to, value)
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
