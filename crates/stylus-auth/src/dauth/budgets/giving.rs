//! A budget's terms, and the way from them into storage and the log.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::dauth::budgets::{self as rules, Bounds, Cap, Lineage, Term, Terms};

use crate::{
    abi::TimeNotInSeconds,
    dauth::{
        abi::{AllowanceTooLarge, IDAuthBudgets::GrantBudget},
        limits::{admit, announce},
        mixin::between,
        refusals::{budget_error, cap_out_of_range},
        rules::budget_rules,
        DAuth, LimitedGrant,
    },
    host::{emit, now, storage::Storage},
    Error, Expiry,
};

/// What an authorizer grants, or a grantee passes on. Each cap is from 1 to 2^128 - 1, or `U256::MAX`
/// for none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget<'a> {
    /// Who may call.
    pub grantee: Address,
    /// The functions, with spaces between them. Each must be metered.
    pub invokes: &'a str,
    /// The first second in which it can spend. Periods run from it, and it may be in the past.
    pub start_at: U256,
    /// The budget holds while `now < expire_at`. `U256::MAX` stands for never.
    pub expire_at: U256,
    /// The cap for each period.
    pub allowance: U256,
    /// In seconds. Zero gives one allowance in all.
    pub period: u32,
    /// The cap for each call.
    pub per_call: U256,
    /// The cap for its whole life.
    pub total: U256,
    /// How many further levels it may be passed down, up to [`MAX_DEPTH`](rules::MAX_DEPTH).
    pub depth: u8,
    /// Whom it may pay.
    pub recipients: Recipients<'a>,
}

/// Whom a budget may pay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipients<'a> {
    /// Every account.
    Anyone,
    /// From 1 to [`MAX_RECIPIENTS`](rules::MAX_RECIPIENTS) accounts. Each function must have `#[pays(…)]`.
    Only(&'a [Address]),
}

impl<'a> Recipients<'a> {
    /// As the ABI has them: `anyRecipient` and `recipients`.
    pub(super) fn split(self) -> (bool, &'a [Address]) {
        match self {
            Self::Anyone => (true, &[]),
            Self::Only(list) => (false, list),
        }
    }
}

/// On whose word a budget is given.
pub(super) enum Way<'a> {
    Sent,
    Signed,
    /// By this grantee, out of this budget.
    Passed(Address, &'a Lineage),
}

pub(super) fn give<T: DAuth>(
    host: &T,
    authorizer: Address,
    budget: &Budget,
    way: Way,
) -> Result<(), Error> {
    let &Budget { grantee, invokes, expire_at, allowance, period, .. } = budget;
    admit(host, authorizer, grantee, invokes, expire_at)?;
    let (is_anyone, list) = budget.recipients.split();
    let accounts = Vec::from_iter(list.iter().map(|account| account.into_array()));
    let recipients =
        if is_anyone { rules::Recipients::Anyone } else { rules::Recipients::Only(&accounts) };
    let terms = Terms { names: invokes, bounds: bounds(budget)?, recipients };
    let (budgets, store, now) = (budget_rules::<T>(), &mut Storage(host), now(host));
    let grant = between(authorizer, grantee);
    let outcome = match way {
        Way::Sent => budgets.give(store, &grant, &terms, now),
        Way::Signed => budgets.give_signed(store, &grant, &terms, now),
        Way::Passed(_, parent) => budgets.pass(store, parent, grant.grantee, &terms, now),
    };
    outcome.map_err(|refusal| budget_error(refusal, &grant))?;
    announce(host, authorizer, LimitedGrant { grantee, invokes, expire_at, allowance, period });
    let event = GrantBudget {
        authorizer,
        parent: if let Way::Passed(parent, _) = way { parent } else { Address::ZERO },
        grantee,
        startAt: budget.start_at,
        perCall: budget.per_call,
        total: budget.total,
        depth: budget.depth,
        anyRecipient: is_anyone,
        recipients: list.into(),
    };
    emit(host, event);
    Ok(())
}

#[inline]
fn bounds(budget: &Budget) -> Result<Bounds, Error> {
    let &Budget { start_at, expire_at, allowance, period, per_call, total, depth, .. } = budget;
    Ok(Bounds {
        start: start_at.try_into().map_err(|_| TimeNotInSeconds { time: start_at })?,
        expiry: Expiry(expire_at.saturating_to()),
        allowance: cap(allowance).ok_or(AllowanceTooLarge { allowance })?,
        period,
        per_call: cap(per_call).ok_or_else(|| cap_out_of_range(Term::PerCall))?,
        total: cap(total).ok_or_else(|| cap_out_of_range(Term::Total))?,
        depth,
    })
}

#[inline]
fn cap(amount: U256) -> Option<Cap> {
    if amount == U256::MAX {
        return Some(Cap::Unlimited);
    }
    amount.try_into().ok().map(Cap::AtMost)
}
