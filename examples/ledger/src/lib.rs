//! The ERC-20 books that the example tokens share. OpenZeppelin's would hold them on SDK 0.9.
//!
//! Each token decides who may act for whom, and passes that account here as an `Actor`.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use stylus_auth::{host::emit, Actor, Error};
use stylus_sdk::{
    prelude::*,
    storage::{StorageMap, StorageU256},
};

use abi::{
    Approval, InsufficientAllowance, InsufficientBalance, SupplyOverflow, Transfer, ZeroAddress,
};

/// The ledger's events and errors.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        event Transfer(address indexed from, address indexed to, uint256 value);
        event Approval(address indexed owner, address indexed spender, uint256 value);

        error InsufficientBalance(uint256 balance, uint256 needed);
        error InsufficientAllowance(uint256 allowance, uint256 needed);
        error SupplyOverflow();
        error ZeroAddress();
    }
}

/// Balances and allowances.
#[storage]
pub struct Ledger {
    balances: StorageMap<Address, StorageU256>,
    allowances: StorageMap<Address, StorageMap<Address, StorageU256>>,
    supply: StorageU256,
}

#[cfg(not(feature = "contract-client-gen"))]
impl Ledger {
    /// How many units exist.
    pub fn total_supply(&self) -> U256 {
        self.supply.get()
    }

    /// How many units `account` holds.
    pub fn balance_of(&self, account: Address) -> U256 {
        self.balances.get(account)
    }

    /// How many of the units of `owner` that `spender` may move.
    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.allowances.getter(owner).get(spender)
    }

    /// Creates units.
    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Error> {
        refuse_zero(to)?;
        self.supply.set(self.supply.get().checked_add(value).ok_or(SupplyOverflow {})?);
        self.credit(Address::ZERO, to, value);
        Ok(())
    }

    /// Moves units.
    pub fn transfer(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        self.move_units(from.address(), to, value)
    }

    /// Moves units against the allowance of `spender`.
    pub fn transfer_from(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        let spender = spender.address();
        let allowance = self.allowance(from, spender);
        let left = allowance
            .checked_sub(value)
            .ok_or(InsufficientAllowance { allowance, needed: value })?;
        // The transfer comes first because it can still be refused. It calls no other contract.
        self.move_units(from, to, value)?;
        self.allowances.setter(from).insert(spender, left);
        Ok(true)
    }

    /// Sets an allowance.
    pub fn approve(&mut self, owner: Actor, spender: Address, value: U256) -> Result<bool, Error> {
        let owner = owner.address();
        refuse_zero(spender)?;
        self.allowances.setter(owner).insert(spender, value);
        emit(self, Approval { owner, spender, value });
        Ok(true)
    }

    fn move_units(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        refuse_zero(from)?;
        refuse_zero(to)?;
        // One lookup serves the read and the write, since each costs about 200 gas.
        let mut entry = self.balances.setter(from);
        let balance = entry.get();
        let left =
            balance.checked_sub(value).ok_or(InsufficientBalance { balance, needed: value })?;
        entry.set(left);
        self.credit(from, to, value);
        Ok(true)
    }

    fn credit(&mut self, from: Address, to: Address, value: U256) {
        let mut entry = self.balances.setter(to);
        let balance = entry.get();
        // No balance exceeds the supply, so this cannot overflow.
        entry.set(balance + value);
        emit(self, Transfer { from, to, value });
    }
}

#[cfg(not(feature = "contract-client-gen"))]
fn refuse_zero(account: Address) -> Result<(), Error> {
    if account.is_zero() {
        return Err(ZeroAddress {}.into());
    }
    Ok(())
}
