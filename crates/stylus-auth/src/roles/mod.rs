//! Roles that expire and run out, behind OpenZeppelin's `IAccessControl`.
//!
//! ```
//! # extern crate alloc;
//! use alloy_primitives::Address;
//! use stylus_auth::{
//!     calldata::public,
//!     inherit,
//!     roles::{Role, Roles, Terms, DEFAULT_ADMIN_ROLE},
//!     Error, Mixins,
//! };
//! use stylus_sdk::prelude::*;
//!
//! const MINTER_ROLE: Role = Role::named("MINTER_ROLE");
//!
//! #[entrypoint]
//! #[storage]
//! struct Mint {}
//!
//! impl Roles for Mint {}
//! inherit!(Mint: Roles);
//!
//! #[public]
//! #[implements(Mixins)]
//! impl Mint {
//!     #[constructor]
//!     fn constructor(&mut self, admin: Address) -> Result<(), Error> {
//!         self.grant_role_unchecked(DEFAULT_ADMIN_ROLE, admin, Terms::PERMANENT)
//!     }
//!
//!     fn mint(&mut self) -> Result<(), Error> {
//!         self.require_role(MINTER_ROLE)
//!     }
//! }
//! # fn main() {}
//! ```

pub mod abi;
#[cfg(doctest)]
mod compile_errors;
mod default_admin;
mod delays;
mod errors;
mod expression;
mod hierarchy;
pub(crate) mod linking;
mod listing;
mod mixin;
mod role;
mod routes;

pub use default_admin::DefaultAdminRules;
pub use delays::{Act, DelayedRoles, Delays, Guarded, EXPIRATION, MAX_DELAY, MAX_GUARDED_ROLES};
pub use expression::{all, any, RoleExpression};
pub use hierarchy::RoleHierarchy;
pub use listing::RoleListing;
pub use mixin::{DefaultAdmins, Roles};
pub use role::{Role, DEFAULT_ADMIN_ROLE};
pub use stylus_auth_core::{
    keys::{Expiration, Uses},
    roles::{Members, Terms},
};
