//! An ERC-20 whose `transferFrom` passes on an allowance or on ERC-927.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use ledger::Ledger;
use stylus_auth::{
    authorisations::{checked_registry, Guard},
    calldata::public,
    inherit, Actor, Error, Mixins,
};
use stylus_sdk::{function_selector, prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

const TRANSFER_FROM: [u8; 4] = function_selector!("transferFrom", Address, Address, U256);

/// The contract.
#[entrypoint]
#[storage]
pub struct Token {
    ledger: Ledger,
    registry: StorageAddress,
}

#[cfg(not(feature = "contract-client-gen"))]
impl Guard for Token {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}
inherit!(Token: Guard);

#[public]
#[implements(Mixins)]
impl Token {
    /// Takes the ERC-926 registry, and gives `holder` the supply.
    #[constructor]
    pub fn constructor(
        &mut self,
        registry: Address,
        holder: Address,
        supply: U256,
    ) -> Result<(), Error> {
        self.registry.set(checked_registry(self, registry)?);
        self.ledger.mint(holder, supply)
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

    /// Moves the sender's units.
    pub fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Error> {
        self.ledger.transfer(Actor::sender(self)?, to, value)
    }

    /// Sets the allowance of `spender`.
    pub fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Error> {
        self.ledger.approve(Actor::sender(self)?, spender, value)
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
