//! The rules, held to a model.

mod boundaries;
mod default_admin;
mod expressions;
mod model;
mod sequences;
mod upgrades;

use super::Terms;
use crate::{test_support::account, Address, Word};

const MINTER: Word = [1; 32];
const BOSS: Word = [2; 32];
const ANN: Address = account(1);
const BOB: Address = account(2);
const CAT: Address = account(3);
const NOW: u64 = 10;

/// From the ABI's numbers, in which 0 stands for no limit.
fn until(expiration: u128, uses: u128) -> Terms {
    Terms::from_sentinels(expiration, uses)
}
