//! Fails the build of a contract in which a lock expression would pass a role's delay by.
//!
//! `impl Keys` cannot name the host's `impl Roles`, so only [`inherit!`](crate::inherit) sees both.

use core::marker::PhantomData;

use super::{delays::guard::has_delays, Roles};
use crate::keys::Keys;

/// Has the constant of each mixin that `T` implements. For the others, [`Unimplemented`] answers.
pub struct Linking<T>(PhantomData<T>);

/// The answers for a contract without that mixin.
pub trait Unimplemented {
    /// Whether its roles can have delays.
    const HAS_DELAYS: bool = false;
    /// Whether its lock expressions read roles behind the back of its `impl Roles`.
    const IS_UNLINKED: bool = false;
}

impl<T> Unimplemented for Linking<T> {}

impl<T: Roles> Linking<T> {
    /// Whether its roles can have delays.
    pub const HAS_DELAYS: bool = has_delays::<T>();
}

impl<T: Keys> Linking<T> {
    /// Whether its lock expressions read roles behind the back of its `impl Roles`.
    pub const IS_UNLINKED: bool = T::ROLES.0.is_none();
}

/// Takes those two constants.
pub const fn require_link(has_delays: bool, is_unlinked: bool) {
    assert!(
        !(has_delays && is_unlinked),
        "a role in a lock expression would not wait: add `const ROLES: RoleLink<Self> = RoleLink::LINKED` to `impl Keys`"
    );
}
