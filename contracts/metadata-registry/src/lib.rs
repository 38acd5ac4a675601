//! The ERC-926 metadata registry. With no administrator, it can live at the same address on every
//! chain.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use stylus_auth::{authorisations, calldata::public, inherit, Mixins};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixin's namespace.
#[entrypoint]
#[storage]
pub struct MetadataRegistry {}

impl authorisations::MetadataRegistry for MetadataRegistry {}
inherit!(MetadataRegistry: authorisations::MetadataRegistry);

#[public]
#[implements(Mixins)]
impl MetadataRegistry {
    /// Sets nothing. `cargo stylus verify` accepts a StylusDeployer transaction only if it calls one.
    #[constructor]
    pub fn constructor(&mut self) {}
}
