extern crate alloc;

use alloy_primitives::{aliases::B32, Address, U256};
use openzeppelin_stylus::{
    token::erc1155::{Erc1155, IErc1155},
    utils::{introspection::erc165::IErc165, Pausable},
};
use stylus_auth::{calldata::public, dauth::DAuth, openzeppelin::Placed, Mixins}; // +
use stylus_sdk::{abi::Bytes, prelude::*};

#[entrypoint]
#[storage]
pub struct Token {
    pausable: Pausable,
    erc1155: Placed<Erc1155>, // wrapped
}

stylus_auth::callable!(impl DAuth for Token { // +
    #![grantee_only(checks(pausable.when_not_paused))] // +
    safeTransferFrom(from: Address, to: Address, id: U256, value: U256, data: Bytes) // +
        => erc1155.safe_transfer_from_as, // +
    safeBatchTransferFrom(from: Address, to: Address, ids: Vec<U256>, values: Vec<U256>, data: Bytes) // +
        => erc1155.safe_batch_transfer_from_as, // +
}); // +
stylus_auth::inherit!(Token: DAuth; also_supports = IErc165::supports_interface); // +

#[public]
#[implements(IErc1155<Error = Vec<u8>>, IErc165)]
#[implements(Mixins)] // +
impl Token {
    #[constructor]
    pub fn constructor(&mut self, holder: Address) -> Result<(), Vec<u8>> {
        Ok(self.erc1155._mint(holder, U256::from(1), U256::from(10), &Vec::new().into())?)
    }
}

#[public]
impl IErc1155 for Token {
    type Error = Vec<u8>;

    fn balance_of(&self, account: Address, id: U256) -> U256 {
        self.erc1155.balance_of(account, id)
    }

    fn balance_of_batch(
        &self,
        accounts: Vec<Address>,
        ids: Vec<U256>,
    ) -> Result<Vec<U256>, Self::Error> {
        Ok(self.erc1155.balance_of_batch(accounts, ids)?)
    }

    fn set_approval_for_all(
        &mut self,
        operator: Address,
        approved: bool,
    ) -> Result<(), Self::Error> {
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
    ) -> Result<(), Self::Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc1155.safe_transfer_from(from, to, id, value, data)?)
    }

    fn safe_batch_transfer_from(
        &mut self,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Self::Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc1155.safe_batch_transfer_from(from, to, ids, values, data)?)
    }
}

#[public]
impl IErc165 for Token {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc1155.supports_interface(id)
    }
}
