//! The rules of budgets, held to a model and tried at their edges.

mod edges;
mod histories;
mod model;

use super::*;
use crate::{
    dauth::{Grant, Refusal as Plain},
    test_support::{account, Memory},
    Expiry, Word,
};

/// `approve` is not metered, and `burn` pays no one that the host marks.
const NAMES: [&str; 4] = ["transfer", "approve", "burn", "tip"];
const CATALOGUE: Catalogue = Catalogue::new("transfer approve burn tip");
const BUDGETS: Budgets = Budgets::new(CATALOGUE, 0b1101, 0b1001);

const HOLDER: u8 = 9;
const SHOPS: [Address; 3] = [account(21), account(22), account(23)];

/// It bounds nothing, and can be passed down as far as any.
const OPEN: Terms = Terms {
    names: "transfer",
    bounds: Bounds {
        start: 0,
        expiry: Expiry::NEVER,
        allowance: Cap::Unlimited,
        period: 0,
        per_call: Cap::Unlimited,
        total: Cap::Unlimited,
        depth: MAX_DEPTH,
    },
    recipients: Recipients::Anyone,
};

fn to(grantee: u8) -> Grant {
    Grant { authorizer: account(HOLDER), grantee: account(grantee) }
}

fn word(amount: u128) -> Word {
    [[0; 16], amount.to_be_bytes()].concat().try_into().unwrap()
}

fn with(change: impl FnOnce(&mut Bounds)) -> Terms<'static> {
    let mut terms = OPEN;
    change(&mut terms.bounds);
    terms
}

fn only(shops: &[Address]) -> Recipients<'_> {
    Recipients::Only(shops)
}

/// As a host does it.
fn pass<'a>(
    store: &mut Memory,
    parent: u8,
    child: u8,
    terms: &Terms<'a>,
    now: u64,
) -> Result<(), Refusal<'a>> {
    let parent = Lineage::read(store, &to(parent))?.ok_or(Plain::NoGrant)?;
    BUDGETS.pass(store, &parent, account(child), terms, now)
}

/// As a host does it.
fn pay(
    store: &mut Memory,
    grantee: u8,
    payment: &Payment,
    now: u64,
) -> Result<(), Refusal<'static>> {
    match Lineage::read(store, &to(grantee))? {
        Some(lineage) => BUDGETS.spend(store, &lineage, payment, now)?,
        None => {
            BUDGETS.meters.spend(store, &to(grantee), payment.function, &payment.amount, now)?
        }
    };
    Ok(())
}

fn transfer(amount: u128) -> Payment<'static> {
    Payment { function: 0, recipients: &SHOPS[..1], amount: word(amount) }
}
