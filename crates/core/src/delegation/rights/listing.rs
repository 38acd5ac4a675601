//! Lists and pages of the rights that hold, the standard's delegations among them.

use alloc::vec::Vec;

use super::{item, Right, Subject, Terms, ALL_RIGHTS};
use crate::{
    delegation::{
        link::Link,
        listing::{page_size, walk},
        Cursor, Page, Refusal, Scope, Side,
    },
    Store,
};

/// Takes at most `steps` steps from `start`, as [`delegation::page`](crate::delegation::page) does.
///
/// # Errors
///
/// [`Refusal::BadPageSize`].
pub fn page(
    store: &impl Store,
    side: Side,
    start: Cursor,
    steps: u32,
    now: u64,
) -> Result<Page<(Right, Terms)>, Refusal> {
    Ok(walk(store, side, start, page_size(steps)?, now, collect))
}

/// Every right on one side, at a cost that has no bound.
#[must_use]
pub fn list(store: &impl Store, side: Side, now: u64) -> Vec<(Right, Terms)> {
    walk(store, side, Cursor::default(), u64::MAX, now, collect).rows
}

fn collect(
    store: &impl Store,
    link: &Link,
    item: Option<u32>,
    now: u64,
    rows: &mut Vec<(Right, Terms)>,
) {
    let standard = |scope| (Subject::Whole(scope), ALL_RIGHTS);
    let found = match item {
        None => Some(standard(Scope::Wallet)),
        Some(index) => {
            link.item(store, index).map(standard).or_else(|| item::read(store, link, index))
        }
    };
    let Some((subject, name)) = found else { return };
    let right = Right { vault: link.vault, delegate: link.delegate, subject, name };
    let terms = right.terms_in(store, link);
    if terms.expiry.holds_at(now) {
        rows.push((right, terms));
    }
}
