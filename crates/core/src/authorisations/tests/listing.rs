//! The lists of what an owner gave and of what a caller was given.

use super::{managers::Peer, BLANKET, NOW, OWNER, RIGHT};
use crate::{
    authorisations::{listing, revoke_all, Authorisation},
    lists::{Page, Side, Span},
    test_support::Memory,
    Expiry,
};

const END: Expiry = Expiry(NOW + 1);
const SIDES: [Side; 2] = [Side::Outgoing, Side::Incoming];

/// As a provider that lists does it.
fn give(store: &mut Memory, right: Authorisation) {
    right.give(store, END, Expiry::NEVER, NOW).unwrap();
    listing::record(store, &right);
}

fn page(store: &Memory, side: Side, now: u64) -> Page<(Authorisation, Expiry)> {
    let account = if side == Side::Outgoing { OWNER } else { RIGHT.caller };
    listing::page(store, &Peer(0), side, account, Span { start: 0, count: 9 }, now)
}

#[test]
fn both_lists_name_each_authorisation_once_and_show_it_while_it_holds() {
    let mut store = Memory::default();
    for right in [RIGHT, BLANKET, RIGHT] {
        give(&mut store, right);
    }
    for side in SIDES {
        let page_of = |rows| Page { rows, length: 2, is_whole: false };
        assert_eq!(page(&store, side, NOW), page_of(vec![(RIGHT, END), (BLANKET, END)]));
        assert_eq!(page(&store, side, END.0), page_of(vec![]));
    }
}

#[test]
fn revoking_all_starts_the_owners_list_afresh_and_leaves_the_callers() {
    let mut store = Memory::default();
    give(&mut store, BLANKET);
    give(&mut store, RIGHT);
    revoke_all(&mut store, &OWNER);
    give(&mut store, RIGHT);
    give(&mut store, RIGHT);
    let pages = SIDES.map(|side| page(&store, side, NOW)).map(|page| (page.rows, page.length));
    assert_eq!(pages, [(vec![(RIGHT, END)], 1), (vec![(RIGHT, END)], 2)]);
}

#[test]
fn the_lists_are_whole_only_while_the_provider_says_so() {
    let mut store = Memory::default();
    for claim in [true, false] {
        listing::set_whole(&mut store, claim);
        assert_eq!(SIDES.map(|side| page(&store, side, NOW).is_whole), [claim; 2]);
    }
}
