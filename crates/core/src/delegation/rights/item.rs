//! How a right is spelled in its link's list, in as few words as it takes.
//!
//! A header is followed by the contract, the id without its leading zeros, and the name without its
//! trailing ones. [`ItemKind::Right`] is put in where every item has its kind, and what does not fit
//! the item's word goes on in its children.
//!
//! Code that predates that kind takes the first 20 bytes for a contract, and looks up the standard's
//! delegation of it. The header comes first so that they are not the right's own contract.

use super::{Right, Subject};
use crate::{
    delegation::{layout::ItemKind, link::Link},
    ends,
    store::Slot,
    Address, Store, Word,
};

const KIND_AT: usize = 20;

/// Lists the right.
pub(super) fn push(store: &mut impl Store, link: &mut Link, right: &Right) {
    let ((type_, contract, mut id), mut name) = (right.subject.parts(), &right.name[..]);
    while let [0, rest @ ..] = id {
        id = rest;
    }
    while let [rest @ .., 0] = name {
        name = rest;
    }
    let header = [type_, id.len() as u8, name.len() as u8];
    // The last part fills the last word up, and what it adds beyond that is dropped.
    let spelling = [&header[..], contract, id, name, &[0; 31]].concat();
    let (before, after) = spelling.split_at_checked(KIND_AT).unwrap_or_default();
    let bytes = [before, &[ItemKind::Right as u8], after].concat();
    for (position, word) in (0..).zip(bytes.as_chunks().0) {
        slot(store, link, link.scopes, position).write(store, word);
    }
    link.scopes += 1;
}

/// The subject and the name of the right at `index`, which must not be an item of the standard's.
pub(super) fn read(store: &impl Store, link: &Link, index: u32) -> Option<(Subject, Word)> {
    let first = slot(store, link, index, 0).read(store);
    let [type_, id_len, name_len, before @ ..] = ends::first::<KIND_AT>(&first);
    let (mut contract, mut id, mut name) = (Address::default(), Word::default(), Word::default());
    let contract_len = Subject::of_type(type_, contract, id)?.parts().1.len();

    let mut unread = [&before[..], &ends::last::<{ 31 - KIND_AT }>(&first)].concat();
    let (id_len, name_len) = (usize::from(id_len.min(32)), usize::from(name_len.min(32)));
    let mut position = 0;
    while unread.len() < contract_len + id_len + name_len {
        position += 1;
        unread.extend_from_slice(&slot(store, link, index, position).read(store));
    }
    let mut unread = unread.iter();
    for part in
        [contract.get_mut(..contract_len), id.get_mut(32 - id_len..), name.get_mut(..name_len)]
    {
        part?.iter_mut().zip(&mut unread).for_each(|(place, byte)| *place = *byte);
    }
    Some((Subject::of_type(type_, contract, id)?, name))
}

/// The item's own word at position 0, and then its children.
fn slot(store: &impl Store, link: &Link, index: u32, position: u64) -> Slot<Word> {
    let slot = link.item_slot(store, index);
    match position {
        0 => slot,
        _ => slot.child(store, position - 1),
    }
}
