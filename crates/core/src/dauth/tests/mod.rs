//! The rules, held to a model.

mod administration;
mod grants;
mod limits;
mod listing;
mod model;
mod upgrades;

use super::{Catalogue, Grant, Refusal};
use crate::{
    test_support::{account, Memory},
    Expiry,
};

const TOKEN: Catalogue = Catalogue::new("transfer transferFrom approve");
const TRANSFER: u8 = 0;
const APPROVE: u8 = 2;

const GRANT: Grant = Grant { authorizer: account(1), grantee: account(2) };
const NOW: u64 = 100;
const LATER: Expiry = Expiry(200);

/// A store in which [`GRANT`] covers `names` until [`LATER`].
fn granted(names: &str) -> Memory {
    let mut store = Memory::default();
    GRANT.give(&mut store, TOKEN, names, LATER, NOW).unwrap();
    store
}

/// Why `request` is refused. It must leave the store as it was.
#[track_caller]
fn refusal<'a>(
    store: &Memory,
    request: impl FnOnce(&mut Memory) -> Result<(), Refusal<'a>>,
) -> Refusal<'a> {
    let mut after = store.clone();
    let refusal = request(&mut after).unwrap_err();
    assert_eq!(&after, store);
    refusal
}
