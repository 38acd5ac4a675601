//! The blocks, the states that they left, and the clock.

use std::{
    collections::{HashMap, VecDeque},
    time::{SystemTime, UNIX_EPOCH},
};

use alloy_eips::{BlockId, BlockNumberOrTag};
use alloy_primitives::{B256, U256};
use devnet::Chain;

use crate::{
    block::{Block, Executed},
    error::Error,
};

/// How many of the latest blocks keep their state.
const STATES_KEPT: usize = 128;

pub struct History {
    /// Never empty; a block's index is its number.
    blocks: Vec<Block>,
    /// Never empty; the latest is at the front.
    states: VecDeque<Chain>,
    block_of_transaction: HashMap<B256, usize>,
    /// Seconds by which the chain's clock is ahead of the machine's.
    lead: u64,
}

impl History {
    pub fn new(mut genesis: Chain) -> Self {
        genesis.block_mut().number = U256::ZERO;
        genesis.forget_recent_programs();
        Self {
            blocks: vec![Block::seal(B256::ZERO, genesis.block(), None)],
            lead: genesis.time().saturating_sub(wall_clock()),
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

    pub fn block(&self, id: BlockId) -> Option<&Block> {
        match id {
            BlockId::Number(tag) => self.blocks.get(usize::try_from(self.number(tag)).ok()?),
            BlockId::Hash(id) => self.blocks.iter().rfind(|it| it.header.hash() == id.block_hash),
        }
    }

    /// Those blocks from `first` to `last` that exist.
    pub fn blocks(&self, first: u64, last: u64) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(move |block| (first..=last).contains(&block.header.number))
    }

    pub fn block_of(&self, transaction: B256) -> Option<&Block> {
        self.block_of_transaction.get(&transaction).map(|&number| &self.blocks[number])
    }

    /// A copy of the state after a block. The latest has the present time, as it would on a chain
    /// that keeps making blocks.
    pub fn state(&self, id: Option<BlockId>) -> Result<Chain, Error> {
        let block = self.block(id.unwrap_or_default()).ok_or(Error::UnknownBlock)?;
        match self.latest().header.number - block.header.number {
            0 => Ok(self.present()),
            age => self.states.get(age as usize).cloned().ok_or(Error::Pruned(STATES_KEPT)),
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
        self.blocks.push(Block::seal(self.latest().header.hash(), state.block(), executed));
        self.states.push_front(state);
        self.states.truncate(STATES_KEPT);
        Ok(())
    }

    /// Moves the clock on, and returns how far ahead it now is.
    pub fn skip(&mut self, seconds: u32) -> u64 {
        self.lead = self.lead.saturating_add(seconds.into());
        self.lead
    }

    fn present(&self) -> Chain {
        let mut state = self.states[0].clone();
        let now = wall_clock().saturating_add(self.lead).max(state.time());
        // Not `set_time`, which would keep programs from expiring.
        state.block_mut().timestamp = U256::from(now);
        state
    }
}

pub fn wall_clock() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs()
}
