//! OpenZeppelin's ERC-20.

use alloy_primitives::{Address, B256, U256};
use openzeppelin_stylus::token::erc20::{
    Approval, ERC20InsufficientAllowance, ERC20InsufficientBalance, ERC20InvalidApprover,
    ERC20InvalidReceiver, ERC20InvalidSender, ERC20InvalidSpender, Erc20, Transfer,
};

use super::{entry::Entry, Placed};
use crate::{abi::CounterExhausted, host::emit, Actor, Error};

/// Unlike OpenZeppelin's functions, these leave no write behind when they refuse. A contract that uses
/// no others also does without the software Keccak of OpenZeppelin's crate.
impl Placed<Erc20> {
    /// `transfer`.
    #[inline]
    pub fn transfer_as(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        self.transfer_between(from.address(), to, value)
    }

    /// `transferFrom`.
    #[inline]
    pub fn transfer_from_as(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        let spender = spender.address();
        let entry = self.allowance_entry(from, spender);
        let allowance = entry.get(&**self);
        if allowance == U256::MAX {
            return self.transfer_between(from, to, value);
        }
        let short = ERC20InsufficientAllowance { spender, allowance, needed: value };
        let left = allowance.checked_sub(value).ok_or(short)?;
        allowance_keys(from, spender)?;
        self.transfer_between(from, to, value)?;
        entry.set(&**self, left);
        Ok(true)
    }

    /// `approve`.
    #[inline]
    pub fn approve_as(
        &mut self,
        owner: Actor,
        spender: Address,
        value: U256,
    ) -> Result<bool, Error> {
        approve(self, Entry(self.slot(1)), Approval { owner: owner.address(), spender, value })
    }

    /// OpenZeppelin's `_mint`, with [`CounterExhausted`] where that would panic on an overflow.
    /// It checks no authority.
    #[inline]
    pub fn mint_unchecked(&mut self, to: Address, value: U256) -> Result<(), Error> {
        if to.is_zero() {
            return Err(ERC20InvalidReceiver { receiver: to }.into());
        }
        let supply = self.total_supply().checked_add(value).ok_or(CounterExhausted {})?;
        Entry(self.slot(2)).set(&**self, supply);
        self.credit(Address::ZERO, to, value);
        Ok(())
    }

    /// How many units exist.
    #[inline]
    #[must_use]
    pub fn total_supply(&self) -> U256 {
        Entry(self.slot(2)).get(&**self)
    }

    /// How many units `account` holds.
    #[inline]
    #[must_use]
    pub fn balance_of(&self, account: Address) -> U256 {
        self.balance_entry(account).get(&**self)
    }

    /// How many of the units of `owner` that `spender` may move.
    #[inline]
    #[must_use]
    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.allowance_entry(owner, spender).get(&**self)
    }

    #[inline]
    fn transfer_between(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        refuse_zero(from, to)?;
        let entry = self.balance_entry(from);
        let balance = entry.get(&**self);
        let short = ERC20InsufficientBalance { sender: from, balance, needed: value };
        entry.set(&**self, balance.checked_sub(value).ok_or(short)?);
        self.credit(from, to, value);
        Ok(true)
    }

    #[inline]
    fn credit(&mut self, from: Address, to: Address, value: U256) {
        let (entry, token) = (self.balance_entry(to), &**self);
        // It cannot wrap, since all balances add up to the supply.
        entry.set(token, entry.get(token) + value);
        emit(token, Transfer { from, to, value });
    }

    #[inline]
    fn balance_entry(&self, account: Address) -> Entry {
        Entry(self.slot(0)).at(&**self, account.into_word())
    }

    #[inline]
    fn allowance_entry(&self, owner: Address, spender: Address) -> Entry {
        Entry(self.slot(1)).at_both(&**self, [owner.into_word(), spender.into_word()])
    }
}

#[inline]
pub(super) fn approve(token: &Erc20, allowances: Entry, new: Approval) -> Result<bool, Error> {
    allowances.at_both(token, allowance_keys(new.owner, new.spender)?).set(token, new.value);
    emit(token, new);
    Ok(true)
}

#[inline]
pub(super) fn allowance_keys(owner: Address, spender: Address) -> Result<[B256; 2], Error> {
    if owner.is_zero() {
        return Err(ERC20InvalidApprover { approver: owner }.into());
    }
    if spender.is_zero() {
        return Err(ERC20InvalidSpender { spender }.into());
    }
    Ok([owner.into_word(), spender.into_word()])
}

/// `_update` would mint or burn.
#[inline]
pub(super) fn refuse_zero(from: Address, to: Address) -> Result<(), Error> {
    if from.is_zero() {
        return Err(ERC20InvalidSender { sender: from }.into());
    }
    if to.is_zero() {
        return Err(ERC20InvalidReceiver { receiver: to }.into());
    }
    Ok(())
}
