//! The ABI of budgets, function by function.

use alloc::vec::Vec;

use alloy_primitives::Address;
use alloy_sol_types::{
    abi::token::{PackedSeqToken, WordToken},
    SolCall,
};

use super::{Budget, DAuthBudgets, Recipients, StoredBudget};
use crate::{
    abi::{
        codec::{encode, open_unpaid, refusal, Tuple},
        mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
        reader::{ReadOwned, Readers},
    },
    dauth::{
        abi::{IDAuthBudgets as Abi, RecipientsBesideAnyone},
        rules::Rules,
    },
    host::signature::number,
    Error,
};

const FUNCTIONS: &[Selector] = Abi::IDAuthBudgetsCalls::SELECTORS;

pub(super) const fn mixin<T: DAuthBudgets>() -> Mixin<T> {
    assert!(
        Rules::<T>::HAS_BUDGETS,
        "DAuthBudgets has no recipient to check: mark a function in `callable!` with `#[pays(to)]`"
    );
    Mixin {
        selectors: &[FUNCTIONS],
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route,
        solidity: Solidity::new(&[include_str!("../budgets.sol")], &[]),
    }
}

fn route(host: &mut impl DAuthBudgets, selector: Selector, input: &[u8]) -> Routed {
    if selector == Abi::previewPaymentCall::SELECTOR {
        return Some(preview(host, input).ok_or_else(|| refusal(host)));
    }
    dispatch! { host, selector, input;
        Abi::grantBudgetCall(
            grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth, any, list
        ) => {
            let recipients = recipients(any, &list)?;
            let budget = Budget {
                grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth, recipients,
            };
            host.grant_budget(budget).map(|()| (true,))?
        },
        Abi::grantBudgetBySignatureCall(
            authorizer, grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth,
            any, list, deadline, signature
        ) => {
            let recipients = recipients(any, &list)?;
            let budget = Budget {
                grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth, recipients,
            };
            host.grant_budget_by_signature(authorizer, budget, deadline, signature).map(|()| (true,))?
        },
        Abi::passBudgetCall(
            authorizer, grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth,
            any, list
        ) => {
            let recipients = recipients(any, &list)?;
            let budget = Budget {
                grantee, invokes, start_at, expire_at, allowance, period, per_call, total, depth, recipients,
            };
            host.pass_budget(authorizer, budget).map(|()| (true,))?
        },
        Abi::revokePassedBudgetCall(authorizer, grantee) =>
            host.revoke_passed_budget(authorizer, grantee).map(|()| (true,))?,
        Abi::acceptBudgetsFromCall(authorizer, parent) =>
            host.accept_budgets_from(authorizer, parent).map(|()| (true,))?,
        Abi::budgetOfCall(authorizer, grantee) => {
            let StoredBudget {
                invokes, start_at, expire_at, allowance, period, per_call, total, depth, any_recipient: any,
                recipients,
            } = host.budget_of(authorizer, grantee).unwrap_or_default();
            (invokes, start_at, expire_at, allowance, period, per_call, total, depth, any, recipients)
        },
        Abi::budgetParentCall(authorizer, grantee) =>
            host.budget_parent(authorizer, grantee).unwrap_or_default(),
        Abi::budgetLeftCall(authorizer, grantee) =>
            host.budget_left(authorizer, grantee).unwrap_or_default(),
        Abi::payingFuncNamesCall() => (host.paying_func_names(),),
        Abi::acceptedParentCall(authorizer, grantee) => (host.accepted_parent(authorizer, grantee),),
    }
}

/// Not through `dispatch!`, whose result would be alloy's `Bytes`, with their code and panics.
fn preview(host: &impl DAuthBudgets, input: &[u8]) -> Option<Vec<u8>> {
    type Parameters = <Abi::previewPaymentCall as SolCall>::Parameters<'static>;
    let (authorizer, grantee, name, recipient, amount) = Parameters::READERS;
    let fields = &mut open_unpaid(host, input, Parameters::HEADS)?;
    let verdict = host.preview_payment(
        authorizer.read(fields)?,
        grantee.read(fields)?,
        name.read(fields)?,
        recipient.read(fields)?,
        amount.read(fields)?,
    );
    let is_allowed = WordToken(number(verdict.is_ok().into()));
    Some(encode(&(is_allowed, PackedSeqToken(&verdict.err().map(Vec::from).unwrap_or_default()))))
}

#[inline]
fn recipients(any: bool, list: &[Address]) -> Result<Recipients<'_>, Error> {
    match (any, list) {
        (false, _) => Ok(Recipients::Only(list)),
        (true, []) => Ok(Recipients::Anyone),
        (true, _) => Err(RecipientsBesideAnyone {}.into()),
    }
}
