//! The blocks, the states that they left, and the snapshots to which they can return.

use std::{
    borrow::Cow,
    collections::{BTreeMap, HashMap, VecDeque},
    num::NonZeroU32,
};

use alloy_eips::{BlockId, BlockNumberOrTag};
use alloy_primitives::{B256, U256};
use devnet::{BlockEnv, Chain};

use crate::{
    Like,
    block::{Block, Executed},
    clock::{Clock, wall_clock},
    error::Error,
};

/// How many of the latest blocks keep their state.
const STATES_KEPT: usize = 128;
const MAX_SNAPSHOTS: usize = 256;

/// About where Arbitrum One stands, and Ethereum, whose number a contract there reads as its block's.
const LIVE_HEIGHT: u64 = 523_000_000;
const PARENT_HEIGHT: u64 = 26_000_000;
const LIVE_BLOCKS_PER_SECOND: u64 = 4;

pub struct History {
    pub like: Option<Like>,
    /// Never empty. On a chain like a live one, empty blocks are imagined before the first. So are
    /// those that were skipped.
    blocks: Vec<Block>,
    /// Never empty; the latest is at the front.
    states: VecDeque<Chain>,
    block_of_transaction: HashMap<B256, usize>,
    pub clock: Clock,
    snapshots: BTreeMap<u64, Snapshot>,
    last_snapshot: u64,
}

struct Snapshot {
    blocks: usize,
    state: Chain,
    clock: Clock,
    time: u64,
}

impl History {
    pub fn new(mut genesis: Chain, like: Option<Like>) -> Self {
        genesis.block_mut().number = U256::from(like.map_or(0, |_| PARENT_HEIGHT));
        genesis.forget_recent_programs();
        let (number, parent) = like.map_or((0, B256::ZERO), |_| {
            (LIVE_HEIGHT, imagined(LIVE_HEIGHT - 1, genesis.time()).header.hash())
        });
        Self {
            like,
            blocks: vec![Block::seal(number, parent, genesis.block(), None)],
            clock: Clock::running_from(genesis.time().max(wall_clock())),
            snapshots: BTreeMap::new(),
            last_snapshot: 0,
            states: VecDeque::from([genesis]),
            block_of_transaction: HashMap::new(),
        }
    }

    pub fn latest(&self) -> &Block {
        &self.blocks[self.blocks.len() - 1]
    }

    pub fn chain_id(&self) -> u64 {
        self.states[0].chain_id()
    }

    /// The number that a tag stands for. With no pool and no parent chain, all but the earliest
    /// are the latest.
    pub fn number(&self, tag: BlockNumberOrTag) -> u64 {
        match tag {
            BlockNumberOrTag::Number(number) => number,
            BlockNumberOrTag::Earliest => 0,
            _ => self.latest().header.number,
        }
    }

    pub fn block(&self, id: BlockId) -> Option<Cow<'_, Block>> {
        let mined = match id {
            BlockId::Number(tag) => {
                let number = self.number(tag);
                let time_of = |index: usize| self.blocks[index].header.timestamp;
                match self.blocks.binary_search_by_key(&number, |it| it.header.number) {
                    Err(0) => return Some(Cow::Owned(imagined(number, time_of(0)))),
                    Err(next) if next < self.blocks.len() => {
                        return Some(Cow::Owned(empty(number, time_of(next))));
                    }
                    found => self.blocks.get(found.ok()?),
                }
            }
            BlockId::Hash(id) => self.blocks.iter().rfind(|it| it.header.hash() == id.block_hash),
        };
        mined.map(Cow::Borrowed)
    }

    /// Those blocks from `first` to `last` that exist.
    pub fn blocks(&self, first: u64, last: u64) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(move |block| (first..=last).contains(&block.header.number))
    }

    pub fn block_of(&self, transaction: B256) -> Option<&Block> {
        self.block_of_transaction.get(&transaction).map(|&number| &self.blocks[number])
    }

    /// A copy of the state after a block. The pending one has the present time. So has the latest,
    /// unless the node is like a live one, where a quiet chain's clock stands still.
    pub fn state(&self, id: Option<BlockId>) -> Result<Chain, Error> {
        let block = self.block(id.unwrap_or_default()).ok_or(Error::UnknownBlock)?;
        match self.latest().header.number - block.header.number {
            0 if self.like.is_none() || id == Some(BlockId::pending()) => Ok(self.present()),
            age => {
                self.states.get(age as usize).cloned().ok_or(Error::Pruned(block.header.state_root))
            }
        }
    }

    /// Adds a block that holds what `change` did, unless that fails.
    pub fn mine(
        &mut self,
        change: impl FnOnce(&mut Chain) -> Result<Option<Executed>, Error>,
    ) -> Result<(), Error> {
        let mut state = self.present();
        state.next_block();
        let executed = change(&mut state)?;
        // Or a call would be estimated at less than it costs in a block of its own.
        state.forget_recent_programs();

        if let Some(Executed { tx, .. }) = &executed {
            self.block_of_transaction.insert(*tx.tx_hash(), self.blocks.len());
        }
        let parent = &self.latest().header;
        self.blocks.push(Block::seal(parent.number + 1, parent.hash(), state.block(), executed));
        self.states.push_front(state);
        self.states.truncate(STATES_KEPT);
        self.clock.release();
        Ok(())
    }

    /// Moves `count` blocks on, of which only the last is stored. The states before it are gone.
    pub fn skip(&mut self, count: NonZeroU32) {
        let mut state = self.present();
        state.next_block();
        let number = self.latest().header.number + u64::from(count.get());
        let parent = match count.get() {
            1 => self.latest().header.hash(),
            _ => empty(number - 1, state.time()).header.hash(),
        };
        self.blocks.push(Block::seal(number, parent, state.block(), None));
        self.states = VecDeque::from([state]);
        self.clock.release();
    }

    /// Returns an id for [`Self::revert`]. No id is given twice.
    pub fn snapshot(&mut self) -> Result<u64, Error> {
        if self.snapshots.len() >= MAX_SNAPSHOTS {
            return Err(Error::TooMany { what: "snapshots", limit: MAX_SNAPSHOTS });
        }
        let (blocks, state, clock) = (self.blocks.len(), self.states[0].clone(), self.clock);
        self.last_snapshot += 1;
        self.snapshots
            .insert(self.last_snapshot, Snapshot { blocks, state, clock, time: clock.now() });
        Ok(self.last_snapshot)
    }

    /// Returns to a snapshot, and drops it with all later ones. Says whether there was one.
    pub fn revert(&mut self, id: u64) -> bool {
        let Some(Snapshot { blocks, state, clock, time }) = self.snapshots.remove(&id) else {
            return false;
        };
        self.snapshots.retain(|&other, _| other < id);
        let undone = self.blocks.len() - blocks;
        self.states.drain(..self.states.len().min(undone + 1));
        self.states.push_front(state);
        self.blocks.truncate(blocks);
        self.block_of_transaction.retain(|_, number| *number < blocks);
        self.clock = clock.reset_to(time);
        true
    }

    fn present(&self) -> Chain {
        let mut state = self.states[0].clone();
        let now = self.clock.now().max(state.time());
        // Not `set_time`, which would keep programs from expiring.
        state.block_mut().timestamp = U256::from(now);
        state
    }
}

/// An empty block from before the node started.
fn imagined(number: u64, start: u64) -> Block {
    empty(number, start.saturating_sub((LIVE_HEIGHT - number).div_ceil(LIVE_BLOCKS_PER_SECOND)))
}

/// A block that is not stored. It names no parent.
fn empty(number: u64, time: u64) -> Block {
    let env = BlockEnv { timestamp: U256::from(time), ..BlockEnv::default() };
    Block::seal(number, B256::ZERO, &env, None)
}
