mod checks;
mod limits;
mod model;
mod named;
mod nonces;
mod paging;
mod seat;

use std::cell::Cell;

use super::{
    rights::{Refusal as RightRefusal, Right, Subject, Terms, ALL_RIGHTS},
    *,
};
use crate::test_support::{account, Memory};

const NOW: u64 = 1_000;

const ZERO: Address = account(0);
const VAULT: Address = account(1);
const HOT: Address = account(2);
const OTHER: Address = account(3);
const NFT: Address = account(9);

const WALLET: Scope = Scope::Wallet;
const CONTRACT: Scope = Scope::Contract(NFT);
const TOKEN: Scope = Scope::Token(NFT, [0; 32]);
const LONG_TOKEN: Scope = Scope::Token(NFT, [0xff; 32]);
const SCOPES: [Scope; 4] = [WALLET, CONTRACT, TOKEN, LONG_TOKEN];

const VOTE: Word = {
    let mut name = [0; 32];
    *name.first_chunk_mut().unwrap() = *b"vote";
    name
};
const COIN: Subject = Subject::Erc20(NFT);
const MOST: Word = [0xff; 32];

type Revocation = fn(&mut Memory, u64);
type Gift = fn(&Right, &mut Memory, &Terms, u64) -> Result<(), RightRefusal>;

/// Each way to end the wallet-level delegation from `VAULT` to `HOT`.
const REVOCATIONS: [Revocation; 4] = [
    |store, now| to(HOT, WALLET).revoke(store, now),
    |store, now| revoke_delegate(store, VAULT, HOT, now),
    |store, now| revoke_self(store, VAULT, HOT, now),
    |store, now| revoke_all(store, &VAULT, now),
];

/// A delegation from `VAULT`.
const fn to(delegate: Address, scope: Scope) -> Delegation {
    Delegation { vault: VAULT, delegate, scope }
}

/// A right from `VAULT` to `HOT`.
const fn right(subject: Subject, name: Word) -> Right {
    Right { vault: VAULT, delegate: HOT, subject, name }
}

const fn number(value: u8) -> Word {
    let mut word = [0; 32];
    word[31] = value;
    word
}

const fn for_good(amount: Word) -> Terms {
    Terms { amount, expiry: Expiry::NEVER }
}

fn give(store: &mut Memory, delegation: Delegation) {
    delegation.give(store, Expiry::NEVER, NOW).unwrap();
}

fn given(delegations: &[Delegation]) -> Memory {
    let mut store = Memory::default();
    delegations.iter().for_each(|delegation| give(&mut store, *delegation));
    store
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
}

fn listed(store: &Memory, side: Side) -> Vec<Delegation> {
    sorted(list(store, side, NOW).into_iter().map(|row| row.0).collect())
}

/// The rows of every page, and how many pages there were.
fn read_pages(
    store: &Memory,
    side: Side,
    steps: u32,
    now: u64,
) -> (Vec<(Delegation, Expiry)>, usize) {
    all_pages(|cursor| page(store, side, cursor, steps, now).unwrap())
}

fn all_pages<Row>(page: impl Fn(Cursor) -> Page<Row>) -> (Vec<Row>, usize) {
    let (mut rows, mut pages, mut next) = (Vec::new(), 0, Some(Cursor::default()));
    while let Some(cursor) = next {
        let page = page(cursor);
        rows.extend(page.rows);
        (pages, next) = (pages + 1, page.next);
        assert!(pages < 100, "the listing does not end");
    }
    (rows, pages)
}

/// The answer to a question, and how many words it read.
fn reads<T>(memory: &Memory, question: impl FnOnce(&Counted) -> T) -> (T, u32) {
    let store = Counted { memory: memory.clone(), reads: Cell::new(0) };
    (question(&store), store.reads.get())
}

struct Counted {
    memory: Memory,
    reads: Cell<u32>,
}

impl Store for Counted {
    fn load(&self, key: &Word) -> Word {
        self.reads.set(self.reads.get() + 1);
        self.memory.load(key)
    }

    fn save(&mut self, key: &Word, value: &Word) {
        self.memory.save(key, value);
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        self.memory.keccak(bytes)
    }
}
