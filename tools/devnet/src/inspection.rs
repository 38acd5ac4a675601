//! What a node, or a rehearsal on another chain's state, must know beyond a receipt.

use std::collections::BTreeMap;

use alloy_primitives::{Address, U256};

use crate::Receipt;

/// The result of [`Chain::inspect`](crate::Chain::inspect).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection {
    pub receipt: Receipt,
    /// Where the outermost frame stopped, if it ran EVM code.
    pub last_instruction: Option<Instruction>,
    /// Each account that was looked at, with the slots that were, even by a frame that failed.
    pub accessed: BTreeMap<Address, Vec<U256>>,
}

/// An EVM instruction, and the stack that it met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    pub opcode: u8,
    /// How many items it pops. It is 0 for an unknown opcode.
    pub inputs: u8,
    pub stack_len: usize,
}
