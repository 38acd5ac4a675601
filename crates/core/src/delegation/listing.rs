//! Lists and pages of the delegations that hold.

use alloc::vec::Vec;

use super::{
    layout::{self, VaultWord},
    link::Link,
    Delegation, Refusal, Scope,
};
use crate::{address_list::AddressList, Address, Expiry, Store};

/// The most steps that one page may take.
pub const MAX_PAGE_STEPS: u32 = 100;

/// Whose delegations to list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Those that this vault has given.
    Outgoing(Address),
    /// Those that this delegate has received.
    Incoming(Address),
}

/// A place in a listing. The default is its start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cursor {
    /// Which counterparty.
    pub link: u64,
    /// 0 for its wallet-level delegation, then its items.
    pub scope: u64,
}

impl From<u128> for Cursor {
    fn from(number: u128) -> Self {
        Self { link: (number >> 64) as u64, scope: number as u64 }
    }
}

impl From<Cursor> for u128 {
    fn from(cursor: Cursor) -> Self {
        (Self::from(cursor.link) << 64) | Self::from(cursor.scope)
    }
}

/// A part of a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<Row = (Delegation, Expiry)> {
    /// The delegations that hold, with their terms.
    pub rows: Vec<Row>,
    /// Where to go on, unless the listing has ended.
    pub next: Option<Cursor>,
}

/// Takes at most `steps` steps from `start`.
///
/// A step looks at one delegation, ended or not. That bounds the gas whatever strangers have
/// stored, and means that a page before the last may have few rows, or none.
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
) -> Result<Page, Refusal> {
    Ok(walk(store, side, start, page_size(steps)?, now, collect))
}

/// Every delegation on one side, at a cost that has no bound.
#[must_use]
pub fn list(store: &impl Store, side: Side, now: u64) -> Vec<(Delegation, Expiry)> {
    walk(store, side, Cursor::default(), u64::MAX, now, collect).rows
}

/// The delegates to which `vault` has given exactly `scope`.
#[must_use]
pub fn delegates(store: &impl Store, vault: Address, scope: &Scope, now: u64) -> Vec<Address> {
    let links = Links::load(store, Side::Outgoing(vault));
    (links.first()..)
        .map_while(|index| links.get(store, index))
        .filter(|link| link.expiry(store, scope).holds_at(now))
        .map(|link| link.delegate)
        .collect()
}

pub(super) fn page_size(steps: u32) -> Result<u64, Refusal> {
    if !(1..=MAX_PAGE_STEPS).contains(&steps) {
        return Err(Refusal::BadPageSize);
    }
    Ok(steps.into())
}

fn collect(
    store: &impl Store,
    link: &Link,
    item: Option<u32>,
    now: u64,
    rows: &mut Vec<(Delegation, Expiry)>,
) {
    let scope = match item {
        None => Some(Scope::Wallet),
        Some(index) => link.item(store, index),
    };
    let Some(scope) = &scope else { return };
    let expiry = link.expiry(store, scope);
    if expiry.holds_at(now) {
        rows.push((
            Delegation { vault: link.vault, delegate: link.delegate, scope: *scope },
            expiry,
        ));
    }
}

/// Each step shows `collect` an item of a link, or with `None` its wallet-level delegation.
pub(super) fn walk<S: Store, Row>(
    store: &S,
    side: Side,
    mut at: Cursor,
    mut steps: u64,
    now: u64,
    collect: impl Fn(&S, &Link, Option<u32>, u64, &mut Vec<Row>),
) -> Page<Row> {
    let links = Links::load(store, side);
    if at.link < links.first() {
        at = Cursor { link: links.first(), scope: 0 };
    }
    let mut rows = Vec::new();
    while let Some(link) = links.get(store, at.link) {
        while at.scope <= u64::from(link.scopes) {
            if steps == 0 {
                return Page { rows, next: Some(at) };
            }
            collect(store, &link, (at.scope as u32).checked_sub(1), now, &mut rows);
            at.scope += 1;
            steps -= 1;
        }
        at = Cursor { link: at.link + 1, scope: 0 };
    }
    Page { rows, next: None }
}

/// The links on one side.
///
/// On a vault's side, index 0 is the seat even while it is free. So a cursor keeps its place when
/// the seat is taken or given up between two pages.
struct Links {
    side: Side,
    seated: Option<Address>,
    listed: AddressList,
}

impl Links {
    fn load(store: &impl Store, side: Side) -> Self {
        match side {
            Side::Incoming(delegate) => {
                Self { side, seated: None, listed: layout::incoming(store, &delegate) }
            }
            Side::Outgoing(vault) => {
                let word = VaultWord::slot(store, &vault).read(store);
                let seated = word.seat_taken.then_some(word.seated);
                Self { side, seated, listed: layout::outgoing(store, &vault, word.epoch) }
            }
        }
    }

    /// The lowest index that may hold a link.
    fn first(&self) -> u64 {
        match (self.side, self.seated) {
            (Side::Outgoing(_), None) => 1,
            _ => 0,
        }
    }

    fn get(&self, store: &impl Store, index: u64) -> Option<Link> {
        let (vault, delegate) = match (self.side, index) {
            (Side::Outgoing(vault), 0) => (vault, self.seated?),
            (Side::Outgoing(vault), _) => (vault, self.listed.get(store, index - 1)?),
            (Side::Incoming(delegate), _) => (self.listed.get(store, index)?, delegate),
        };
        Some(Link::load(store, vault, delegate))
    }
}
