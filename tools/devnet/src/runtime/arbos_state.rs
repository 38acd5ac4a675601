//! What ArbOS keeps outside the accounts, so that no revert undoes it.

use std::collections::VecDeque;

use alloy_primitives::{B256, U256};
use revm::context::BlockEnv;

use crate::ArbOs;

#[derive(Clone, Debug, Default)]
pub(crate) struct ArbOsState {
    pub version: ArbOs,
    /// What the chain's owner adds to the price of an activation.
    pub activation_gas: u64,
    pub prices_by_size: bool,
    /// Set on the copy of the state in which a node simulates a call.
    pub refuses_activations: bool,
    /// The code hashes that were called in `recent_block`, the latest first.
    recent: VecDeque<B256>,
    /// The number and the timestamp.
    recent_block: (U256, U256),
}

impl ArbOsState {
    pub fn new(version: ArbOs) -> Self {
        Self { version, ..Self::default() }
    }

    /// Notes a call of a program, and says whether it was among the block's recent ones already.
    pub fn note_call(&mut self, block: &BlockEnv, code_hash: B256) -> bool {
        if self.recent_block != (block.number, block.timestamp) {
            self.recent_block = (block.number, block.timestamp);
            self.forget_all();
        }
        let was_recent = self.forget(code_hash);
        self.recent.push_front(code_hash);
        self.recent.truncate(self.version.recent_programs());
        was_recent
    }

    /// Says whether the program was recent.
    pub fn forget(&mut self, code_hash: B256) -> bool {
        let place = self.recent.iter().position(|recent| *recent == code_hash);
        place.and_then(|place| self.recent.remove(place)).is_some()
    }

    pub fn forget_all(&mut self) {
        self.recent.clear();
    }
}
