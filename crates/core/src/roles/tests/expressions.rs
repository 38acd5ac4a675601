//! Roles beside keys. The keys' own tests hold the search to its model.

use super::{until, ANN, BOB, BOSS, MINTER, NOW};
use crate::{
    keys::{Expression, Key, Locks::Fixed},
    roles::{
        self, listing, Members,
        Requirement::{self, All, Any, One},
        Right,
    },
    test_support::Memory,
    Word,
};

const KEY: Requirement = One(Right::Key(MINTER));
const ROLE: Requirement = One(Right::Role(MINTER));

fn holding(key: bool, role_uses: Option<u128>) -> Memory {
    let mut store = Memory::default();
    if key {
        Fixed.grant(&mut store, &MINTER, &ANN, Key::from_sentinels(true, 0, 1), NOW).unwrap();
    }
    if let Some(uses) = role_uses {
        Members::Listed.grant(&mut store, &MINTER, &ANN, until(NOW.into(), uses), NOW).unwrap();
    }
    store
}

fn unlock(store: &mut Memory, requirement: Requirement) -> Option<Vec<Word>> {
    requirement.unlock(store, Fixed, &ANN, NOW)
}

#[test]
fn a_key_and_a_role_with_one_id_are_apart() {
    assert_eq!(unlock(&mut holding(true, None), ROLE), None);
    assert_eq!(unlock(&mut holding(false, Some(1)), KEY), None);
    let mut store = holding(true, Some(1));
    assert_eq!(unlock(&mut store, All(vec![KEY, ROLE])), Some(vec![MINTER]));
    assert_eq!(store, Memory::default());
}

#[test]
fn nothing_is_spent_unless_the_whole_holds() {
    let mut store = holding(true, Some(2));
    for too_much in [vec![KEY, ROLE, ROLE, ROLE], vec![ROLE, KEY, KEY], vec![ROLE, Any(vec![])]] {
        assert_eq!(unlock(&mut store, All(too_much)), None);
    }
    assert_eq!(All(vec![KEY, ROLE]).unlock(&mut store, Fixed, &ANN, NOW + 1), None);
    assert_eq!(store, holding(true, Some(2)));

    assert_eq!(unlock(&mut store, Any(vec![One(Right::Role(BOSS)), ROLE, KEY])), Some(vec![]));
    assert_eq!(store, holding(true, Some(1)));
}

#[test]
fn a_use_keeps_a_list_true_and_starts_none() {
    for (members, listed) in [(Members::Listed, vec![BOB]), (Members::Unlisted, vec![])] {
        let mut store = Memory::default();
        for holder in [ANN, BOB] {
            members.grant(&mut store, &MINTER, &holder, until(0, 2), NOW).unwrap();
        }
        assert!(unlock(&mut store, All(vec![ROLE, ROLE])).is_some());
        assert!(ROLE.unlock(&mut store, Fixed, &BOB, NOW).is_some());
        assert_eq!(roles::terms(&store, &MINTER, &ANN), None);
        assert_eq!(Vec::from_iter(listing::members(&store, &MINTER, NOW)), listed);
    }
}

#[test]
fn a_lock_expression_keeps_its_shape_at_any_depth() {
    let lock = || Expression::Lock(MINTER);
    let nested = (lock() & Expression::Any(vec![])) | Expression::Lock(BOSS);
    assert_eq!(
        Requirement::from(nested),
        Any(vec![All(vec![KEY, Any(vec![])]), One(Right::Key(BOSS))])
    );

    let deep = Requirement::from((0..100_000).fold(lock(), |all, _| all & lock()));
    assert_eq!(deep.unlock(&mut holding(true, None), Fixed, &ANN, NOW), None);
    deep.dismantle();
}
