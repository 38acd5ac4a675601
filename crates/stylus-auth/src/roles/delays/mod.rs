//! Calls that wait, and guardians who can cancel them.
//!
//! `guard` is what the other mixins of roles ask before they act. `calls` says which roles a call that
//! is announced will use, and `mixin` has the public functions.

mod calls;
mod errors;
pub(super) mod guard;
mod mixin;
mod routes;

use alloy_primitives::Address;
pub use calls::Guarded;
pub use mixin::DelayedRoles;
use stylus_auth_core::roles::delays as rules;
pub use stylus_auth_core::roles::delays::{EXPIRATION, MAX_DELAY, MAX_GUARDED_ROLES};

use super::Role;

/// Something that a call does with a role, and that may have to wait. See [`DelayedRoles::acts_of`].
pub type Act = rules::Act<Role, Address>;

/// Whether a host's roles can have delays, which costs each guard one more read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delays {
    /// Every holder acts at once.
    Absent,
    /// A call waits for the delay of its role, by [`DelayedRoles`].
    Enforced,
}
