//! The core's refusals, as Solidity errors.

use alloy_primitives::U256;
use stylus_auth_core::dauth::{
    budgets::{self, Breach, Term},
    limits, Grant, Refusal,
};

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

#[inline]
pub(super) fn budget_error(refusal: budgets::Refusal<'_>, grant: &Grant) -> Error {
    use budgets::Refusal;
    match refusal {
        Refusal::Limit(refusal) => limit_error(refusal, grant),
        Refusal::At(level, breach) => breach_error(level, breach),
        Refusal::ZeroCap(term) => cap_out_of_range(term),
        Refusal::DepthTooGreat => abi::DepthTooGreat {}.into(),
        Refusal::StartNotBeforeExpiry => abi::StartNotBeforeExpiry {}.into(),
        Refusal::NoRecipients => abi::NoRecipients {}.into(),
        Refusal::TooManyRecipients => abi::TooManyRecipients {}.into(),
        Refusal::RecipientNotMarked(name) => abi::RecipientNotMarked { name: name.into() }.into(),
        Refusal::GranteeTaken => abi::GranteeTaken { grantee: grant.grantee.into() }.into(),
        Refusal::ParentNotAccepted(it) => abi::ParentNotAccepted { accepted: it.into() }.into(),
        Refusal::MoreThanALimit => abi::BudgetTermsWouldBeLost {}.into(),
        Refusal::Cycle => abi::BudgetCycle {}.into(),
        Refusal::NotParent(sender) => abi::NotBudgetParent { sender: sender.into() }.into(),
    }
}

#[inline]
pub(super) fn cap_out_of_range(term: Term) -> Error {
    abi::CapOutOfRange { term: parameter(term).into() }.into()
}

#[inline]
fn breach_error(level: u8, breach: Breach<'_>) -> Error {
    match breach {
        Breach::Ended => abi::BudgetEnded { level }.into(),
        Breach::NotStarted(it) => abi::BudgetNotStarted { level, startAt: U256::from(it) }.into(),
        Breach::Expired => abi::BudgetExpired { level }.into(),
        Breach::Function(name) => abi::FunctionNotInBudget { level, name: name.into() }.into(),
        Breach::Recipient(it) => abi::RecipientNotAllowed { level, recipient: it.into() }.into(),
        Breach::PerCall(cap) => abi::PerCallExceeded { level, perCall: U256::from(cap) }.into(),
        Breach::Allowance(left) => {
            abi::PeriodAllowanceExceeded { level, remaining: U256::from(left) }.into()
        }
        Breach::Total(left) => abi::TotalExceeded { level, remaining: U256::from(left) }.into(),
        Breach::Wider(term) => abi::WiderThanParent { level, term: parameter(term).into() }.into(),
    }
}

fn parameter(term: Term) -> &'static str {
    match term {
        Term::Names => "invokes",
        Term::Start => "startAt",
        Term::Expiry => "expireAt",
        Term::Allowance => "allowance",
        Term::PerCall => "perCall",
        Term::Total => "total",
        Term::Depth => "depth",
        Term::AnyRecipient => "anyRecipient",
        Term::Recipients => "recipients",
    }
}
