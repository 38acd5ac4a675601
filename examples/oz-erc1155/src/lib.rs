//! OpenZeppelin's ERC-1155, with DAuth on single and batch transfers.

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
    token::erc1155::{Erc1155, IErc1155},
    utils::introspection::erc165::IErc165,
};
use stylus_auth::{
    callable, calldata::public, dauth::DAuth, inherit, openzeppelin::Placed, Error, Mixins,
};
use stylus_sdk::{abi::Bytes, prelude::*};

stylus_auth::trap_on_panic!();

/// The contract.
#[entrypoint]
#[storage]
pub struct Items {
    erc1155: Placed<Erc1155>,
    ownable: Ownable,
}

callable!(impl DAuth for Items {
    // `IErc1155` below adds no check to OpenZeppelin's.
    #![grantee_only(checks())]
    safeTransferFrom(from: Address, to: Address, id: U256, value: U256, data: Bytes)
        => erc1155.safe_transfer_from_as,
    safeBatchTransferFrom(from: Address, to: Address, ids: Vec<U256>, values: Vec<U256>, data: Bytes)
        => erc1155.safe_batch_transfer_from_as,
});
inherit!(Items: DAuth; also_supports = IErc165::supports_interface);

#[public]
#[implements(Mixins, IErc1155<Error = Error>, IErc165)]
impl Items {
    /// Takes the account that may mint.
    #[constructor]
    pub fn constructor(&mut self, owner: Address) -> Result<(), Error> {
        Ok(self.ownable.constructor(owner)?)
    }

    /// Creates tokens. It is for the owner alone.
    pub fn mint(&mut self, to: Address, id: U256, value: U256, data: Bytes) -> Result<(), Error> {
        self.ownable.only_owner()?;
        Ok(self.erc1155._mint(to, id, value, &data)?)
    }
}

#[public]
impl IErc1155 for Items {
    type Error = Error;

    fn balance_of(&self, account: Address, id: U256) -> U256 {
        self.erc1155.balance_of(account, id)
    }

    fn balance_of_batch(&self, accounts: Vec<Address>, ids: Vec<U256>) -> Result<Vec<U256>, Error> {
        Ok(self.erc1155.balance_of_batch(accounts, ids)?)
    }

    fn set_approval_for_all(&mut self, operator: Address, approved: bool) -> Result<(), Error> {
        Ok(self.erc1155.set_approval_for_all(operator, approved)?)
    }

    fn is_approved_for_all(&self, account: Address, operator: Address) -> bool {
        self.erc1155.is_approved_for_all(account, operator)
    }

    fn safe_transfer_from(
        &mut self,
        from: Address,
        to: Address,
        id: U256,
        value: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        Ok(self.erc1155.safe_transfer_from(from, to, id, value, data)?)
    }

    fn safe_batch_transfer_from(
        &mut self,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Error> {
        Ok(self.erc1155.safe_batch_transfer_from(from, to, ids, values, data)?)
    }
}

#[public]
impl IErc165 for Items {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc1155.supports_interface(id)
    }
}
