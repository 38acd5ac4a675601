//! Handlers for [`callable!`](crate::callable) on OpenZeppelin's ERC-20, whose own functions act
//! only for the sender. They need the `openzeppelin` feature.

use alloy_primitives::{Address, B256, U256};
use openzeppelin_stylus::token::erc20::{
    Approval, ERC20InsufficientBalance, ERC20InvalidApprover, ERC20InvalidReceiver,
    ERC20InvalidSender, ERC20InvalidSpender, Erc20, IErc20,
};
use stylus_auth_core::Store;

use crate::{
    host::{emit, sdk::vm::HostAccess, signature::hash_words, storage::Storage},
    Error,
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

/// OpenZeppelin's `transfer`, `transferFrom` and `approve`, with their errors and events, for an
/// account that the caller has already verified. Unlike OpenZeppelin's, a refusal leaves no write
/// behind.
pub trait Erc20Handlers: HostAccess + Sized {
    /// The first slot of the `Erc20` field. It is 0 if that is the contract's first field.
    const ERC20_SLOT: U256 = U256::ZERO;

    /// The token.
    fn erc20(&mut self) -> &mut Erc20;

    /// `transfer`, as `from`.
    fn transfer_as(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        refuse_zero(from, to)?;
        self.erc20()._update(from, to, value).map_err(Error::from_revert)?;
        Ok(true)
    }

    /// `transferFrom`, as `spender`.
    fn transfer_from_as(
        &mut self,
        spender: Address,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        let erc20 = self.erc20();
        let payable = require_payable(erc20, from, to, value);
        // OpenZeppelin names a fault of the allowance first. Spending nothing still finds those.
        let spends = payable.is_ok() || erc20.allowance(from, spender) < value;
        let spent = if spends { value } else { U256::ZERO };
        erc20._spend_allowance(from, spender, spent).map_err(Error::from_revert)?;
        payable?;
        self.transfer_as(from, to, value)
    }

    /// `approve`, as `owner`.
    ///
    /// OpenZeppelin 0.3 has no public way to set another's allowance, so this writes its slot. It
    /// then reads the allowance back, and fails with [`WrongErc20Slot`] if that has not followed.
    fn approve_as(&mut self, owner: Address, spender: Address, value: U256) -> Result<bool, Error> {
        if owner.is_zero() {
            return Err(ERC20InvalidApprover { approver: owner }.into());
        }
        if spender.is_zero() {
            return Err(ERC20InvalidSpender { spender }.into());
        }
        let allowances = B256::from(Self::ERC20_SLOT + U256::from(1));
        let of_owner = hash_words(self, &[owner.into_word(), allowances]);
        let slot = hash_words(self, &[spender.into_word(), of_owner]);
        // `value` alone would prove nothing when it is the allowance already. Only the last write
        // leaves the storage cache.
        let before = Storage(self).load(&slot);
        for written in [!value, value] {
            Storage(self).save(&slot, &written.to_be_bytes());
            if self.erc20().allowance(owner, spender) != written {
                Storage(self).save(&slot, &before);
                return Err(WrongErc20Slot {}.into());
            }
        }
        emit(self, Approval { owner, spender, value });
        Ok(true)
    }
}

/// `_update` would mint or burn.
fn refuse_zero(from: Address, to: Address) -> Result<(), Error> {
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
