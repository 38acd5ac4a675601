//! Named rights and amounts: their words, their reads and their signatures.

use super::*;
use crate::delegation::rights;

fn with_amount(amount: Word) -> Memory {
    let mut store = Memory::default();
    right(COIN, VOTE).give(&mut store, &for_good(amount), NOW).unwrap();
    store
}

/// A word with this many bytes of `byte` at its end, and `fill` before them.
fn ending(fill: u8, len: usize, byte: u8) -> Word {
    let mut word = [fill; 32];
    word[32 - len..].fill(byte);
    word
}

#[test]
fn ids_and_names_of_every_length_are_listed_back_from_the_fewest_words() {
    for (id_len, name_len) in (0..=32).flat_map(|id| (0..=32).map(move |name| (id, name))) {
        let mut name = ending(0, name_len, 0xbb);
        name.reverse();
        let given = right(Subject::Erc1155(NFT, ending(0, id_len, 0xaa)), name);
        let mut store = Memory::default();
        given.give(&mut store, &for_good(MOST), NOW).unwrap();
        assert_eq!(rights::list(&store, Side::Incoming(HOT), NOW), [(given, for_good(MOST))]);
        // Beside the item are the vault's word, the delegate's list and the record.
        assert_eq!(store.0.len(), 3 + (24 + id_len + name_len).div_ceil(32));
    }
}

#[test]
fn an_amount_takes_a_second_word_only_if_it_is_far_from_both_ends() {
    for (fill, len) in [0, 0xff].into_iter().flat_map(|fill| (1..=32).map(move |len| (fill, len))) {
        let amount = ending(fill, len, 1);
        let mut store = with_amount(amount);
        assert_eq!(right(COIN, VOTE).amount(&store, NOW), amount);
        assert_eq!(store.0.len(), if len <= 22 { 4 } else { 5 });

        right(COIN, VOTE).give(&mut store, &for_good(number(5)), NOW).unwrap();
        assert_eq!(right(COIN, VOTE).amount(&store, NOW), number(5));
    }
}

#[test]
fn a_link_of_rights_alone_is_checked_without_reading_the_standards_scopes() {
    let general = right(COIN, ALL_RIGHTS);
    let check = |store: &Memory| reads(store, |store| general.amount(store, NOW));
    let mut store = with_amount(number(1));
    general.give(&mut store, &for_good(number(2)), NOW).unwrap();
    right(COIN, VOTE).revoke(&mut store, NOW);
    // The vault's word twice, and the record.
    assert_eq!(check(&store), (number(2), 3));

    give(&mut store, to(HOT, TOKEN));
    general.give(&mut store, &for_good(number(3)), NOW).unwrap();
    assert_eq!(check(&store), (number(3), 4));
}

#[test]
fn revoking_what_was_never_given_stores_only_the_mark() {
    let mut store = given(&[to(HOT, WALLET)]);
    let mut marked = store.clone();
    right(COIN, VOTE).revoke(&mut store, NOW);
    to(HOT, TOKEN).revoke(&mut marked, NOW);
    assert_eq!(store, marked);
    assert_ne!(nonce(&store, &VAULT, &HOT), [0; 32]);
}

#[test]
fn a_signed_gift_spends_one_nonce_and_a_refused_one_none() {
    let whole = |name| (right(Subject::Whole(TOKEN), name), [0; 32]);
    for (given, amount) in [(right(COIN, VOTE), MOST), whole(VOTE), whole(ALL_RIGHTS)] {
        let mut store = Memory::default();
        let late = given.give_signed(&mut store, &Terms { amount, expiry: Expiry(NOW) }, NOW);
        assert_eq!(late, Err(RightRefusal::Registry(Refusal::ExpiryPassed)));
        let unfit = given.give_signed(&mut store, &for_good(amount.map(|byte| !byte)), NOW);
        assert_eq!(unfit, Err(RightRefusal::BadAmount));
        assert_eq!(store, Memory::default());

        given.give_signed(&mut store, &for_good(amount), NOW).unwrap();
        assert_eq!(given.terms(&store), for_good(amount));
        assert_eq!(nonce(&store, &VAULT, &HOT), number(1));
    }
}

#[test]
fn a_signed_lowering_voids_later_nonces_and_keeps_the_vaults_second() {
    let shorter = Terms { amount: number(2), expiry: Expiry(NOW + 100) };
    for lower in [for_good(number(1)), shorter] {
        let mut store = with_amount(number(3));
        right(COIN, VOTE).give(&mut store, &for_good(number(2)), NOW).unwrap();
        let before = nonce(&store, &VAULT, &HOT);
        right(COIN, VOTE).give_signed(&mut store, &lower, NOW + 9).unwrap();
        let after = nonce(&store, &VAULT, &HOT);
        assert_ne!(after[..4], before[..4]);
        assert_eq!(after[4..], before[4..]);
    }
}

#[test]
fn a_page_of_rights_takes_one_to_a_hundred_steps() {
    let page = |steps| {
        rights::page(&Memory::default(), Side::Incoming(HOT), Cursor::default(), steps, NOW).err()
    };
    let bad = Some(Refusal::BadPageSize);
    assert_eq!([0, 1, MAX_PAGE_STEPS, MAX_PAGE_STEPS + 1].map(page), [bad, None, None, bad]);
}

#[test]
fn a_link_with_no_items_is_checked_without_reading_a_record() {
    let store = given(&[to(OTHER, WALLET)]);
    // The vault's word and the pair's.
    assert_eq!(reads(&store, |store| right(COIN, VOTE).amount(store, NOW)), ([0; 32], 2));
}

#[test]
fn a_free_seat_is_not_taken_for_that_of_the_zero_address() {
    let to_zero = |name| Right { delegate: ZERO, ..right(COIN, name) };
    let mut store = Memory::default();
    to_zero(VOTE).give(&mut store, &for_good(MOST), NOW).unwrap();
    revoke_delegate(&mut store, VAULT, ZERO, NOW);
    to_zero(ALL_RIGHTS).give(&mut store, &for_good(number(1)), NOW).unwrap();
    assert_eq!(to_zero(VOTE).amount(&store, NOW), number(1));
}

#[test]
fn an_item_of_a_later_format_is_skipped() {
    for first_byte in [5, 6] {
        let mut store = with_amount(MOST);
        let mut item = MOST;
        item[0] = first_byte;
        Link::load(&store, VAULT, HOT).item_slot(&store, 0).write(&mut store, &item);
        assert_eq!(rights::list(&store, Side::Incoming(HOT), NOW), []);
        assert_eq!(listed(&store, Side::Incoming(HOT)), []);
    }
}

#[test]
fn a_long_item_goes_on_in_the_children_of_its_word_and_no_further_one_is_read() {
    let given = |id_len| {
        let mut store = Memory::default();
        let subject = Subject::Erc1155(NFT, ending(0, id_len, 0xaa));
        right(subject, ALL_RIGHTS).give(&mut store, &for_good(MOST), NOW).unwrap();
        store
    };
    let (full, longer) = (given(8), given(9));
    let listing = |store| reads(store, |store| rights::list(store, Side::Incoming(HOT), NOW)).1;
    assert_eq!(listing(&longer), listing(&full) + 1);

    let first_child = |key: &Word| longer.load(&longer.keccak(&[&key[..], &[0; 8]].concat()));
    assert!(longer.0.keys().any(|key| first_child(key)[..2] == [0xaa, 0]));
}

#[test]
fn a_hash_covers_the_fields_of_its_type_and_ends_in_that_types_number() {
    let (store, id) = (Memory::default(), number(7));
    let token = [&NFT[..], &id].concat();
    for (type_, subject, fields) in [
        (1, Subject::Whole(WALLET), &[][..]),
        (2, Subject::Whole(CONTRACT), &NFT),
        (3, Subject::Whole(Scope::Token(NFT, id)), &token),
        (4, COIN, &NFT),
        (5, Subject::Erc1155(NFT, id), &token),
    ] {
        let whole = store.keccak(&[&VOTE[..], &VAULT, &HOT, fields].concat());
        assert_eq!(right(subject, VOTE).hash(&store), *[&whole[1..], &[type_]].concat());
    }
}
