//! Roles whose calls wait, and guardians who can cancel them.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{aliases::U48, Address};
use stylus_auth::{
    calldata::{entrypoint, public},
    inherit,
    roles::{
        self, DefaultAdminRules, DefaultAdmins, Delays, Guarded, Members, Role, RoleHierarchy,
        RoleListing, Roles,
    },
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixins' namespace.
#[entrypoint]
#[storage]
pub struct DelayedRoles {}

impl Roles for DelayedRoles {
    const MEMBERS: Members = Members::Listed;
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
    const DELAYS: Delays = Delays::Enforced;
}
impl RoleListing for DelayedRoles {}
impl DefaultAdminRules for DelayedRoles {}
impl RoleHierarchy for DelayedRoles {}
impl roles::DelayedRoles for DelayedRoles {
    const CALLS: &[Guarded] = &[];

    // It cannot know what each role is for, but one with a delay surely has calls to make.
    fn may_become_guardian(&self, role: Role) -> bool {
        roles::DelayedRoles::get_role_delay(self, role) == 0
    }
}
inherit!(DelayedRoles: Roles, RoleListing, DefaultAdminRules, RoleHierarchy, roles::DelayedRoles);

#[public]
#[implements(Mixins)]
impl DelayedRoles {
    /// Makes `admin` the default administrator, whose hand-over waits for `delay` seconds. No role
    /// has a delay or a guardian until it sets one.
    #[constructor]
    pub fn constructor(&mut self, admin: Address, delay: U48) -> Result<(), Error> {
        self.init_default_admin(admin, delay)
    }
}
