//! A small ERC-20 with DAuth on its three writing functions.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use ledger::Ledger;
use stylus_auth::{
    callable,
    calldata::public,
    dauth::{DAuth, DAuthAdministration},
    inherit, Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

/// The contract. The mixins take no field, so they cannot overlap these.
#[entrypoint]
#[storage]
pub struct Token {
    ledger: Ledger,
    admin: StorageAddress,
}

callable!(impl DAuth for Token {
    transfer(to: Address, value: U256) => ledger.transfer,
    transferFrom(from: Address, to: Address, value: U256) => ledger.transfer_from,
    approve(spender: Address, value: U256) => ledger.approve,

    fn is_dauth_admin(&self, account: Address) -> bool {
        self.is_current_dauth_admin(account)
    }
});

impl DAuthAdministration for Token {
    fn dauth_admin(&self) -> Address {
        self.admin.get()
    }

    fn store_dauth_admin(&mut self, admin: Address) {
        self.admin.set(admin);
    }
}
inherit!(Token: DAuth, DAuthAdministration);

#[public]
#[implements(Mixins)]
impl Token {
    /// Gives `holder` the supply, and makes it the administrator of the callable list.
    #[constructor]
    pub fn constructor(&mut self, holder: Address, supply: U256) -> Result<(), Error> {
        self.init_dauth_admin(holder);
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
