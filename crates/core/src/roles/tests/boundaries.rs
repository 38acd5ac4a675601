//! The edges that the model's numbers cannot spell, and what each operation reads.

use std::cell::Cell;

use super::{until, ANN, BOB, BOSS, CAT, MINTER, NOW};
use crate::{
    keys::{Expiration, Uses},
    roles::{self, listing, Members::Listed, Refusal, Terms},
    test_support::{account, Memory},
    Store, Word,
};

#[test]
fn a_zero_limit_is_refused_and_not_stored_as_no_limit() {
    let mut store = Memory::default();
    for (terms, refusal) in [
        (Terms { expiration: Expiration::Through(0), ..Terms::PERMANENT }, Refusal::Lapsed),
        (Terms { uses: Uses::Counted(0), ..Terms::PERMANENT }, Refusal::InvalidUses),
    ] {
        assert_eq!(Listed.grant(&mut store, &MINTER, &ANN, terms, 0), Err(refusal));
    }
    assert_eq!(store, Memory::default());
}

#[test]
fn an_administrator_that_revokes_itself_with_its_last_use_ends_once() {
    let mut store = Memory::default();
    roles::set_admin(&mut store, &BOSS, &BOSS);
    Listed.grant(&mut store, &BOSS, &ANN, until(0, 1), NOW).unwrap();
    let revoked = Listed.revoke_as(&mut store, &ANN, &BOSS, &ANN, NOW).unwrap();
    assert_eq!((revoked.outcome, revoked.ran_out), (true, None));
}

#[test]
fn the_widest_index_start_and_steps_do_not_overflow() {
    let mut store = Memory::default();
    for holder in [ANN, BOB] {
        Listed.grant(&mut store, &MINTER, &holder, until(NOW.into(), 0), NOW).unwrap();
    }
    assert_eq!(listing::member(&store, &MINTER, u64::MAX, NOW), None);
    let mut prune = |start| listing::prune(&mut store, &MINTER, start, u64::MAX, NOW + 1);
    assert_eq!(prune(u64::MAX), listing::Pruned { removed: vec![], next: None });
    assert_eq!(prune(0), listing::Pruned { removed: vec![ANN, BOB], next: None });
}

struct Counting(Memory, Cell<u32>);

impl Store for Counting {
    fn load(&self, key: &Word) -> Word {
        self.1.set(self.1.get() + 1);
        self.0.load(key)
    }

    fn save(&mut self, key: &Word, value: &Word) {
        self.0.save(key, value);
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        self.0.keccak(bytes)
    }
}

#[test]
fn a_use_reads_one_word_and_a_list_is_scanned_only_while_a_member_has_an_expiration() {
    let mut store = Counting(Memory::default(), Cell::new(0));
    for number in 1..=20 {
        Listed.grant(&mut store, &MINTER, &account(number), until(0, 5), NOW).unwrap();
    }
    store.1.take();
    assert_eq!((Listed.spend(&mut store, &MINTER, &ANN, NOW), store.1.take()), (Ok(false), 1));

    let reads = |store: &Counting| {
        store.1.take();
        assert!(
            listing::member(store, &MINTER, listing::count(store, &MINTER, NOW) - 1, NOW).is_some()
        );
        store.1.take()
    };
    assert_eq!(reads(&store), 3);
    for holder in [BOB, CAT] {
        Listed.grant(&mut store, &MINTER, &holder, until(99, 0), NOW).unwrap();
    }
    Listed.revoke(&mut store, &MINTER, &BOB);
    assert!(reads(&store) > 40);
    Listed.grant(&mut store, &MINTER, &CAT, Terms::PERMANENT, NOW).unwrap();
    assert_eq!(reads(&store), 3);
}
