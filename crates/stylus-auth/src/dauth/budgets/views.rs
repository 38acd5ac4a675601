//! A budget, as the views show it.

use alloc::{string::String, vec::Vec};

use alloy_primitives::{Address, U256};
use stylus_auth_core::dauth::{
    budgets::{Bounds, Cap, Lineage},
    Grant,
};

use crate::{
    dauth::{rules::budget_rules, DAuth, Limit},
    host::{now, storage::Storage},
    Expiry,
};

/// The terms of a [`Budget`](super::Budget), read back.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct StoredBudget {
    pub invokes: String,
    pub start_at: U256,
    pub expire_at: U256,
    pub allowance: U256,
    pub period: u32,
    pub per_call: U256,
    pub total: U256,
    pub depth: u8,
    pub any_recipient: bool,
    /// Empty if `any_recipient` is set.
    pub recipients: Vec<Address>,
}

pub(super) fn stored<T: DAuth>(host: &T, grant: &Grant) -> Option<StoredBudget> {
    let store = &Storage(host);
    let lineage = Lineage::find(store, grant)?;
    let Bounds { start, expiry, allowance, period, per_call, total, depth } = lineage.bounds(store);
    let recipients = Vec::from_iter(lineage.recipients(store).into_iter().map(Address::new));
    Some(StoredBudget {
        invokes: lineage.names(store, budget_rules::<T>()),
        start_at: U256::from(start),
        expire_at: if expiry == Expiry::NEVER { U256::MAX } else { U256::from(expiry.0) },
        allowance: widened(allowance),
        period,
        per_call: widened(per_call),
        total: widened(total),
        depth,
        any_recipient: recipients.is_empty(),
        recipients,
    })
}

/// What `limitOf` says of a budget, without its stamp.
pub(in crate::dauth) fn limit(host: &impl DAuth, grant: &Grant) -> Option<Limit> {
    let store = &Storage(host);
    let lineage = Lineage::find(store, grant)?;
    let (bounds, limit) = (lineage.bounds(store), lineage.limit(store, now(host)));
    Some(Limit {
        allowance: widened(bounds.allowance),
        period: bounds.period,
        remaining: widened(limit.remaining),
        next_refill: limit.next_refill.unwrap_or(0),
        ..Limit::default()
    })
}

#[inline]
pub(super) fn widened(cap: Cap) -> U256 {
    match cap {
        Cap::AtMost(amount) => U256::from(amount),
        Cap::Unlimited => U256::MAX,
    }
}
