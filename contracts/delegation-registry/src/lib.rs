//! The ERC-5639 delegation registry. It is immutable, and has no administrator.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use stylus_auth::{
    calldata::public,
    delegation::{self, RegistryDomain},
    inherit, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixin's namespace.
#[entrypoint]
#[storage]
pub struct DelegationRegistry {}

impl delegation::DelegationRegistry for DelegationRegistry {}
inherit!(DelegationRegistry: delegation::DelegationRegistry, RegistryDomain);

#[public]
#[implements(Mixins)]
impl DelegationRegistry {
    /// Sets nothing. `cargo stylus verify` accepts a StylusDeployer transaction only if it calls one.
    #[constructor]
    pub fn constructor(&mut self) {}
}
