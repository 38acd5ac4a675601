extern crate alloc;

use alloy_primitives::{aliases::B32, Address, U256};
use openzeppelin_stylus::{
    token::erc721::{Erc721, IErc721},
    utils::introspection::erc165::IErc165,
};
use stylus_auth::{calldata::public, dauth::DAuth, openzeppelin::Placed, Mixins}; // +
use stylus_sdk::{abi::Bytes, prelude::*};

#[entrypoint]
#[storage]
pub struct Token {
    erc721: Placed<Erc721>, // wrapped
}

stylus_auth::callable!(impl DAuth for Token { // +
    #![grantee_only(checks())] // +
    transferFrom(from: Address, to: Address, id: U256) => erc721.transfer_from_as, // +
    safeTransferFrom(from: Address, to: Address, id: U256) => erc721.safe_transfer_from_as, // +
    safeTransferFrom(from: Address, to: Address, id: U256, data: Bytes) // +
        => erc721.safe_transfer_from_with_data_as, // +
    approve(to: Address, id: U256) => erc721.approve_as, // +
    setApprovalForAll(operator: Address, approved: bool) => erc721.set_approval_for_all_as, // +
}); // +
stylus_auth::inherit!(Token: DAuth; also_supports = IErc165::supports_interface); // +

#[public]
#[implements(IErc721<Error = Vec<u8>>, IErc165)]
#[implements(Mixins)] // +
impl Token {
    #[constructor]
    pub fn constructor(&mut self, holder: Address) -> Result<(), Vec<u8>> {
        Ok(self.erc721._mint(holder, U256::from(1))?)
    }
}

#[public]
impl IErc721 for Token {
    type Error = Vec<u8>;

    fn balance_of(&self, owner: Address) -> Result<U256, Self::Error> {
        Ok(self.erc721.balance_of(owner)?)
    }

    fn owner_of(&self, id: U256) -> Result<Address, Self::Error> {
        Ok(self.erc721.owner_of(id)?)
    }

    fn safe_transfer_from(
        &mut self,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Self::Error> {
        Ok(self.erc721.safe_transfer_from(from, to, id)?)
    }

    #[selector(name = "safeTransferFrom")]
    fn safe_transfer_from_with_data(
        &mut self,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Self::Error> {
        Ok(self.erc721.safe_transfer_from_with_data(from, to, id, data)?)
    }

    fn transfer_from(&mut self, from: Address, to: Address, id: U256) -> Result<(), Self::Error> {
        Ok(self.erc721.transfer_from(from, to, id)?)
    }

    fn approve(&mut self, to: Address, id: U256) -> Result<(), Self::Error> {
        Ok(self.erc721.approve(to, id)?)
    }

    fn set_approval_for_all(
        &mut self,
        operator: Address,
        approved: bool,
    ) -> Result<(), Self::Error> {
        Ok(self.erc721.set_approval_for_all(operator, approved)?)
    }

    fn get_approved(&self, id: U256) -> Result<Address, Self::Error> {
        Ok(self.erc721.get_approved(id)?)
    }

    fn is_approved_for_all(&self, owner: Address, operator: Address) -> bool {
        self.erc721.is_approved_for_all(owner, operator)
    }
}

#[public]
impl IErc165 for Token {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc721.supports_interface(id)
    }
}
