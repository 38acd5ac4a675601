//! A reward for each token of an NFT. The owner's hot wallet claims it, and it goes to the vault.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use ledger::Ledger;
use stylus_auth::{
    calldata::public,
    delegation::{Registry, Scope},
    host, Actor, Error,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageBool, StorageMap},
};

stylus_auth::trap_on_panic!();

/// The claim's error, and the NFT's function that it calls.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function ownerOf(uint256 id) external view returns (address);

        error AlreadyClaimed(uint256 id);
    }
}

/// How many units one token earns.
pub const REWARD: u64 = 100;

/// The contract.
#[entrypoint]
#[storage]
pub struct Claim {
    ledger: Ledger,
    claimed: StorageMap<U256, StorageBool>,
    nft: StorageAddress,
    registry: StorageAddress,
    registry_is_v2: StorageBool,
}

#[public]
impl Claim {
    /// Takes the NFT, and a registry with the ABI of ERC-5639 or of delegate.xyz v2.
    #[constructor]
    pub fn constructor(&mut self, nft: Address, registry: Address, registry_is_v2: bool) {
        self.nft.set(nft);
        self.registry.set(registry);
        self.registry_is_v2.set(registry_is_v2);
    }

    /// Claims a token's reward. `hint` is the `type_` of the sender's delegation, or 0.
    pub fn claim(&mut self, id: U256, hint: u8) -> Result<(), Error> {
        if self.claimed.get(id) {
            return Err(abi::AlreadyClaimed { id }.into());
        }
        let nft = self.nft.get();
        let (owner,) = host::query(self, nft, abi::ownerOfCall { id })?;
        let ownership =
            self.registry().stands_for(self, owner, Scope::Token(nft, id).hinted(hint))?;
        self.claimed.insert(id, true);
        self.ledger.mint(ownership.vault(), U256::from(REWARD))
    }

    /// Moves the sender's own units. A delegate has no right to move its vault's.
    pub fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Error> {
        let from = Actor::sender(self)?;
        self.ledger.transfer(from, to, value)
    }

    /// How many units `account` holds.
    pub fn balance_of(&self, account: Address) -> U256 {
        self.ledger.balance_of(account)
    }
}

#[cfg(not(feature = "contract-client-gen"))]
impl Claim {
    fn registry(&self) -> Registry {
        let address = self.registry.get();
        if self.registry_is_v2.get() {
            Registry::V2 { address, rights: B256::ZERO }
        } else {
            Registry::V1(address)
        }
    }
}
