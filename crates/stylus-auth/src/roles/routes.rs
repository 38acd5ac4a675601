//! The ABI of roles, where 0 stands for no limit.

use alloy_primitives::aliases::U80;

use super::{
    abi::{IAccessControl, IDefaultAdminRole, IRoleTerms},
    Role, Roles, Terms, DEFAULT_ADMIN_ROLE,
};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

const STANDARD: &[Selector] = IAccessControl::IAccessControlCalls::SELECTORS;
const TERMS: &[Selector] = IRoleTerms::IRoleTermsCalls::SELECTORS;

pub(super) const fn mixin<T: Roles>() -> Mixin<T> {
    Mixin {
        selectors: &[STANDARD, IDefaultAdminRole::IDefaultAdminRoleCalls::SELECTORS, TERMS],
        interfaces: const { &[interface_id(STANDARD), interface_id(TERMS)] },
        route,
        solidity: Solidity::new(&[include_str!("abi.sol")], &["ExpiryPassed", "TimeNotInSeconds"]),
    }
}

fn route(host: &mut impl Roles, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IAccessControl::hasRoleCall(role, account) => (host.has_role(Role(role), account),),
        IAccessControl::grantRoleCall(role, account) => host.grant_role(Role(role), account)?,
        IAccessControl::revokeRoleCall(role, account) => host.revoke_role(Role(role), account)?,
        IAccessControl::renounceRoleCall(role, confirmation) =>
            host.renounce_role(Role(role), confirmation)?,
        IAccessControl::getRoleAdminCall(role) => (host.get_role_admin(Role(role)).0,),
        IDefaultAdminRole::DEFAULT_ADMIN_ROLECall() => (DEFAULT_ADMIN_ROLE.0,),
        IRoleTerms::grantRoleUntilCall(role, account, expiration, uses) => {
            let terms = Terms::from_sentinels(expiration.saturating_to(), uses.saturating_to());
            host.grant_role_until(Role(role), account, terms)?
        },
        IRoleTerms::roleTermsCall(role, account) => {
            let (expiration, uses) =
                host.role_terms(Role(role), account).map(numbers).unwrap_or_default();
            (host.has_role(Role(role), account), expiration, uses)
        },
    }
}

/// The ABI's `expiration` and `uses`.
pub(super) fn numbers(terms: Terms) -> (U80, U80) {
    let (expiration, uses) = terms.sentinels();
    (U80::saturating_from(expiration), U80::saturating_from(uses))
}
