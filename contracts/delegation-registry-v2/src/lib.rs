//! The delegation registry with two ABIs: that of ERC-5639, and that of delegate.xyz v2. It is
//! immutable, and has no administrator.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use stylus_auth::{
    calldata::public,
    delegation::{DelegationRegistry, DelegationRights, RegistryDomain},
    inherit, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixins' namespace.
#[entrypoint]
#[storage]
pub struct DelegationRegistryV2 {}

impl DelegationRegistry for DelegationRegistryV2 {}
impl DelegationRights for DelegationRegistryV2 {}
inherit!(DelegationRegistryV2: DelegationRegistry, DelegationRights, RegistryDomain);

#[public]
#[implements(Mixins)]
impl DelegationRegistryV2 {
    /// Sets nothing. `cargo stylus verify` accepts a StylusDeployer transaction only if it calls one.
    #[constructor]
    pub fn constructor(&mut self) {}
}
