//! An NFT with ERC-927 in place of approvals and operators. It is not a whole ERC-721.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use stylus_auth::{
    authorisations::{checked_registry, Guard},
    calldata::public,
    host::{emit, sender},
    inherit, Error, Mixins,
};
use stylus_sdk::{
    function_selector,
    prelude::*,
    storage::{StorageAddress, StorageMap, StorageU256},
};

use abi::{NoSuchToken, NotOwner, Transfer, ZeroAddress};

stylus_auth::trap_on_panic!();

/// The NFT's event and errors.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        event Transfer(address indexed from, address indexed to, uint256 indexed id);

        error NoSuchToken(uint256 id);
        error NotOwner(address account, uint256 id);
        error ZeroAddress();
    }
}

const TRANSFER_FROM: [u8; 4] = function_selector!("transferFrom", Address, Address, U256);

/// The contract.
#[entrypoint]
#[storage]
pub struct Nft {
    owners: StorageMap<U256, StorageAddress>,
    minted: StorageU256,
    registry: StorageAddress,
}

impl Guard for Nft {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}
inherit!(Nft: Guard);

#[public]
#[implements(Mixins)]
impl Nft {
    /// Takes the ERC-926 registry.
    #[constructor]
    pub fn constructor(&mut self, registry: Address) -> Result<(), Error> {
        self.registry.set(checked_registry(self, registry)?);
        Ok(())
    }

    /// Gives the sender the next token, counting from 0.
    pub fn mint(&mut self) -> Result<U256, Error> {
        let id = self.minted.get();
        self.minted.set(id + U256::from(1));
        self.deliver(Address::ZERO, sender(self)?, id)?;
        Ok(id)
    }

    /// Moves a token, for its owner or for a caller whom the owner's provider authorises.
    pub fn transfer_from(&mut self, from: Address, to: Address, id: U256) -> Result<(), Error> {
        if self.owner_of(id)? != from {
            return Err(NotOwner { account: from, id }.into());
        }
        self.require_authorised(from, TRANSFER_FROM)?;
        self.deliver(from, to, id)
    }

    /// Who holds the token.
    pub fn owner_of(&self, id: U256) -> Result<Address, Error> {
        let owner = self.owners.get(id);
        if owner.is_zero() {
            return Err(NoSuchToken { id }.into());
        }
        Ok(owner)
    }
}

impl Nft {
    fn deliver(&mut self, from: Address, to: Address, id: U256) -> Result<(), Error> {
        if to.is_zero() {
            return Err(ZeroAddress {}.into());
        }
        self.owners.insert(id, to);
        emit(self, Transfer { from, to, id });
        Ok(())
    }
}
