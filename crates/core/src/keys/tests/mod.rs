//! The rules, held to a model.

mod boundaries;
mod circulation;
mod expressions;
mod model;
mod offers;
mod sequences;

use super::Key;
use crate::{test_support::account, Address, Word};

const DOOR: Word = [1; 32];
const SAFE: Word = [2; 32];
const ANN: Address = account(1);
const BOB: Address = account(2);
const CAT: Address = account(3);
const NOW: u64 = 10;

/// An assignable key from the draft's numbers, in which 0 stands for no limit.
fn key(expiration: u128, uses: u128) -> Key {
    Key::from_sentinels(true, expiration, uses)
}
