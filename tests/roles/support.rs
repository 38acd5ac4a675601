//! A contract with roles, in a world of its own. Accounts go by name.

use alloy_primitives::{
    Address, B256, U256,
    aliases::{U48, U80},
};
use alloy_sol_types::SolCall;

use xtask::harness::{START, World, abi::roles::*, account};

pub use crate::keys::host::Host;

pub const ADMIN: B256 = B256::ZERO;
pub const MINTER: B256 = B256::repeat_byte(1);
pub const BOSS: B256 = B256::repeat_byte(2);
pub const END: u64 = START + 1_000;

/// An expiration and uses. 0 stands for no limit.
pub type Limits = (u64, u64);

/// `contracts/roles`, with "admin" as its default administrator.
pub fn roles() -> Host {
    Host::new(World::new(), "roles", (account("admin"), U48::from(60)))
}

/// `fixtures/role-host`, with "admin" as a default administrator.
pub fn plain_host() -> Host {
    Host::new(World::new(), "role_host", (account("admin"),))
}

pub fn grant(role: B256, to: &str) -> IAccessControl::grantRoleCall {
    IAccessControl::grantRoleCall::new((role, account(to)))
}

pub fn until(role: B256, to: &str, (end, uses): Limits) -> IRoleTerms::grantRoleUntilCall {
    IRoleTerms::grantRoleUntilCall::new((role, account(to), U80::from(end), U80::from(uses)))
}

pub fn revoke(role: B256, from: &str) -> IAccessControl::revokeRoleCall {
    IAccessControl::revokeRoleCall::new((role, account(from)))
}

pub fn set_admin(role: B256, admin: B256) -> IRoleHierarchy::setRoleAdminCall {
    IRoleHierarchy::setRoleAdminCall::new((role, admin))
}

pub fn revoked(role: B256, from: &str, sender: &str) -> IAccessControl::RoleRevoked {
    IAccessControl::RoleRevoked { role, account: account(from), sender: account(sender) }
}

/// The terms on which the role is held now. It checks that `hasRole` agrees.
#[track_caller]
pub fn held(host: &Host, role: B256, holder: &str) -> Option<Limits> {
    let terms = host.read(&IRoleTerms::roleTermsCall::new((role, account(holder))));
    assert_eq!(host.read(&IAccessControl::hasRoleCall::new((role, account(holder)))), terms.held);
    terms.held.then(|| (terms.expiration.to(), terms.uses.to()))
}

/// Checks the list, the count, each index and the one after the last.
#[track_caller]
pub fn assert_members(host: &Host, role: B256, names: &[&str]) {
    let expected: Vec<Address> = names.iter().map(|name| account(name)).collect();
    assert_eq!(host.read(&IRoleMembers::getRoleMembersCall { role }), expected);
    let count = host.read(&IAccessControlEnumerable::getRoleMemberCountCall { role });
    assert_eq!(count, U256::from(names.len()));
    for index in 0..=names.len() {
        let call = IAccessControlEnumerable::getRoleMemberCall { role, index: U256::from(index) };
        assert_eq!(host.world.view(host.address, &call).ok().as_ref(), expected.get(index));
    }
}
