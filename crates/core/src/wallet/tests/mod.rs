//! The rules, held to a model.

mod rotation;

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::*;
use crate::test_support::{account, explore, run, seeded, Memory, Twin};

/// Identity 0 is all zeros.
const IDENTITIES: u8 = 3;
const ANN: Word = ident(1);
const NOW: u64 = 1_800_000_000;

/// Identities differ in their last byte alone.
const fn ident(number: u8) -> Word {
    let mut ident = [0; 32];
    ident[31] = number;
    ident
}

#[derive(Clone, Debug)]
enum Step {
    Register { who: u8, key: u8 },
    SpendNonce { who: u8, key: u8 },
    Rotate { who: u8, key: u8 },
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Wallet {
    store: Memory,
    /// Each identity's key and nonce.
    users: BTreeMap<u8, (u8, u64)>,
    /// The nonce after each identity's last rotation to another key.
    terms: BTreeMap<u8, u64>,
}

impl Twin for Wallet {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let before = self.store.clone();
        let (actual, expected) = match *step {
            Step::Register { who, key } => {
                let taken = self.users.contains_key(&who);
                self.users.entry(who).or_insert((key, 0));
                let expected = if taken { Err(Refusal::Taken) } else { Ok(()) };
                (register(&mut self.store, &ident(who), account(key)), expected)
            }
            Step::SpendNonce { who, key } => {
                let expected = self.users.get_mut(&who).map(|user| *user = (key, user.1 + 1));
                let actual = spend_nonce(&mut self.store, &ident(who), account(key));
                (actual, expected.ok_or(Refusal::Unknown))
            }
            Step::Rotate { who, key } => {
                let actual = rotate(&mut self.store, &ident(who), account(key), NOW);
                let expected = self.users.get_mut(&who).map(|model| {
                    let nonce = user(&self.store, &ident(who)).unwrap().nonce;
                    assert!(nonce >= model.1 + 32_768 && nonce >> 32 == NOW);
                    self.terms.extend((key != model.0).then_some((who, nonce)));
                    *model = (key, nonce);
                });
                (actual, expected.ok_or(Refusal::Unknown))
            }
        };
        assert_eq!(actual, expected);
        assert!(actual.is_ok() || self.store == before, "a refusal changed the store");
    }

    fn compare(&self) {
        for who in 0..IDENTITIES {
            let expected =
                self.users.get(&who).map(|&(key, nonce)| User { key: account(key), nonce });
            assert_eq!(user(&self.store, &ident(who)), expected.ok_or(Refusal::Unknown));
            let since = expected.map(|_| self.terms.get(&who).copied().unwrap_or(0));
            assert_eq!(term(&self.store, &ident(who)), since.ok_or(Refusal::Unknown));
        }
        assert_eq!(self.store.0.len(), self.users.len() + self.terms.len());
    }
}

fn steps(identities: u8, keys: u8) -> Vec<Step> {
    let pairs = (0..identities).flat_map(|who| (0..keys).map(move |key| (who, key)));
    pairs
        .flat_map(|(who, key)| {
            [Step::Register { who, key }, Step::SpendNonce { who, key }, Step::Rotate { who, key }]
        })
        .collect()
}

/// Ann's word, spelt out: the flag, key 1 and the nonce.
fn ann_at(nonce: u64) -> Memory {
    let mut store = Memory::default();
    let slot = store.keccak(&[&namespace("stylus-auth.wallet").word()[..], b"u", &ANN].concat());
    let word = [&[1][..], &account(1), &nonce.to_be_bytes(), &[0; 3]].concat();
    store.save(&slot, &word.try_into().unwrap());
    store
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn random_histories_match_the_model(
        history in prop::collection::vec(prop::sample::select(steps(IDENTITIES, 4)), 0..40),
    ) {
        run(Wallet::default(), &history);
    }
}

#[test]
fn every_short_history_matches_the_model() {
    let states = explore(Wallet::default(), &steps(2, 2), 5);
    assert!(states > 500, "only {states} states");
}

#[test]
fn a_user_is_one_word_in_the_wallets_namespace() {
    let mut store = Memory::default();
    register(&mut store, &ANN, account(1)).unwrap();
    assert_eq!(store, ann_at(0));
    spend_nonce(&mut store, &ANN, account(1)).unwrap();
    assert_eq!(store, ann_at(1));
}

#[test]
fn the_last_nonce_can_revoke_a_key() {
    let mut store = ann_at(u64::MAX - 1);
    assert_eq!(spend_nonce(&mut store, &ANN, account(2)), Ok(()));
    assert_eq!(user(&store, &ANN), Ok(User { key: account(2), nonce: u64::MAX }));
}

#[test]
fn past_the_last_nonce_no_key_has_any_right_and_nothing_wraps() {
    let mut store = ann_at(u64::MAX);
    for key in [account(1), account(2)] {
        assert_eq!(spend_nonce(&mut store, &ANN, key), Err(Refusal::NoncesExhausted));
        assert_eq!(register(&mut store, &ANN, key), Err(Refusal::Taken));
    }
    assert_eq!(store, ann_at(u64::MAX));
}

#[test]
fn one_users_exhausted_nonces_are_not_anothers() {
    let mut store = ann_at(u64::MAX);
    register(&mut store, &ident(2), account(1)).unwrap();
    assert_eq!(spend_nonce(&mut store, &ident(2), account(1)), Ok(()));
}

#[test]
fn nonces_are_spent_together_or_not_at_all() {
    let mut store = ann_at(u64::MAX);
    let [bob, cat, stranger] = [2, 3, 4].map(ident);
    [bob, cat].iter().for_each(|who| register(&mut store, who, account(2)).unwrap());
    let before = store.clone();
    for (last, refusal) in [(ANN, Refusal::NoncesExhausted), (stranger, Refusal::Unknown)] {
        assert_eq!(spend_nonces(&mut store, &[bob, last]).unwrap_err(), refusal);
        assert_eq!(store, before);
    }
    let spent = spend_nonces(&mut store, &[bob, cat]).unwrap();
    assert_eq!([bob, cat].map(|who| user(&store, &who).unwrap().nonce), [1, 1]);
    spent.refund(&mut store);
    assert_eq!(store, before);
}

#[test]
fn a_refund_never_undoes_a_rotation() {
    let mut store = ann_at(0);
    let spent = spend_nonces(&mut store, &[ANN]).unwrap();
    rotate(&mut store, &ANN, account(1), NOW).unwrap();
    let rotated = store.clone();
    spent.refund(&mut store);
    assert_eq!(store, rotated);
}
