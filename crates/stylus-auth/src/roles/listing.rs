//! Who holds each role.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::roles::{listing as rules, Members};

use super::{
    abi::{IAccessControlEnumerable as Enumerable, IRoleMembers, IRolePruning},
    errors::{solidity_panic, OUT_OF_BOUNDS},
    mixin::{announce_end, Storage},
    Role, Roles,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::now,
};

const STANDARD: &[Selector] = Enumerable::IAccessControlEnumerableCalls::SELECTORS;
const PRUNING: &[Selector] = IRolePruning::IRolePruningCalls::SELECTORS;

/// The listing mixin. List it in [`inherit!`](crate::inherit) beside [`Roles`].
///
/// It builds only where [`Roles::MEMBERS`] is [`Members::Listed`], or its lists would be empty. No
/// list or count includes an account whose role has lapsed or run out.
pub trait RoleListing: Roles {
    /// Those who hold `role` now.
    #[must_use]
    fn get_role_members(&self, role: Role) -> Vec<Address> {
        rules::members(&lists(self), &role.0, now(self)).map(Address::new).collect()
    }

    /// One of [`get_role_members`](Self::get_role_members).
    #[must_use]
    fn get_role_member(&self, role: Role, index: u64) -> Option<Address> {
        rules::member(&lists(self), &role.0, index, now(self)).map(Address::new)
    }

    /// How many hold `role` now.
    #[must_use]
    fn get_role_member_count(&self, role: Role) -> u64 {
        rules::count(&lists(self), &role.0, now(self))
    }

    /// Looks at up to `steps` stored members from `start`, and deletes those whose role has lapsed.
    /// It returns the `start` with which to go on, unless it has reached the end.
    ///
    /// It needs no authority, because it takes nothing that anyone holds.
    ///
    /// # Events
    ///
    /// [`RoleRevoked`](super::abi::IAccessControl::RoleRevoked) for each.
    fn prune_role_members(&mut self, role: Role, start: u64, steps: u64) -> Option<u64> {
        let pruned = rules::prune(&mut lists(self), &role.0, start, steps, now(self));
        for account in pruned.removed {
            announce_end(self, role, account.into());
        }
        pruned.next
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = {
        require_listed::<Self>();
        Mixin {
            selectors: &[STANDARD, IRoleMembers::IRoleMembersCalls::SELECTORS, PRUNING],
            interfaces: const { &[interface_id(STANDARD), interface_id(PRUNING)] },
            route,
            solidity: Solidity::new(&[include_str!("listing.sol")], &[]),
        }
    };
}

fn route(host: &mut impl RoleListing, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IRoleMembers::getRoleMembersCall(role) => (host.get_role_members(Role(role)),),
        Enumerable::getRoleMemberCountCall(role) =>
            (U256::saturating_from(host.get_role_member_count(Role(role))),),
        Enumerable::getRoleMemberCall(role, index) => {
            let member = host.get_role_member(Role(role), index.saturating_to());
            (member.ok_or_else(|| solidity_panic(OUT_OF_BOUNDS))?,)
        },
        IRolePruning::pruneRoleMembersCall(role, start, steps) => {
            let next =
                host.prune_role_members(Role(role), start.saturating_to(), steps.saturating_to());
            (next.is_none(), U256::saturating_from(next.unwrap_or_default()))
        },
    }
}

/// The storage of a host that keeps the lists.
fn lists<T: Roles>(host: &T) -> Storage<'_, T> {
    const { require_listed::<T>() };
    Storage(host)
}

const fn require_listed<T: Roles>() {
    assert!(
        matches!(T::MEMBERS, Members::Listed),
        "`RoleListing` needs `const MEMBERS: Members = Members::Listed` in `impl Roles`"
    );
}
