//! The keys and keyring mixins under motsu.

extern crate alloc;

mod hosts;
mod keyring;
mod keyring_locks;
mod lock_ids;
mod locks;
mod mixin;
mod routes;

use alloy_primitives::{aliases::U80, Address, B256};
use alloy_sol_types::SolError;
use stylus_auth::{
    keys::{abi::IKeys::AssignKey, Key, Lock},
    Error,
};

const DOOR: Lock = Lock::named("door");
const SAFE: Lock = Lock::named("safe");
const ID: B256 = DOOR.0;
const ANN: Address = Address::repeat_byte(1);
const BOB: Address = Address::repeat_byte(2);
const CAT: Address = Address::repeat_byte(3);
/// After the time at which motsu's clock stands.
const LATER: u64 = 2_000_000_000;

/// An assignable key from the draft's numbers, in which 0 stands for no limit.
fn key(expiration: u64, uses: u64) -> Key {
    Key::from_sentinels(true, expiration.into(), uses.into())
}

fn u80(number: u64) -> U80 {
    U80::from(number)
}

/// The event for an assignable key to the door.
fn assigned(from: Address, to: Address, expiration: u64, uses: u64) -> AssignKey {
    AssignKey { id: ID, from, to, assignable: true, expiration: u80(expiration), uses: u80(uses) }
}

fn refusal<T>(error: impl SolError) -> Result<T, Error> {
    Err(error.into())
}
