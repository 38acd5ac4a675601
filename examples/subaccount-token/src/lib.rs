//! A token that sub-accounts and ordinary accounts can hold, each under its own kind of authority.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use stylus_auth::{
    actions,
    calldata::public,
    host::{address, emit, sender},
    inherit,
    subaccounts::{require_subaccount_exists, Attestation, Attested, Receiver, Subaccount},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageMap, StorageU256},
};

use abi::{InsufficientBalance, SentToToken, SubaccountTransfer, ZeroAddress};

stylus_auth::trap_on_panic!();

/// The token's event and errors.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        /// An ordinary account appears as an identity of the zero attester. So does minting.
        event SubaccountTransfer(address indexed fromAttester, bytes32 fromIdent, address indexed toAttester, bytes32 toIdent, uint256 value);

        error InsufficientBalance(uint256 balance, uint256 needed);
        error ZeroAddress();
        /// The token itself could never pass the units on.
        error SentToToken();
    }
}

/// The contract.
#[entrypoint]
#[storage]
pub struct Token {
    balances: StorageMap<Address, StorageMap<B256, StorageU256>>,
}

actions!(impl Receiver for Token {
    // An ordinary account may pay too, so this one looks at the attestation itself.
    transferSubaccount(
        attestation: &Attestation,
        from_attester: Address, from_ident: B256, to_attester: Address, to_ident: B256, value: U256,
    ) => transfer_subaccount,
    withdraw(from: Attested, to: Address, value: U256) => withdraw,
});
inherit!(Token: Receiver);

#[public]
#[implements(Mixins)]
impl Token {
    /// Gives the supply to a sub-account.
    #[constructor]
    pub fn constructor(
        &mut self,
        attester: Address,
        ident: B256,
        supply: U256,
    ) -> Result<(), Error> {
        if attester.is_zero() {
            return Err(ZeroAddress {}.into());
        }
        self.credit(ordinary(Address::ZERO), Subaccount { attester, ident }, supply);
        Ok(())
    }

    /// Moves the sender's own units. It is not an action, so it cannot be forwarded.
    pub fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Error> {
        self.pay_account(ordinary(sender(self)?), to, value)
    }

    /// How many units a sub-account holds.
    pub fn subaccount_balance(&self, attester: Address, ident: B256) -> U256 {
        self.balance(Subaccount { attester, ident })
    }

    /// How many units an ordinary account holds.
    pub fn balance_of(&self, account: Address) -> U256 {
        self.balance(ordinary(account))
    }
}

#[cfg(not(feature = "contract-client-gen"))]
impl Token {
    fn transfer_subaccount(
        &mut self,
        attestation: &Attestation,
        from_attester: Address,
        from_ident: B256,
        to_attester: Address,
        to_ident: B256,
        value: U256,
    ) -> Result<bool, Error> {
        let from = Subaccount { attester: from_attester, ident: from_ident };
        let to = Subaccount { attester: to_attester, ident: to_ident };
        require_subaccount_exists(self, to)?;
        // An ordinary account pays by calling directly: in a forwarded action `sender` refuses.
        let pays_for_itself = from.attester.is_zero() && from == ordinary(sender(self)?);
        if !pays_for_itself {
            attestation.require_subaccount_auth(from)?;
        }
        self.pay(from, to, value)
    }

    fn withdraw(&mut self, from: Attested, to: Address, value: U256) -> Result<bool, Error> {
        self.pay_account(from.subaccount(), to, value)
    }

    fn pay_account(&mut self, from: Subaccount, to: Address, value: U256) -> Result<bool, Error> {
        if to.is_zero() {
            return Err(ZeroAddress {}.into());
        }
        if to == address(self) {
            return Err(SentToToken {}.into());
        }
        self.pay(from, ordinary(to), value)
    }

    fn pay(&mut self, from: Subaccount, to: Subaccount, value: U256) -> Result<bool, Error> {
        let balance = self.balance(from);
        let left =
            balance.checked_sub(value).ok_or(InsufficientBalance { balance, needed: value })?;
        self.balances.setter(from.attester).insert(from.ident, left);
        self.credit(from, to, value);
        Ok(true)
    }

    fn credit(&mut self, from: Subaccount, to: Subaccount, value: U256) {
        // No balance exceeds the supply, so this cannot overflow.
        let balance = self.balance(to) + value;
        self.balances.setter(to.attester).insert(to.ident, balance);
        let event = SubaccountTransfer {
            fromAttester: from.attester,
            fromIdent: from.ident,
            toAttester: to.attester,
            toIdent: to.ident,
            value,
        };
        emit(self, event);
    }

    fn balance(&self, holder: Subaccount) -> U256 {
        self.balances.getter(holder.attester).get(holder.ident)
    }
}

/// Ordinary accounts are kept under the zero address, which attests no one.
fn ordinary(account: Address) -> Subaccount {
    Subaccount { attester: Address::ZERO, ident: account.into_word() }
}
