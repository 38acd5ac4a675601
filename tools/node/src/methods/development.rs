//! Methods for tests, under the names that Anvil and Hardhat give them.

use std::num::NonZeroU32;

use alloy_primitives::{Address, Bytes, U32, U64, U256};
use devnet::Chain;
use serde::Deserialize;

use super::Methods;
use crate::{clock::Clock, error::Error, history::History, params::NoParams};

const MAX_BLOCKS: u64 = 10_000;
/// In seconds this is the year 36,812, and in milliseconds 2004.
const SURELY_MILLISECONDS: u64 = 1 << 40;

/// Each other name, and the method that it stands for.
const ALIASES: [(&str, &str); 11] = [
    ("anvil_setAutomine", "evm_setAutomine"),
    ("anvil_increaseTime", "evm_increaseTime"),
    ("anvil_setNextBlockTimestamp", "evm_setNextBlockTimestamp"),
    ("anvil_setTime", "evm_setTime"),
    ("anvil_snapshot", "evm_snapshot"),
    ("anvil_revert", "evm_revert"),
    ("hardhat_mine", "anvil_mine"),
    ("hardhat_setBalance", "anvil_setBalance"),
    ("hardhat_setCode", "anvil_setCode"),
    ("hardhat_setNonce", "anvil_setNonce"),
    ("hardhat_setStorageAt", "anvil_setStorageAt"),
];

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields, expecting = "expected a timestamp, or timestamp and blocks")]
enum MineOptions {
    Timestamp(U64),
    Named { timestamp: Option<U64>, blocks: Option<U64> },
}

impl Methods {
    pub(super) fn for_development(&mut self) {
        self.for_blocks_and_time();
        self.for_edits();
        self.add("evm_snapshot", |history, NoParams()| history.snapshot().map(U64::from));
        self.add("evm_revert", |history, (id,): (U256,)| Ok(history.revert(id.saturating_to())));
        for (alias, method) in ALIASES {
            self.0
                .register_alias(alias, method)
                .expect("each alias is new, and its method is there");
        }
    }

    fn for_blocks_and_time(&mut self) {
        self.add("evm_mine", |history, (options,)| match options {
            None => mine(history, None, None, None),
            Some(MineOptions::Timestamp(time)) => mine(history, None, Some(time), None),
            Some(MineOptions::Named { timestamp, blocks }) => {
                mine(history, blocks, timestamp, None)
            }
        });
        self.add("evm_setAutomine", |_, (is_on,): (bool,)| {
            is_on.then_some(()).ok_or_else(|| {
                Error::params("this node has no pool, so it mines each transaction at once")
            })
        });
        self.add("anvil_mine", |history, (blocks, interval)| mine(history, blocks, None, interval));
        self.add("stylus_skipBlocks", |history, (count,): (U32,)| {
            let count = NonZeroU32::new(count.to())
                .ok_or_else(|| Error::params("skip at least 1 block"))?;
            history.skip(count);
            Ok(())
        });
        self.add("evm_increaseTime", |history, (seconds,): (U32,)| {
            let lead = history.clock.skip(seconds.to());
            edit(history, |_| ()).map(|()| lead)
        });
        self.add("evm_setNextBlockTimestamp", |history, (time,): (U64,)| {
            history.clock = Clock::pinned_at(checked_time(history, time.to())?);
            Ok(())
        });
        self.add("evm_setTime", |history, (time,): (U64,)| {
            // Ganache takes milliseconds here, and Anvil seconds.
            let time: u64 = time.to();
            let time =
                checked_time(history, if time < SURELY_MILLISECONDS { time } else { time / 1000 })?;
            let jump = time.saturating_sub(history.clock.now());
            history.clock = Clock::running_from(time);
            Ok(jump)
        });
    }

    fn for_edits(&mut self) {
        self.add("anvil_setBalance", |history, (address, balance): (Address, U256)| {
            edit(history, |state| state.set_balance(address, balance))
        });
        self.add("anvil_setCode", |history, (address, code): (Address, Bytes)| {
            edit(history, |state| state.set_code(address, code))
        });
        self.add("anvil_setNonce", |history, (address, nonce): (Address, U64)| {
            edit(history, |state| state.set_nonce(address, nonce.to()))
        });
        self.add("anvil_setStorageAt", |history, (address, slot, value): (Address, U256, U256)| {
            edit(history, |state| state.set_storage(address, slot, value)).map(|()| true)
        });
        self.add("stylus_setActivationsPaused", |history, (paused,): (bool,)| {
            history.mine(|state| Ok(state.set_activations_paused(paused).map(|()| None)?))
        });
    }
}

/// Changes the state in a block without a transaction.
fn edit(history: &mut History, change: impl FnOnce(&mut Chain)) -> Result<(), Error> {
    history.mine(|state| {
        change(state);
        Ok(None)
    })
}

/// Adds empty blocks: the first at `time`, and each other `interval` seconds after the one before.
fn mine(
    history: &mut History,
    blocks: Option<U64>,
    time: Option<U64>,
    interval: Option<U32>,
) -> Result<(), Error> {
    let blocks = blocks.map_or(1, |blocks| blocks.to());
    if blocks > MAX_BLOCKS {
        return Err(Error::params(format!("more than {MAX_BLOCKS} blocks")));
    }
    let mut next_time = time.map(|time| checked_time(history, time.to())).transpose()?;
    for _ in 0..blocks {
        history.clock = next_time.map_or(history.clock, Clock::pinned_at);
        edit(history, |_| ())?;
        let latest = history.latest().header.timestamp;
        next_time = interval.map(|interval| latest.saturating_add(interval.to()));
    }
    Ok(())
}

/// Blocks may share a timestamp, as on Arbitrum.
fn checked_time(history: &History, time: u64) -> Result<u64, Error> {
    let latest = history.latest().header.timestamp;
    if time >= SURELY_MILLISECONDS {
        Err(Error::params(format!("timestamp {time} must be in seconds, not milliseconds")))
    } else if time < latest {
        Err(Error::params(format!("timestamp {time} is lower than the latest block's, {latest}")))
    } else {
        Ok(time)
    }
}
