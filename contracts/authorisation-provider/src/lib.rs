//! An ERC-927 provider for any number of owners.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::Address;
use stylus_auth::{
    authorisations::{checked_registry, Guard, Provider},
    calldata::public,
    inherit, Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::StorageAddress};

stylus_auth::trap_on_panic!();

/// The contract.
#[entrypoint]
#[storage]
pub struct AuthorisationProvider {
    registry: StorageAddress,
}

impl Guard for AuthorisationProvider {
    fn metadata_registry(&self) -> Address {
        self.registry.get()
    }
}

impl Provider for AuthorisationProvider {}
inherit!(AuthorisationProvider: Provider);

#[public]
#[implements(Mixins)]
impl AuthorisationProvider {
    /// Takes the ERC-926 registry that says who may manage an owner's authorisations.
    #[constructor]
    pub fn constructor(&mut self, registry: Address) -> Result<(), Error> {
        self.registry.set(checked_registry(self, registry)?);
        Ok(())
    }
}
