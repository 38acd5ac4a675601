//! Expressions, against an oracle that lists every branch.

use std::cell::Cell;

use proptest::{collection::vec, prelude::*, sample::select};

use super::{key, ANN, BOB, NOW};
use crate::{
    keys::search::Tree,
    keys::{
        Expression::{self, All, Any},
        Key, Locks, MAX_STEPS,
    },
    test_support::{seeded, Memory},
    Word,
};

fn lock(number: u8) -> Expression {
    Expression::Lock([number; 32])
}

/// A store in which Ann holds these keys to the locks 0, 1 and so on. They were granted at time 1.
fn holding(keys: &[Option<Key>]) -> Memory {
    let mut store = Memory::default();
    for (number, key) in (0..).zip(keys) {
        if let Some(key) = key {
            Locks::Fixed.grant(&mut store, &[number; 32], &ANN, *key, 1).unwrap();
        }
    }
    store
}

/// The uses that are left of counted keys, if the expression holds. Here 0 is no key.
fn left_after<const N: usize>(expression: Expression, uses: [u128; N]) -> Option<[u128; N]> {
    let before = holding(&uses.map(|uses| (uses > 0).then(|| key(0, uses))));
    let mut store = before.clone();
    if !Locks::Fixed.unlock_expression(&mut store, &expression, &ANN, NOW) {
        assert_eq!(store, before);
        return None;
    }
    let held = |number| Locks::Fixed.key(&store, &[number as u8; 32], &ANN);
    Some(std::array::from_fn(|number| held(number).map_or(0, |key| key.sentinels().1)))
}

/// Every way to meet the expression, in order of preference.
fn branches(expression: &Expression) -> Vec<Vec<Word>> {
    match expression {
        Expression::Lock(lock) => vec![vec![*lock]],
        Any(options) => options.iter().flat_map(branches).collect(),
        All(parts) => {
            let product = |heads: Vec<Vec<Word>>, tails: Vec<Vec<Word>>| {
                let pairs =
                    heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                pairs.map(|(head, tail)| [&head[..], tail].concat()).collect()
            };
            parts.iter().map(branches).reduce(product).unwrap_or_default()
        }
    }
}

/// Tries each branch on a copy of the store, one lock at a time.
fn assert_agrees_with_oracle(expression: &Expression, before: &Memory) {
    let expected = branches(expression).into_iter().find_map(|branch| {
        let mut copy = before.clone();
        branch.iter().all(|lock| Locks::Fixed.unlock(&mut copy, lock, &ANN, NOW)).then_some(copy)
    });
    let mut store = before.clone();
    let held = Locks::Fixed.unlock_expression(&mut store, expression, &ANN, NOW);
    assert_eq!(held, expected.is_some(), "{expression:?}");
    assert_eq!(&store, expected.as_ref().unwrap_or(before), "{expression:?}");
}

fn expressions() -> impl Strategy<Value = Expression> {
    (0..4u8).prop_map(lock).prop_recursive(3, 16, 3, |part| {
        prop_oneof![
            8 => vec(part.clone(), 1..4).prop_map(All),
            8 => vec(part, 1..4).prop_map(Any),
            1 => select(vec![All(vec![]), Any(vec![])]),
        ]
    })
}

fn keys() -> impl Strategy<Value = Option<Key>> {
    let (expired, early) = (key(9, 5), Key { start: 11, ..key(0, 5) });
    let keys = [key(0, 1), key(0, 1), key(10, 1), key(0, 2), key(0, 0), expired, early];
    prop::option::weighted(0.85, select(keys.to_vec()))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn random_expressions_agree_with_the_oracle(expression in expressions(), keys in vec(keys(), 4)) {
        assert_agrees_with_oracle(&expression, &holding(&keys));
    }
}

#[test]
fn every_small_expression_agrees_with_the_oracle() {
    let joined = |parts: &[Expression]| {
        let mut joined = parts.to_vec();
        for left in parts {
            for right in parts {
                joined.extend([left.clone() & right.clone(), left.clone() | right.clone()]);
            }
        }
        joined
    };
    let keys = [None, Some(key(0, 1)), Some(key(0, 2))];
    let stores: Vec<Memory> = keys.iter().flat_map(|a| keys.map(|b| holding(&[*a, b]))).collect();
    for expression in joined(&joined(&[lock(0), lock(1)])) {
        for store in &stores {
            assert_agrees_with_oracle(&expression, store);
        }
    }
}

#[test]
fn only_the_branch_that_holds_is_spent() {
    let expression = || (lock(0) & lock(1)) | lock(2);
    assert_eq!(left_after(expression(), [2, 2, 2]), Some([1, 1, 2]));
    assert_eq!(left_after(expression(), [2, 0, 2]), Some([2, 0, 1]));
    assert_eq!(left_after(expression(), [2, 0, 0]), None);
}

#[test]
fn a_lock_named_twice_takes_two_uses() {
    assert_eq!(left_after(lock(0) & lock(0), [1]), None);
    assert_eq!(left_after(lock(0) & lock(0), [3]), Some([1]));
    assert_eq!(left_after(lock(0) | lock(0), [3]), Some([2]));
}

#[test]
fn a_choice_is_taken_back_when_a_later_part_needs_its_key() {
    assert_eq!(left_after((lock(0) | lock(1)) & lock(0), [1, 1]), Some([0, 0]));
    assert_eq!(left_after((lock(0) | lock(1)) & lock(0), [2, 1]), Some([0, 1]));
}

#[test]
fn an_empty_list_never_holds() {
    for empty in [All(vec![]), Any(vec![])] {
        assert_eq!(left_after(empty.clone(), [1]), None);
        assert_eq!(left_after(lock(0) & empty.clone(), [1]), None);
        assert_eq!(left_after(empty | lock(0), [1]), Some([0]));
    }
}

#[test]
fn another_holders_keys_do_not_count() {
    let mut store = holding(&[Some(Key::FULL)]);
    assert!(!Locks::Fixed.unlock_expression(&mut store, &lock(0), &BOB, NOW));
}

const CHOICES: u8 = 12;
const MISSING: u8 = 255;

/// `(1 | 2) & (3 | 4) & …`, which has `2^CHOICES` branches.
fn choices() -> Expression {
    All((0..CHOICES).map(|number| lock(2 * number + 1) | lock(2 * number + 2)).collect())
}

/// Whether the expression holds, and how many keys that took reading. Each lock but [`MISSING`]
/// has a key with one use.
fn reads(expression: &Expression) -> (bool, u32) {
    let reads = Cell::new(0);
    let solution = expression.solve(|lock, times| {
        reads.set(reads.get() + 1);
        lock[0] != MISSING && times == 1
    });
    (solution.is_some(), reads.get())
}

#[test]
fn a_missing_key_is_not_tried_under_every_earlier_choice() {
    assert_eq!(reads(&choices()), (true, 12));
    assert_eq!(reads(&(choices() & lock(MISSING))), (false, 13));
    assert_eq!(reads(&(choices() & (lock(MISSING) | lock(MISSING)))), (false, 13));
    assert_eq!(reads(&((choices() & lock(MISSING)) | lock(0))), (true, 14));
    assert_eq!(reads(&(choices() & All(vec![]))), (false, 0));
}

#[test]
fn a_search_that_runs_past_the_bound_denies_and_spends_nothing() {
    // It holds by lock 2, but only after every choice in between has been tried with lock 1.
    let late = choices() & lock(1);
    let (holds, read) = reads(&late);
    assert!(!holds && read as usize <= MAX_STEPS, "{read}");
    assert_eq!(left_after(late.clone(), [1; 25]), None);
    // A later branch is not the first that holds, so it is not spent either.
    assert_eq!(left_after(late | lock(0), [1; 25]), None);
    // Naming the contested lock first avoids the search.
    assert_eq!(reads(&(lock(1) & choices())), (true, 14));
}

#[test]
fn the_bound_falls_where_the_manual_says() {
    let before = holding(&[Some(Key::FULL)]);
    let holds = |expression: &Expression| {
        Locks::Fixed.unlock_expression(&mut before.clone(), expression, &ANN, NOW)
    };
    let last_of = |count| Any([vec![lock(1); count - 1], vec![lock(0)]].concat());
    assert!(holds(&All(vec![lock(0); 1_000])) && holds(&last_of(1_000)));
    assert!(holds(&All(vec![last_of(2); 50])));
    assert!(!holds(&All(vec![lock(0); MAX_STEPS])) && !holds(&last_of(MAX_STEPS)));
}

#[test]
fn no_depth_overflows_the_stack() {
    let store = holding(&[Some(Key::FULL)]);
    for (depth, holds) in [(500, true), (1_000_000, false)] {
        for join in [|a, b| a & b, |a, b| a | b] as [fn(Expression, Expression) -> Expression; 2] {
            let chain = (0..depth).fold(lock(0), |chain, _| join(chain, lock(0)));
            let held = Locks::Fixed.unlock_expression(&mut store.clone(), &chain, &ANN, NOW);
            chain.dismantle();
            assert_eq!(held, holds, "{depth}");
        }
    }
}
