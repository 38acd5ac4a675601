//! An ERC-20 whose holders can let another account act for them until a deadline, through DAuth.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use ledger::Ledger;
use stylus_auth::{callable, calldata::public, dauth::DAuth, inherit, Error, Mixins};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. The mixins take no field, so they cannot overlap these.
#[entrypoint]
#[storage]
pub struct Token {
    ledger: Ledger,
}

// Each line adds a function for holders, and an overload that ends with `authorizer` for grantees.
callable!(impl DAuth for Token {
    transfer(to: Address, value: U256) => ledger.transfer,
    transferFrom(from: Address, to: Address, value: U256) => ledger.transfer_from,
    approve(spender: Address, value: U256) => ledger.approve,
});

// Adds `grant`, `regrant`, `revoke`, their views and `supportsInterface`.
inherit!(Token: DAuth);

#[public]
#[implements(Mixins)]
impl Token {
    /// Gives `holder` the supply, and records the order of `callable!`, which upgrades must keep.
    #[constructor]
    pub fn constructor(&mut self, holder: Address, supply: U256) -> Result<(), Error> {
        self.pin_callables();
        self.ledger.mint(holder, supply)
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
