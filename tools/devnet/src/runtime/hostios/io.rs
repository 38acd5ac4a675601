//! Calldata, output, logs and memory growth.

use alloy_primitives::{B256, Bytes, Log};
use revm::context::JournalTr;

use super::{BASE_INK, Host, Interrupt, NODE_INK, host::Reply, read_ink, write_ink};
use crate::{Outcome, Trap, runtime::instance::outcome_of_status};

const MAX_TOPICS: u32 = 4;
const LOG_GAS: u64 = 375;
const LOG_GAS_PER_BYTE: u64 = 8;

impl Host<'_, '_> {
    pub(super) fn read_args(&mut self, dest: u32) -> Reply {
        let calldata = self.state.calldata.clone();
        self.charge(BASE_INK + write_ink(calldata.len()))?;
        self.write(dest, &calldata)
    }

    pub(super) fn write_result(&mut self, data: u32, length: u32) -> Reply {
        self.charge(BASE_INK + 2 * read_ink(length))?;
        self.state.output = self.read_bytes(data, length)?;
        Ok(())
    }

    pub(super) fn exit_early(&mut self, status: u32) -> Reply {
        Err(Interrupt::End(outcome_of_status(status)))
    }

    pub(super) fn emit_log(&mut self, data: u32, length: u32, topics: u32) -> Reply {
        self.charge(NODE_INK)?;
        if topics > MAX_TOPICS || length < 32 * topics {
            return Err(Trap::BadLog.into());
        }
        self.charge(read_ink(length))?;
        let data_length = u64::from(length - 32 * topics);
        self.charge_gas(LOG_GAS * u64::from(1 + topics) + LOG_GAS_PER_BYTE * data_length)?;
        let (topics, data) = self.read(data, length)?.split_at(32 * topics as usize);
        self.require_writable()?;
        let topics = topics.chunks(32).map(B256::from_slice).collect();
        let log = Log::new_unchecked(self.address(), topics, Bytes::copy_from_slice(data));
        self.context.journaled_state.log(log);
        Ok(())
    }

    pub(super) fn pay_for_memory_grow(&mut self, pages: u32) -> Reply {
        let arbos = self.context.chain.version;
        if arbos.has_page_limit() && pages > u16::MAX.into() {
            return Err(Interrupt::End(Outcome::OutOfGas));
        }
        match pages as u16 {
            0 => self.charge(BASE_INK),
            pages => {
                let gas = self.ledger.pages.add(arbos, pages.into());
                self.charge_gas(gas)
            }
        }
    }
}
