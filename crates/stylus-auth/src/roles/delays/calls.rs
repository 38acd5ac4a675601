//! What a call will do with roles. An announcement gives only calldata, and no guard has run yet.

use alloy_primitives::{Address, B256};
use alloy_sol_types::SolCall;
use keccak_const::Keccak256;

use super::Act;
use crate::{
    abi::mixin::Selector,
    roles::{
        abi::{
            IAccessControl, IAccessControlDefaultAdminRules as Rules, IDelayedRoles,
            IRoleHierarchy, IRoleTerms,
        },
        Role, DEFAULT_ADMIN_ROLE,
    },
};

/// A function of the host, and a role that its guard asks for. [`Role::guards`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Guarded {
    pub(crate) selector: Selector,
    pub(super) role: Role,
    /// For the contract's generated test. On a chain it would be static data.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) signature: &'static str,
}

impl Role {
    /// An entry of [`DelayedRoles::CALLS`](super::DelayedRoles::CALLS), for the function with this
    /// signature, such as `mint(address,uint256)`.
    #[must_use]
    pub const fn guards(self, signature: &'static str) -> Guarded {
        let [a, b, c, d, ..] = Keccak256::new().update(signature.as_bytes()).finalize();
        Guarded {
            selector: [a, b, c, d],
            role: self,
            #[cfg(not(target_arch = "wasm32"))]
            signature,
        }
    }
}

/// The act of a call to one of the roles' own functions.
#[inline]
pub(super) fn own_act(data: &[u8]) -> Option<Act> {
    let (selector, arguments) = data.split_first_chunk()?;
    let word = |index: usize| arguments.as_chunks().0.get(index).copied().map(B256::new);
    let role = Role(word(0)?);
    Some(match *selector {
        IAccessControl::grantRoleCall::SELECTOR | IRoleTerms::grantRoleUntilCall::SELECTOR => {
            Act::Grant(role, Address::from_word(word(1)?))
        }
        IAccessControl::revokeRoleCall::SELECTOR => Act::Revoke(role),
        IRoleHierarchy::setRoleAdminCall::SELECTOR => Act::SetAdmin(role),
        IDelayedRoles::setRoleDelayCall::SELECTOR => Act::SetDelay(role),
        IDelayedRoles::setRoleGuardianCall::SELECTOR => Act::SetGuardian(role),
        // With no successor it is a renunciation, which needs no announcement.
        Rules::beginDefaultAdminTransferCall::SELECTOR if word(0)?.is_zero() => return None,
        Rules::beginDefaultAdminTransferCall::SELECTOR => Act::Use(DEFAULT_ADMIN_ROLE),
        Rules::changeDefaultAdminDelayCall::SELECTOR => Act::SetHandOverDelay,
        _ => return None,
    })
}
