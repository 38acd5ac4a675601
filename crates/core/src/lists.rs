//! What the lists of grants and of authorisations share.
//!
//! A list only grows, and names each right once. So a revocation and a check never touch it, and a page
//! passes over what has ended. An owner's authorisations can start afresh, so read all pages at one block.

use alloc::vec::Vec;

use crate::{address_list::AddressList, packed::packed, Address, Store};

/// Which of an account's two lists to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// What it or its managers have given. No stranger can add to this.
    Outgoing,
    /// What it has been given, by anyone.
    Incoming,
}

/// The entries of a list that one page looks at, which bounds its gas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The index of the first.
    pub start: u64,
    /// How many, unless the list ends sooner.
    pub count: u32,
}

/// A part of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<Row> {
    /// The entries that still hold. A page before the last may have none.
    pub rows: Vec<Row>,
    /// How many entries the whole list has, ended or not.
    pub length: u64,
    /// Whether the contract has kept its lists from its start, so that they leave out no right.
    pub is_whole: bool,
}

impl<Row> Page<Row> {
    /// The same page, with each row in another form.
    pub fn map<Other>(self, convert: impl FnMut(Row) -> Other) -> Page<Other> {
        let Self { rows, length, is_whole } = self;
        Page { rows: rows.into_iter().map(convert).collect(), length, is_whole }
    }
}

packed! {
    pub(crate) struct FlagWord {
        is_set: bool = 1,
    }
}

/// The page of those entries for which `row` gives a row. It gets each one's index and address.
pub(crate) fn page<Row>(
    store: &impl Store,
    list: &AddressList,
    Span { start, count }: Span,
    is_whole: bool,
    mut row: impl FnMut(u64, Address) -> Option<Row>,
) -> Page<Row> {
    let end = start.saturating_add(count.into()).min(list.len());
    let rows = (start..end).filter_map(|index| row(index, list.get(store, index)?));
    Page { rows: rows.collect(), length: list.len(), is_whole }
}
