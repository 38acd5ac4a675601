//! The handlers from before [`Placed`], for a token that does not know its slot.
#![allow(deprecated)]

use alloc::vec::Vec;

use alloy_primitives::{Address, B256, U256};
use openzeppelin_stylus::token::{
    erc1155::{Erc1155, IErc1155, TransferBatch},
    erc20::{Approval, ERC20InsufficientBalance, Erc20, IErc20},
};
use stylus_sdk::abi::Bytes;

use super::{
    entry::Entry,
    erc1155,
    erc20::{allowance_keys, approve, refuse_zero},
    Placed,
};
use crate::{host::sdk::vm::HostAccess, Actor, Error};
pub use sol::{TokenNotFound, WrongErc20Slot};

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        /// OpenZeppelin's token is not among the contract's first 256 slots.
        #[derive(Debug, PartialEq, Eq)]
        error TokenNotFound();

        /// The contract's `Erc20` field is not at `Erc20Handlers::ERC20_SLOT`.
        #[derive(Debug, PartialEq, Eq)]
        error WrongErc20Slot();
    }
}

/// ERC-20's writing functions, for an [`Actor`].
#[deprecated = "on a bare `Erc20`, `approve_as` probes the contract's storage for the allowances. \
                Make the field a `Placed<Erc20>`, which has these methods itself"]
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
        let allowances = find(token, 1, keys, || token.allowance(owner, spender))?;
        approve(token, allowances, Approval { owner, spender, value })
    }
}

impl Erc20As for Placed<Erc20> {
    fn transfer_as(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        Self::transfer_as(self, from, to, value)
    }

    fn transfer_from_as(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        Self::transfer_from_as(self, spender, from, to, value)
    }

    fn approve_as(&mut self, owner: Actor, spender: Address, value: U256) -> Result<bool, Error> {
        Self::approve_as(self, owner, spender, value)
    }
}

/// The same as methods of the contract, for an account that is a plain address.
#[deprecated = "nothing shows that the address was verified. Make the field a `Placed<Erc20>`, and \
                name its methods in `callable!(impl DAuth for …)`, as in `=> erc20.transfer_as`"]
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
        let allowances = Entry(B256::from(Self::ERC20_SLOT + U256::from(1)));
        if !is_read_by(token, allowances.at_both(token, keys), || token.allowance(owner, spender)) {
            return Err(WrongErc20Slot {}.into());
        }
        approve(token, allowances, Approval { owner, spender, value })
    }
}

/// ERC-1155's transfers, for an [`Actor`]. Each costs 2,100 gas more for each slot that precedes the token.
#[deprecated = "it probes the contract's storage for the balances. Make the field a \
                `Placed<Erc1155>`, which has these methods itself"]
pub trait Erc1155As {
    /// `safeTransferFrom`.
    fn safe_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
        value: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        self.safe_batch_transfer_from_as(actor, from, to, [id].into(), [value].into(), data)
    }

    /// `safeBatchTransferFrom`. As in OpenZeppelin's, a batch of one is a single transfer.
    fn safe_batch_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Error>;
}

impl Erc1155As for Erc1155 {
    fn safe_batch_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Error> {
        let batch = TransferBatch { operator: actor.address(), from, to, ids, values };
        erc1155::transfer(self, batch, data, |token, id| {
            find(token, 0, erc1155::keys(id, from), || token.balance_of(from, id))
        })
    }
}

fn transfer(token: &mut Erc20, from: Address, to: Address, value: U256) -> Result<bool, Error> {
    refuse_zero(from, to)?;
    token._update(from, to, value).map_err(Error::from_revert)?;
    Ok(true)
}

/// Spends the allowance, if the transfer can follow.
fn spend(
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

fn require_payable(erc20: &Erc20, from: Address, to: Address, value: U256) -> Result<(), Error> {
    refuse_zero(from, to)?;
    let balance = erc20.balance_of(from);
    if balance < value {
        return Err(ERC20InsufficientBalance { sender: from, balance, needed: value }.into());
    }
    Ok(())
}

/// The first map from slot `first` on whose entry at `keys` is the one that `read` gives. Each slot
/// that it passes costs a read.
fn find(
    host: &impl HostAccess,
    first: u8,
    keys: [B256; 2],
    read: impl Fn() -> U256,
) -> Result<Entry, Error> {
    let mut maps = (first..=u8::MAX).map(|slot| Entry(B256::with_last_byte(slot)));
    maps.find(|map| is_read_by(host, map.at_both(host, keys), &read))
        .ok_or_else(|| TokenNotFound {}.into())
}

/// Changes the entry, sees whether `read` follows, and puts it back. That costs no write, since the
/// storage cache ends as it began.
fn is_read_by(host: &impl HostAccess, entry: Entry, read: impl Fn() -> U256) -> bool {
    let value = read();
    if entry.get(host) != value {
        return false;
    }
    entry.set(host, !value);
    let follows = read() == !value;
    entry.set(host, value);
    follows
}
