//! A public way to say which role administers which.

use super::{
    abi::IRoleHierarchy,
    delays::guard::{administer, has_delays},
    Act, Role, Roles, DEFAULT_ADMIN_ROLE,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    Error,
};

const FUNCTIONS: &[Selector] = IRoleHierarchy::IRoleHierarchyCalls::SELECTORS;

/// The mixin that gives the default administrator `setRoleAdmin`. List it in
/// [`inherit!`](crate::inherit) beside [`Roles`].
pub trait RoleHierarchy: Roles {
    /// [`Roles::set_role_admin_unchecked`], for a default administrator.
    ///
    /// # Errors
    ///
    /// Also [`AccessControlUnauthorizedAccount`](super::abi::AccessControlUnauthorizedAccount).
    fn set_role_admin(&mut self, role: Role, admin: Role) -> Result<(), Error> {
        if const { has_delays::<Self>() } {
            let change = move |host: &mut Self| host.set_role_admin_unchecked(role, admin);
            return administer(self, Act::SetAdmin(role), change);
        }
        self.require_role(DEFAULT_ADMIN_ROLE)?;
        self.set_role_admin_unchecked(role, admin)
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                IRoleHierarchy::setRoleAdminCall(role, admin) =>
                    host.set_role_admin(Role(role), Role(admin))?,
            }
        },
        solidity: Solidity::new(&[include_str!("hierarchy.sol")], &[]),
    };
}
