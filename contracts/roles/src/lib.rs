//! Roles that expire and run out, behind OpenZeppelin's interface.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{aliases::U48, Address};
use stylus_auth::{
    calldata::public,
    inherit,
    roles::{self, DefaultAdminRules, DefaultAdmins, Members, RoleHierarchy, RoleListing},
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixins' namespace.
#[entrypoint]
#[storage]
pub struct Roles {}

impl roles::Roles for Roles {
    const MEMBERS: Members = Members::Listed;
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
}
impl RoleListing for Roles {}
impl DefaultAdminRules for Roles {}
impl RoleHierarchy for Roles {}
inherit!(Roles: roles::Roles, RoleListing, DefaultAdminRules, RoleHierarchy);

#[public]
#[implements(Mixins)]
impl Roles {
    /// Makes `admin` the default administrator, whose hand-over waits for `delay` seconds.
    #[constructor]
    pub fn constructor(&mut self, admin: Address, delay: U48) -> Result<(), Error> {
        self.init_default_admin(admin, delay)
    }
}
