//! The core's refusals, as Solidity errors.

use alloc::vec::Vec;

use alloy_primitives::{
    aliases::{U48, U80},
    Address, B256, U256,
};
use alloy_sol_types::{Panic, SolError};
use stylus_auth_core::roles::{default_admin, Refusal, DEFAULT_ADMIN_ROLE};

use super::abi;
use crate::{
    abi::{ExpiryPassed, TimeNotInSeconds},
    Error,
};

/// The codes of Solidity's `Panic(uint256)`, which OpenZeppelin's callers get for these two faults.
const OVERFLOW: u8 = 0x11;
pub(super) const OUT_OF_BOUNDS: u8 = 0x32;

pub(super) fn role_error(refusal: Refusal, account: Address) -> Error {
    match refusal {
        Refusal::Lacks(role) => {
            abi::AccessControlUnauthorizedAccount { account, neededRole: role.into() }.into()
        }
        Refusal::Lapsed => ExpiryPassed {}.into(),
        Refusal::NotSeconds(time) => TimeNotInSeconds { time: U256::saturating_from(time) }.into(),
        Refusal::InvalidUses => abi::InvalidRoleUses {}.into(),
        Refusal::LimitedDefaultAdmin => abi::LimitedDefaultAdminRole {}.into(),
        Refusal::OutlastsAdmin(last) => {
            abi::OutlastsAdminRole { expiration: U80::saturating_from(last) }.into()
        }
        Refusal::RenewsAdmin(role) => abi::RenewsAdminRole { adminRole: role.into() }.into(),
    }
}

pub(super) fn default_admin_error(refusal: default_admin::Refusal, sender: Address) -> Error {
    use default_admin::Refusal::*;
    match refusal {
        NotDefaultAdmin => role_error(Refusal::Lacks(DEFAULT_ADMIN_ROLE), sender),
        Invalid(account) => {
            abi::AccessControlInvalidDefaultAdmin { defaultAdmin: account.into() }.into()
        }
        NeedsHandOver => abi::AccessControlEnforcedDefaultAdminRules {}.into(),
        NotDue(schedule) => {
            abi::AccessControlEnforcedDefaultAdminDelay { schedule: U48::saturating_from(schedule) }
                .into()
        }
        Overflow => solidity_panic(OVERFLOW),
    }
}

/// An ordinary revert with that data. Nothing traps.
pub(super) fn solidity_panic(code: u8) -> Error {
    Error::from_revert(Vec::from_iter(
        Panic::SELECTOR.into_iter().chain(B256::with_last_byte(code)),
    ))
}
