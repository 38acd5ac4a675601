//! The core's refusals, as Solidity errors.

use alloy_primitives::{aliases::B32, Address, B256, U256};
use stylus_auth_core::roles::{
    self,
    delays::{Refusal, MAX_DELAY},
};

use crate::{
    abi::{CounterExhausted, TimeNotInSeconds},
    roles::{abi, errors::role_error},
    Error,
};

/// An announcement, as AccessManager's errors name it.
pub(super) struct Operation {
    pub(super) id: B256,
    pub(super) caller: Address,
    pub(super) target: Address,
    pub(super) selector: B32,
}

impl Operation {
    // Or it would be compiled in this crate, and change the code of contracts that never call it.
    #[inline]
    pub(super) fn error(self, refusal: Refusal, sender: Address) -> Error {
        let Self { id, caller, target, selector } = self;
        match refusal {
            Refusal::Lacks(role) => role_error(roles::Refusal::Lacks(role), sender),
            Refusal::CannotSchedule => {
                abi::AccessManagerUnauthorizedCall { caller, target, selector }.into()
            }
            Refusal::CannotCancel => {
                abi::AccessManagerUnauthorizedCancel { msgsender: sender, caller, target, selector }
                    .into()
            }
            Refusal::AlreadyScheduled => {
                abi::AccessManagerAlreadyScheduled { operationId: id }.into()
            }
            Refusal::NotScheduled => abi::AccessManagerNotScheduled { operationId: id }.into(),
            Refusal::NotReady => abi::AccessManagerNotReady { operationId: id }.into(),
            Refusal::Expired => abi::AccessManagerExpired { operationId: id }.into(),
            Refusal::NotSeconds(time) => {
                TimeNotInSeconds { time: U256::saturating_from(time) }.into()
            }
            Refusal::DelayTooLong => abi::RoleDelayTooLong { limit: MAX_DELAY }.into(),
            Refusal::TooManyRoles(limit) => abi::TooManyRoles { limit: limit.into() }.into(),
            Refusal::NoncesExhausted => CounterExhausted {}.into(),
        }
    }
}

/// For a step that is neither `schedule` nor `cancel`, and whose errors name no call.
#[inline]
pub(super) fn error(refusal: Refusal, account: Address, id: B256) -> Error {
    Operation { id, caller: account, target: Address::ZERO, selector: B32::ZERO }
        .error(refusal, account)
}
