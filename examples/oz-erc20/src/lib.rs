//! OpenZeppelin's pausable ERC-20, with DAuth and with keys for minting.

// The builds in which OpenZeppelin compiles.
#![cfg(any(target_arch = "wasm32", test, feature = "export-abi"))]
#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{aliases::B32, Address, U256};
use openzeppelin_stylus::{
    access::ownable::Ownable,
    token::erc20::{Erc20, IErc20},
    utils::{introspection::erc165::IErc165, IPausable, Pausable},
};
use stylus_auth::{
    callable,
    calldata::public,
    dauth::DAuth,
    inherit,
    keys::{Custody, Keys, Lock, Locks},
    openzeppelin::Placed,
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The lock on minting.
pub const MINT: Lock = Lock::named("mint");

/// The contract.
#[entrypoint]
#[storage]
pub struct Token {
    erc20: Placed<Erc20>,
    pausable: Pausable,
    ownable: Ownable,
}

callable!(impl DAuth for Token {
    // `IErc20` below stays as OpenZeppelin would have it, so a grantee's call repeats its checks.
    #![grantee_only(checks(pausable.when_not_paused))]
    transfer(to: Address, value: U256) => erc20.transfer_as,
    transferFrom(from: Address, to: Address, value: U256) => erc20.transfer_from_as,
    #[grantee_only(checks())]
    approve(spender: Address, value: U256) => erc20.approve_as,
});

impl Keys for Token {
    const LOCKS: Locks = Locks::Changeable;
}
inherit!(Token: DAuth, Keys; also_supports = IErc165::supports_interface);

#[public]
#[implements(Mixins, IErc20<Error = Error>, IErc165)]
impl Token {
    /// Gives `owner` the supply, the pause and a full key to minting.
    #[constructor]
    pub fn constructor(&mut self, owner: Address, supply: U256) -> Result<(), Error> {
        self.ownable.constructor(owner)?;
        self.erc20.mint_unchecked(owner, supply)?;
        self.grant_full_key(MINT, owner)
    }

    /// Creates units, for one use of the sender's key.
    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Error> {
        self.pausable.when_not_paused()?;
        self.require_unlock(MINT)?;
        self.erc20.mint_unchecked(to, value)
    }

    /// Ends every key to minting but the owner's, wherever it has been passed on to.
    pub fn recall_minting_keys(&mut self) -> Result<(), Error> {
        self.ownable.only_owner()?;
        self.recall_keys(MINT, self.ownable.owner());
        Ok(())
    }

    /// Stops minting and transfers, a grantee's too.
    pub fn pause(&mut self) -> Result<(), Error> {
        self.ownable.only_owner()?;
        Ok(self.pausable.pause()?)
    }

    /// Ends the pause.
    pub fn unpause(&mut self) -> Result<(), Error> {
        self.ownable.only_owner()?;
        Ok(self.pausable.unpause()?)
    }

    /// Whether it is paused.
    pub fn paused(&self) -> bool {
        self.pausable.paused()
    }
}

#[public]
impl IErc20 for Token {
    type Error = Error;

    fn total_supply(&self) -> U256 {
        self.erc20.total_supply()
    }

    fn balance_of(&self, account: Address) -> U256 {
        self.erc20.balance_of(account)
    }

    fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc20.transfer(to, value)?)
    }

    fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.erc20.allowance(owner, spender)
    }

    fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Error> {
        Ok(self.erc20.approve(spender, value)?)
    }

    fn transfer_from(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc20.transfer_from(from, to, value)?)
    }
}

#[public]
impl IErc165 for Token {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc20.supports_interface(id)
    }
}
