//! The core's refusals, as Solidity errors.

use alloy_primitives::U256;
use stylus_auth_core::dauth::{limits, Grant, Refusal};

use super::abi;
use crate::{
    abi::{CounterExhausted, ExpiryPassed, TimeNotInSeconds},
    Error,
};

pub(super) fn error(refusal: Refusal<'_>, grant: &Grant) -> Error {
    let (authorizer, grantee) = (grant.authorizer.into(), grant.grantee.into());
    match refusal {
        Refusal::ListTooLong => abi::NameListTooLong {}.into(),
        Refusal::NameTooLong => abi::NameTooLong {}.into(),
        Refusal::InvalidName(name) => abi::InvalidName { name: name.into() }.into(),
        Refusal::TooManyNames => abi::TooManyNames {}.into(),
        Refusal::REORDERED => abi::CallablesReordered {}.into(),
        Refusal::NotCallable(name) => abi::NotCallable { name: name.into() }.into(),
        Refusal::EmptyGrant => abi::EmptyGrant {}.into(),
        Refusal::ExpiryPassed => ExpiryPassed {}.into(),
        Refusal::NoGrant => abi::NoGrant { authorizer, grantee }.into(),
        Refusal::GrantExpired => abi::GrantExpired { authorizer, grantee }.into(),
        Refusal::NotGranted(name) => abi::NotGranted { name: name.into() }.into(),
    }
}

pub(super) fn limit_error(refusal: limits::Refusal<'_>, grant: &Grant) -> Error {
    use limits::Refusal;
    match refusal {
        Refusal::Grant(refusal) => error(refusal, grant),
        Refusal::NotMetered(name) => abi::NotMetered { name: name.into() }.into(),
        Refusal::ZeroAllowance => abi::ZeroAllowance {}.into(),
        Refusal::TimeNotInSeconds(time) => TimeNotInSeconds { time: U256::from(time) }.into(),
        Refusal::AllowanceExceeded(remaining) => {
            abi::AllowanceExceeded { remaining: U256::from(remaining) }.into()
        }
        Refusal::LimitChanged => abi::LimitChanged {}.into(),
        Refusal::CounterExhausted => CounterExhausted {}.into(),
    }
}
