//! Roles' ids.

use alloy_primitives::B256;
use keccak_const::Keccak256;
use stylus_auth_core::roles as rules;

/// The role that administers every role for which no other has been named. Its id is zero.
pub const DEFAULT_ADMIN_ROLE: Role = Role(B256::new(rules::DEFAULT_ADMIN_ROLE));

/// A role's id. `&` and `|` join it to locks and to other roles, into a
/// [`RoleExpression`](super::RoleExpression).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Role(pub B256);

impl Role {
    /// The role `keccak256(name)`. In a `const`, it is hashed at compile time.
    #[must_use]
    pub const fn named(name: &str) -> Self {
        Self(B256::new(Keccak256::new().update(name.as_bytes()).finalize()))
    }
}

impl From<Role> for [u8; 32] {
    fn from(role: Role) -> Self {
        role.0.into()
    }
}
