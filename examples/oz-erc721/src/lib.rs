//! OpenZeppelin's ERC-721, with the ERC-927 guard and with DAuth on its safe transfers.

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
    token::erc721::{Erc721, IErc721},
    utils::introspection::erc165::IErc165,
};
use stylus_auth::{
    authorisations::{checked_registry, Guard},
    callable,
    calldata::public,
    dauth::DAuth,
    inherit,
    openzeppelin::Placed,
    Actor, Error, Mixins,
};
use stylus_sdk::{abi::Bytes, function_selector, prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

const TRANSFER: [u8; 4] = function_selector!("transferFrom", Address, Address, U256);
const SAFE_TRANSFER: [u8; 4] = function_selector!("safeTransferFrom", Address, Address, U256);
const WITH_DATA: [u8; 4] = function_selector!("safeTransferFrom", Address, Address, U256, Bytes);

/// The contract.
#[entrypoint]
#[storage]
pub struct Nft {
    erc721: Placed<Erc721>,
    ownable: Ownable,
    registry: StorageAddress,
}

callable!(impl DAuth for Nft {
    // `IErc721` below calls the same handlers, and checks nothing else.
    #![grantee_only(checks())]
    safeTransferFrom(from: Address, to: Address, id: U256) => send,
    safeTransferFrom(from: Address, to: Address, id: U256, data: Bytes) => send_with_data,
});

impl Guard for Nft {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}
inherit!(Nft: DAuth, Guard; also_supports = IErc165::supports_interface);

impl Nft {
    fn send(&mut self, actor: Actor, from: Address, to: Address, id: U256) -> Result<(), Error> {
        let actor = self.with_authority(actor, id, SAFE_TRANSFER)?;
        self.erc721.safe_transfer_from_as(actor, from, to, id)
    }

    fn send_with_data(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        let actor = self.with_authority(actor, id, WITH_DATA)?;
        self.erc721.safe_transfer_from_with_data_as(actor, from, to, id, data)
    }

    /// The actor, if ERC-721 lets it move the token. Failing that the token's owner, if that one's
    /// provider lets the actor call `func`.
    fn with_authority(&self, actor: Actor, id: U256, func: [u8; 4]) -> Result<Actor, Error> {
        let owner = self.erc721.owner_of(id)?;
        if self.erc721._is_authorized(owner, actor.address(), id) {
            return Ok(actor);
        }
        self.require_authorised_as(actor, owner, func)
    }
}

#[public]
#[implements(Mixins, IErc721<Error = Error>, IErc165)]
impl Nft {
    /// Takes the ERC-926 registry, and the account that may mint.
    #[constructor]
    pub fn constructor(&mut self, registry: Address, owner: Address) -> Result<(), Error> {
        self.registry.set(checked_registry(self, registry)?);
        Ok(self.ownable.constructor(owner)?)
    }

    /// Creates a token. It is for the owner alone.
    pub fn mint(&mut self, to: Address, id: U256) -> Result<(), Error> {
        self.ownable.only_owner()?;
        Ok(self.erc721._mint(to, id)?)
    }
}

#[public]
impl IErc721 for Nft {
    type Error = Error;

    fn balance_of(&self, owner: Address) -> Result<U256, Error> {
        Ok(self.erc721.balance_of(owner)?)
    }

    fn owner_of(&self, id: U256) -> Result<Address, Error> {
        Ok(self.erc721.owner_of(id)?)
    }

    fn safe_transfer_from(&mut self, from: Address, to: Address, id: U256) -> Result<(), Error> {
        self.send(Actor::sender(self)?, from, to, id)
    }

    #[selector(name = "safeTransferFrom")]
    fn safe_transfer_from_with_data(
        &mut self,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        self.send_with_data(Actor::sender(self)?, from, to, id, data)
    }

    fn transfer_from(&mut self, from: Address, to: Address, id: U256) -> Result<(), Error> {
        let actor = self.with_authority(Actor::sender(self)?, id, TRANSFER)?;
        self.erc721.transfer_from_as(actor, from, to, id)
    }

    fn approve(&mut self, to: Address, id: U256) -> Result<(), Error> {
        Ok(self.erc721.approve(to, id)?)
    }

    fn set_approval_for_all(&mut self, operator: Address, approved: bool) -> Result<(), Error> {
        Ok(self.erc721.set_approval_for_all(operator, approved)?)
    }

    fn get_approved(&self, id: U256) -> Result<Address, Error> {
        Ok(self.erc721.get_approved(id)?)
    }

    fn is_approved_for_all(&self, owner: Address, operator: Address) -> bool {
        self.erc721.is_approved_for_all(owner, operator)
    }
}

#[public]
impl IErc165 for Nft {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc721.supports_interface(id)
    }
}
