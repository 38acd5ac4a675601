//! Lock expressions in which roles stand beside keys.

use core::ops::{BitAnd, BitOr};

use alloy_primitives::Address;
use stylus_auth_core::{
    roles::{Requirement, Right},
    Store,
};

use super::{
    delays::guard::{has_delays, Pass},
    mixin::{announce_end, Storage},
    Act, Role, Roles,
};
use crate::{
    host::{authority::caller, now},
    keys::{self, mixin::may_use, Condition, Expression, Keys, Lock, RoleLink},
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
        let holds = match T::ROLES.0 {
            Some(linked) => linked(host, &self.0, holder),
            // `Keys` alone cannot name the host's `impl Roles`.
            None => {
                spend(host, &mut keys::mixin::Storage(host), &self.0, holder, |_| true, |_| true)
            }
        };
        self.0.dismantle();
        holds
    }
}

impl<T: Keys + Roles> RoleLink<T> {
    /// For the [`Keys::ROLES`] of a contract that has both.
    pub const LINKED: Self = Self(Some(|host, requirement, holder| {
        let pass = |role| Pass::of(host, holder, Act::Use(role));
        let is_allowed =
            |role| host.before_role_use(role, holder, caller(host)).is_ok() && pass(role).is_ok();
        // Before any use is spent, since an announcement dies with the last use of any of its roles.
        let use_announcement = |chosen: &[&Right]| {
            !const { has_delays::<T>() }
                || chosen.iter().all(|right| match **right {
                    Right::Key(_) => true,
                    Right::Role(id) => pass(Role(id.into())).map(|it| it.spend(host)).is_ok(),
                })
        };
        spend(host, &mut Storage(host), requirement, holder, is_allowed, use_announcement)
    }));
}

fn spend<T: Keys>(
    host: &T,
    roles: &mut impl Store,
    requirement: &Requirement,
    holder: Address,
    may_use_role: impl Fn(Role) -> bool,
    before_spending: impl FnOnce(&[&Right]) -> bool,
) -> bool {
    let (keys, now) = (&mut keys::mixin::Storage(host), now(host));
    let is_allowed = |right: &Right| match *right {
        Right::Key(id) => may_use(host, Lock(id.into()), holder),
        Right::Role(id) => may_use_role(Role(id.into())),
    };
    let chosen = requirement.choose((&*keys, &*roles), T::LOCKS, &holder.0, now, is_allowed);
    chosen.is_some_and(|rights| {
        before_spending(&rights)
            && rights.into_iter().all(|right| {
                let spent = match right {
                    Right::Key(_) => right.spend(keys, T::LOCKS, &holder.0, now),
                    Right::Role(_) => right.spend(roles, T::LOCKS, &holder.0, now),
                };
                if let Some(Some(role)) = spent {
                    announce_end(host, Role(role.into()), holder);
                }
                spent.is_some()
            })
    })
}
