//! What a program learns from, and pays for, a call or a create that has ended.

use alloy_primitives::{Address, Bytes};
use revm::{handler::FrameResult, interpreter::InstructionResult};

use super::{
    Host, NODE_INK, POINTER_INK,
    host::{Reply, window},
    write_ink,
};
use crate::runtime::{gas_handed_back, meter::to_ink};

pub(super) const CALL_INK: u64 = NODE_INK + 3 * POINTER_INK;

const SUCCESS: u32 = 0;
/// Nitro reports every failure alike, a revert included.
pub(super) const FAILURE: u32 = 2;

impl Host<'_, '_> {
    pub(super) fn read_return_data(&mut self, dest: u32, offset: u32, size: u32) -> Reply<u32> {
        let return_data = self.state.return_data.clone();
        let part = window(&return_data, offset, size);
        self.charge(NODE_INK + write_ink(part.len()))?;
        self.write(dest, part)?;
        Ok(part.len() as u32)
    }

    pub(super) fn return_data_size(&mut self) -> Reply<u32> {
        self.give(self.state.return_data.len() as u32)
    }

    /// Pays for the child frame and gives the program its result.
    pub fn finish_child(&mut self, child: &FrameResult) -> Reply<u64> {
        let pending = self.state.child.take().expect("only a call or a create spawns a frame");
        self.deduct(to_ink(pending.gas.saturating_sub(gas_handed_back(child))))?;
        let ending = child.instruction_result();
        if ending.is_ok() {
            self.state.refund += child.gas().refunded();
        }
        if let Some(dest) = pending.address_dest {
            let created = child.output().address().copied().filter(|_| ending.is_ok());
            self.write(dest, created.unwrap_or(Address::ZERO).as_slice())?;
        }
        let has_data = ending == InstructionResult::Revert
            || (ending.is_ok() && pending.address_dest.is_none());
        let data = if has_data { child.output().into_data() } else { Bytes::new() };
        self.set_return_data(pending.length_dest, data)?;
        Ok(if ending.is_ok() { SUCCESS } else { FAILURE }.into())
    }

    pub(super) fn set_return_data(&mut self, length_dest: u32, data: Bytes) -> Reply {
        self.write(length_dest, &(data.len() as u32).to_le_bytes())?;
        self.state.return_data = data;
        Ok(())
    }
}
