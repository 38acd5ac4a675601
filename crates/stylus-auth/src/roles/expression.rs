//! Lock expressions in which roles stand beside keys.

use core::ops::{BitAnd, BitOr};

use alloy_primitives::Address;
use stylus_auth_core::roles::{Requirement, Right};

use super::{mixin::announce_end, Role};
use crate::{
    host::{now, storage::Storage},
    keys::{Condition, Expression, Keys, Lock},
};

/// An [`Expression`] that names a role, for [`Keys::require_unlock`]. It follows the same rules.
///
/// No key stands in for a role with the same id, and no role for a key.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RoleExpression(Requirement);

/// [`keys::all`](crate::keys::all) for parts that may name roles.
pub fn all(parts: impl IntoIterator<Item: Into<RoleExpression>>) -> RoleExpression {
    RoleExpression(Requirement::All(parts.into_iter().map(|part| part.into().0).collect()))
}

/// [`keys::any`](crate::keys::any) for parts that may name roles.
pub fn any(parts: impl IntoIterator<Item: Into<RoleExpression>>) -> RoleExpression {
    RoleExpression(Requirement::Any(parts.into_iter().map(|part| part.into().0).collect()))
}

impl From<Role> for RoleExpression {
    fn from(role: Role) -> Self {
        Self(Requirement::One(Right::Role(role.0.into())))
    }
}

impl From<Lock> for RoleExpression {
    fn from(lock: Lock) -> Self {
        Self(Requirement::One(Right::Key(lock.0.into())))
    }
}

impl From<Expression> for RoleExpression {
    fn from(expression: Expression) -> Self {
        Self(expression.into())
    }
}

/// `&` and `|` for pairs of operands of which at least one names a role.
macro_rules! operators {
    ($($(<$any:ident>)? ($left:ty, $right:ty);)+) => {$(
        impl$(<$any: Into<RoleExpression>>)? BitAnd<$right> for $left {
            type Output = RoleExpression;

            fn bitand(self, other: $right) -> RoleExpression {
                all([RoleExpression::from(self), other.into()])
            }
        }

        impl$(<$any: Into<RoleExpression>>)? BitOr<$right> for $left {
            type Output = RoleExpression;

            fn bitor(self, other: $right) -> RoleExpression {
                any([RoleExpression::from(self), other.into()])
            }
        }
    )+};
}
operators! {
    <T> (Role, T);
    <T> (RoleExpression, T);
    (Lock, Role);
    (Lock, RoleExpression);
    (Expression, Role);
    (Expression, RoleExpression);
}

impl Condition for Role {
    fn spend<T: Keys>(self, host: &mut T, holder: Address) -> bool {
        RoleExpression::from(self).spend(host, holder)
    }
}

impl Condition for RoleExpression {
    fn spend<T: Keys>(self, host: &mut T, holder: Address) -> bool {
        let ran_out = self.0.unlock(&mut Storage(host), T::LOCKS, &holder.0, now(host));
        self.0.dismantle();
        for role in ran_out.iter().flatten() {
            announce_end(host, Role(role.into()), holder);
        }
        ran_out.is_some()
    }
}
