//! An ERC-20 for agents. A holder gives one a budget, of which it can pass a part on, and x402 can
//! settle in it.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{string::String, vec, vec::Vec};

use alloy_primitives::{Address, U256};
use ledger::Ledger;
use stylus_auth::{
    callable,
    calldata::public,
    dauth::{DAuth, DAuthBudgets, DAuthLimits},
    erc3009::{Erc3009, Erc3009Domain},
    inherit, Actor, Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

const NAME: &str = "My Token";
const SYMBOL: &str = "MYTOKEN";
const DECIMALS: u8 = 18;

/// The contract. The mixins take no field, so they cannot overlap these.
#[entrypoint]
#[storage]
pub struct Token {
    ledger: Ledger,
}

// Each entry adds a function for holders, and an overload that ends with `authorizer` for grantees.
// A budget counts what the call `spends`, and holds whom it `pays` to its list.
callable!(impl DAuth for Token {
    #[spends(value)]
    #[pays(to)]
    transfer(to: Address, value: U256) => ledger.transfer,
    #[spends(value)]
    #[pays(to)]
    transferFrom(from: Address, to: Address, value: U256) => ledger.transfer_from,
});

#[cfg(not(feature = "contract-client-gen"))]
impl DAuthLimits for Token {}
#[cfg(not(feature = "contract-client-gen"))]
impl DAuthBudgets for Token {}

#[cfg(not(feature = "contract-client-gen"))]
impl Erc3009 for Token {
    fn domain_name(&self) -> String {
        self.name()
    }

    // If you give `transfer` a pause or a blocklist, check it here too.
    fn before_authorized_transfer(&self, _: Address, _: Address, _: Address) -> Result<(), Error> {
        Ok(())
    }

    fn transfer_authorized(&mut self, from: Actor, to: Address, value: U256) -> Result<(), Error> {
        self.ledger.transfer(from, to, value).map(drop)
    }
}

inherit!(Token: DAuth, DAuthLimits, DAuthBudgets, Erc3009, Erc3009Domain);

#[public]
#[implements(Mixins)]
impl Token {
    /// For holders alone, since an allowance that a grantee gave would outlive its grant.
    pub fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Error> {
        self.ledger.approve(Actor::sender(self)?, spender, value)
    }

    /// Gives `holder` the supply, and records the order of `callable!`, which upgrades must keep.
    #[constructor]
    pub fn constructor(&mut self, holder: Address, supply: U256) -> Result<(), Error> {
        self.pin_callables();
        self.ledger.mint(holder, supply)
    }

    /// What wallets call the token.
    pub fn name(&self) -> String {
        NAME.into()
    }

    /// What wallets show beside an amount.
    pub fn symbol(&self) -> String {
        SYMBOL.into()
    }

    /// Wallets show 10 to this power units as one token.
    pub fn decimals(&self) -> u8 {
        DECIMALS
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
