//! OpenZeppelin's ERC-20.

use alloy_primitives::{Address, B256, U256};
use openzeppelin_stylus::token::erc20::{
    Approval, ERC20InsufficientBalance, ERC20InvalidApprover, ERC20InvalidReceiver,
    ERC20InvalidSender, ERC20InvalidSpender, Erc20, IErc20,
};

use super::private_map::PrivateMap;
use crate::{
    host::{emit, sdk::vm::HostAccess},
    Actor, Error,
};
pub use sol::WrongErc20Slot;

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        /// The contract's `Erc20` field is not at `Erc20Handlers::ERC20_SLOT`.
        #[derive(Debug, PartialEq, Eq)]
        error WrongErc20Slot();
    }
}

/// ERC-20's writing functions, for an [`Actor`]. Unlike OpenZeppelin's, a refusal leaves no write behind.
pub trait Erc20As {
    /// `transfer`.
    fn transfer_as(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error>;

    /// `transferFrom`.
    fn transfer_from_as(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error>;

    /// `approve`. It costs 2,100 gas more for each slot that precedes the token in the contract.
    fn approve_as(&mut self, owner: Actor, spender: Address, value: U256) -> Result<bool, Error>;
}

impl Erc20As for Erc20 {
    fn transfer_as(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        transfer(self, from.address(), to, value)
    }

    fn transfer_from_as(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        spend(self, spender.address(), from, to, value)?;
        transfer(self, from, to, value)
    }

    fn approve_as(&mut self, owner: Actor, spender: Address, value: U256) -> Result<bool, Error> {
        let (owner, token) = (owner.address(), &*self);
        let keys = allowance_keys(owner, spender)?;
        // The allowances follow the balances.
        let allowances = PrivateMap::find(token, 1, keys, || token.allowance(owner, spender))?;
        approve(token, allowances, Approval { owner, spender, value })
    }
}

/// The same as methods of the contract, for an account that is a plain address. Nothing shows that it
/// was verified, so prefer [`Erc20As`].
pub trait Erc20Handlers: HostAccess + Sized {
    /// The first slot of the `Erc20` field. It is 0 if that is the contract's first field.
    const ERC20_SLOT: U256 = U256::ZERO;

    /// The token.
    fn erc20(&mut self) -> &mut Erc20;

    /// `transfer`, as `from`.
    fn transfer_as(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        transfer(self.erc20(), from, to, value)
    }

    /// `transferFrom`, as `spender`.
    fn transfer_from_as(
        &mut self,
        spender: Address,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        spend(self.erc20(), spender, from, to, value)?;
        self.transfer_as(from, to, value)
    }

    /// `approve`, as `owner`. It fails with [`WrongErc20Slot`] unless the token is at `ERC20_SLOT`.
    fn approve_as(&mut self, owner: Address, spender: Address, value: U256) -> Result<bool, Error> {
        let (keys, token) = (allowance_keys(owner, spender)?, &*self.erc20());
        let allowances = PrivateMap(B256::from(Self::ERC20_SLOT + U256::from(1)));
        if !allowances.is_read_by(token, keys, || token.allowance(owner, spender)) {
            return Err(WrongErc20Slot {}.into());
        }
        approve(token, allowances, Approval { owner, spender, value })
    }
}

pub(super) fn approve(token: &Erc20, allowances: PrivateMap, new: Approval) -> Result<bool, Error> {
    allowances.set(token, allowance_keys(new.owner, new.spender)?, new.value);
    emit(token, new);
    Ok(true)
}

fn transfer(token: &mut Erc20, from: Address, to: Address, value: U256) -> Result<bool, Error> {
    refuse_zero(from, to)?;
    token._update(from, to, value).map_err(Error::from_revert)?;
    Ok(true)
}

/// Spends the allowance, if the transfer can follow.
pub(super) fn spend(
    token: &mut Erc20,
    spender: Address,
    from: Address,
    to: Address,
    value: U256,
) -> Result<(), Error> {
    let payable = require_payable(token, from, to, value);
    // OpenZeppelin names a fault of the allowance first. Spending nothing still finds those.
    let spends = payable.is_ok() || token.allowance(from, spender) < value;
    let spent = if spends { value } else { U256::ZERO };
    token._spend_allowance(from, spender, spent).map_err(Error::from_revert)?;
    payable
}

fn allowance_keys(owner: Address, spender: Address) -> Result<[B256; 2], Error> {
    if owner.is_zero() {
        return Err(ERC20InvalidApprover { approver: owner }.into());
    }
    if spender.is_zero() {
        return Err(ERC20InvalidSpender { spender }.into());
    }
    Ok([owner.into_word(), spender.into_word()])
}

/// `_update` would mint or burn.
pub(super) fn refuse_zero(from: Address, to: Address) -> Result<(), Error> {
    if from.is_zero() {
        return Err(ERC20InvalidSender { sender: from }.into());
    }
    if to.is_zero() {
        return Err(ERC20InvalidReceiver { receiver: to }.into());
    }
    Ok(())
}

fn require_payable(erc20: &Erc20, from: Address, to: Address, value: U256) -> Result<(), Error> {
    refuse_zero(from, to)?;
    let balance = erc20.balance_of(from);
    if balance < value {
        return Err(ERC20InsufficientBalance { sender: from, balance, needed: value }.into());
    }
    Ok(())
}
