//! `dauth-token` with budgets: a holder says how much an agent may pay, when and to whom, and whether it
//! may pass a part on. With ERC-3009, x402 can settle in it.
//!
//! Its fields and its callable functions are in the same order, so it can take over that token's storage.

// The builds in which OpenZeppelin compiles.
#![cfg(any(target_arch = "wasm32", test, feature = "export-abi"))]
#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{string::String, vec, vec::Vec};

use alloy_primitives::{Address, U256};
// The test that `inherit!` adds links OpenZeppelin's host calls, which motsu supplies.
#[cfg(test)]
use motsu as _;
use openzeppelin_stylus::token::erc20::{
    extensions::{Erc20Metadata, IErc20Metadata},
    Erc20,
};
use stylus_auth::{
    callable,
    calldata::public,
    dauth::{DAuth, DAuthAdministration, DAuthBudgets, DAuthDomain, DAuthLimits},
    erc3009::{Erc3009, Erc3009Domain},
    inherit,
    openzeppelin::Placed,
    Actor, Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

const ERC20_ID: u32 = 0x3637_2b07;
const ERC20_METADATA_ID: u32 = 0xa219_a025;

/// The contract.
#[entrypoint]
#[storage]
pub struct AgentToken {
    erc20: Placed<Erc20>,
    metadata: Placed<Erc20Metadata>,
    admin: StorageAddress,
}

callable!(impl DAuth for AgentToken {
    #[spends(value)]
    #[pays(to)]
    transfer(to: Address, value: U256) => erc20.transfer_as,
    #[spends(value)]
    #[pays(to)]
    transferFrom(from: Address, to: Address, value: U256) => erc20.transfer_from_as,
    approve(spender: Address, value: U256) => erc20.approve_as,

    fn is_dauth_admin(&self, account: Address) -> bool {
        self.is_current_dauth_admin(account)
    }
});

impl DAuthAdministration for AgentToken {
    fn dauth_admin(&self) -> Address {
        self.admin.get()
    }

    fn store_dauth_admin(&mut self, admin: Address) {
        self.admin.set(admin);
    }
}

impl Erc3009 for AgentToken {
    fn domain_name(&self) -> String {
        self.name()
    }

    // The token has no pause and no blocklist.
    fn before_authorized_transfer(&self, _: Address, _: Address, _: Address) -> Result<(), Error> {
        Ok(())
    }

    fn transfer_authorized(&mut self, from: Actor, to: Address, value: U256) -> Result<(), Error> {
        self.erc20.transfer_as(from, to, value).map(drop)
    }
}

impl DAuthLimits for AgentToken {}
impl DAuthBudgets for AgentToken {}
inherit!(AgentToken: DAuth, DAuthAdministration, DAuthLimits, DAuthBudgets, DAuthDomain,
    Erc3009, Erc3009Domain;
    interfaces = [ERC20_ID, ERC20_METADATA_ID]);

#[public]
#[implements(Mixins)]
impl AgentToken {
    /// Gives `holder` the supply, and makes it the administrator of the callable list.
    #[constructor]
    pub fn constructor(
        &mut self,
        holder: Address,
        supply: U256,
        name: String,
        symbol: String,
    ) -> Result<(), Error> {
        self.erc20.mint_unchecked(holder, supply)?;
        self.metadata.constructor(name, symbol);
        self.init_dauth_admin(holder);
        Ok(())
    }

    /// The token's name.
    pub fn name(&self) -> String {
        self.metadata.name()
    }

    /// The token's symbol.
    pub fn symbol(&self) -> String {
        self.metadata.symbol()
    }

    /// Always 18.
    pub fn decimals(&self) -> u8 {
        self.metadata.decimals().to()
    }

    /// How many units exist.
    pub fn total_supply(&self) -> U256 {
        self.erc20.total_supply()
    }

    /// How many units `account` holds.
    pub fn balance_of(&self, account: Address) -> U256 {
        self.erc20.balance_of(account)
    }

    /// How many of the units of `owner` that `spender` may move.
    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.erc20.allowance(owner, spender)
    }
}
