//! OpenZeppelin's ERC-721.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use openzeppelin_stylus::token::erc721::{
    ERC721IncorrectOwner, ERC721InvalidApprover, ERC721InvalidReceiver, Erc721,
};
use stylus_sdk::abi::Bytes;

use super::Placed;
use crate::{Actor, Error};

/// A receiver is told that the actor is the operator. It refuses after the token has moved, so return
/// that error, and do not go on.
impl Placed<Erc721> {
    /// `transferFrom`.
    #[inline]
    pub fn transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Error> {
        Erc721::transfer_from_as(self, actor, from, to, id)
    }

    /// `safeTransferFrom` without data.
    #[inline]
    pub fn safe_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Error> {
        Erc721::safe_transfer_from_as(self, actor, from, to, id)
    }

    /// `safeTransferFrom` with data.
    #[inline]
    pub fn safe_transfer_from_with_data_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        Erc721::safe_transfer_from_with_data_as(self, actor, from, to, id, data)
    }

    /// `approve`.
    #[inline]
    pub fn approve_as(&mut self, actor: Actor, to: Address, id: U256) -> Result<(), Error> {
        Erc721::approve_as(self, actor, to, id)
    }

    /// `setApprovalForAll`.
    #[inline]
    pub fn set_approval_for_all_as(
        &mut self,
        owner: Actor,
        operator: Address,
        approved: bool,
    ) -> Result<(), Error> {
        Erc721::set_approval_for_all_as(self, owner, operator, approved)
    }
}

/// The same on a bare `Erc721`, since these need no slot.
pub trait Erc721As {
    /// `transferFrom`.
    fn transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Error>;

    /// `safeTransferFrom` without data.
    fn safe_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Error> {
        self.safe_transfer_from_with_data_as(actor, from, to, id, Vec::new().into())
    }

    /// `safeTransferFrom` with data.
    fn safe_transfer_from_with_data_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Error>;

    /// `approve`.
    fn approve_as(&mut self, actor: Actor, to: Address, id: U256) -> Result<(), Error>;

    /// `setApprovalForAll`.
    fn set_approval_for_all_as(
        &mut self,
        owner: Actor,
        operator: Address,
        approved: bool,
    ) -> Result<(), Error>;
}

impl Erc721As for Erc721 {
    fn transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
    ) -> Result<(), Error> {
        if to.is_zero() {
            return Err(ERC721InvalidReceiver { receiver: to }.into());
        }
        // Before `_update`, which finds a wrong owner only after it has written, and which does not
        // check the zero address at all.
        let owner = self._owner_of(id);
        self._check_authorized(owner, actor.address(), id).map_err(Error::from_revert)?;
        if owner != from {
            return Err(ERC721IncorrectOwner { sender: from, token_id: id, owner }.into());
        }
        self._update(to, id, Address::ZERO).map(drop).map_err(Error::from_revert)
    }

    fn safe_transfer_from_with_data_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        id: U256,
        data: Bytes,
    ) -> Result<(), Error> {
        self.transfer_from_as(actor, from, to, id)?;
        self._check_on_erc721_received(actor.address(), from, to, id, &data)
            .map_err(Error::from_revert)
    }

    fn approve_as(&mut self, actor: Actor, to: Address, id: U256) -> Result<(), Error> {
        // `_approve` would check nothing.
        if actor.address().is_zero() {
            return Err(ERC721InvalidApprover { approver: Address::ZERO }.into());
        }
        self._approve(to, id, actor.address(), true).map_err(Error::from_revert)
    }

    fn set_approval_for_all_as(
        &mut self,
        owner: Actor,
        operator: Address,
        approved: bool,
    ) -> Result<(), Error> {
        self._set_approval_for_all(owner.address(), operator, approved).map_err(Error::from_revert)
    }
}
