//! DAuth's name lists: the parser against a naive one, and the catalogue against sets of strings.

#![no_main]

#[path = "../../crates/core/src/test_support/memory.rs"]
mod memory;

use std::collections::BTreeSet;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use memory::Memory;
use stylus_auth_core::{
    dauth::{parse, Catalogue, Grant, Refusal, MAX_ADDED_NAMES, MAX_LIST_BYTES, MAX_NAME_BYTES},
    Expiry, Store, Word,
};

const DECLARED: &str = "a ab transfer";
const CATALOGUE: Catalogue = Catalogue::new(DECLARED);
const GRANT: Grant = Grant { authorizer: [1; 20], grantee: [2; 20] };

type Names = BTreeSet<String>;

#[derive(Arbitrary, Debug)]
enum Step<'a> {
    SetCallable(Vec<Piece<'a>>),
    Grant(Vec<Piece<'a>>),
}

/// A part of a list. All but `Text` are short ways to a limit or to a name that exists.
#[derive(Arbitrary, Debug)]
enum Piece<'a> {
    Text(&'a str),
    Declared(u8),
    Numbered { first: u8, count: u8 },
    Long(u8),
    Spaces(u16),
}

fn spell(pieces: &[Piece]) -> String {
    let spell = |piece: &Piece| match *piece {
        Piece::Text(text) => text.to_owned(),
        Piece::Declared(index) => DECLARED.split(' ').cycle().nth(index.into()).unwrap().to_owned(),
        Piece::Numbered { first, count } => {
            (first..first.saturating_add(count % 70)).map(|number| format!(" n{number} ")).collect()
        }
        Piece::Long(length) => "x".repeat(usize::from(length % 70)),
        Piece::Spaces(count) => " ".repeat(usize::from(count) % (MAX_LIST_BYTES + 2)),
    };
    pieces.iter().map(spell).collect()
}

fn split(list: &str) -> Vec<&str> {
    list.split([' ', '\t', '\n', '\r', '\x0c']).filter(|name| !name.is_empty()).collect()
}

fn set(list: &str) -> Names {
    split(list).into_iter().map(String::from).collect()
}

/// Checks the parser, and returns the names of a list that it accepts.
fn parsed(list: &str) -> Option<Names> {
    let expected = match split(list) {
        _ if list.len() > MAX_LIST_BYTES => Err(Refusal::ListTooLong),
        names if names.iter().any(|name| name.len() > MAX_NAME_BYTES) => Err(Refusal::NameTooLong),
        names => Ok(names),
    };
    assert_eq!(parse(list).map(Vec::from_iter), expected);
    expected.is_ok().then(|| set(list))
}

fn is_identifier(name: &str) -> bool {
    name.chars().all(|it| matches!(it, 'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$'))
}

fuzz_target!(|steps: Vec<Step>| {
    let mut store = Memory::default();
    let (mut known, mut callable, mut granted) = (set(DECLARED), set(DECLARED), Names::new());
    let most_known = known.len() + usize::from(MAX_ADDED_NAMES);

    for step in steps.iter().take(8) {
        let (Step::SetCallable(pieces) | Step::Grant(pieces)) = step;
        let (list, before) = (spell(pieces), store.clone());
        let names = parsed(&list);
        let accepted = if let Step::SetCallable(_) = step {
            let names = names.filter(|names| {
                names.iter().all(|name| is_identifier(name))
                    && known.union(names).count() <= most_known
            });
            assert_eq!(CATALOGUE.set_callable(&mut store, &list).is_ok(), names.is_some());
            known.extend(names.iter().flatten().cloned());
            names.map(|names| callable = names)
        } else {
            let names = names.filter(|names| !names.is_empty() && names.is_subset(&callable));
            let given = GRANT.give(&mut store, CATALOGUE, &list, Expiry::NEVER, 0);
            assert_eq!(given.is_ok(), names.is_some());
            names.map(|names| granted = names)
        };
        assert!(accepted.is_some() || store == before, "a refusal changed the store");

        // No change to the callable list may alter what a grant names.
        assert_eq!(set(&CATALOGUE.callable(&store)), callable);
        assert_eq!(set(&GRANT.terms(&store, CATALOGUE).0), granted);
        for (number, name) in (0..).zip(DECLARED.split(' ')) {
            let is_allowed = granted.contains(name) && callable.contains(name);
            assert_eq!(GRANT.verify(&store, CATALOGUE, number, 0).is_ok(), is_allowed);
        }
    }
});
