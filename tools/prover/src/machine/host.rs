//! The hostios, but for those that reach other contracts.

use std::rc::Rc;

use super::{HostState, State, Stop};
use crate::{
    Call, Data, Log, Term,
    storage::overlay,
    term::{Binary, Function},
};

const MAX_TOPICS: u64 = 4;
/// How many facts a path may gain before the solver is asked whether it is possible.
const UNCHECKED_FACTS: usize = 3;

impl State {
    /// Its operands stay on the stack, and nothing has changed if it stops.
    pub fn hostio(
        &mut self,
        call: &Call,
        name: &str,
        operands: usize,
    ) -> Result<Option<Term>, Stop> {
        let arg = |state: &Self, at: usize| state.number(operands - 1 - at);
        let word = |state: &Self, at| state.memory.read_number(arg(state, at)?, 32);
        let account = |state: &Self| state.memory.read(arg(state, 0)?, 20);
        let is_costly = name.starts_with("storage_load") || name.ends_with("call_contract");
        if is_costly && self.facts.len() > self.checked + UNCHECKED_FACTS {
            return Err(Stop::Check);
        }
        // Most hostios write one value where their last operand points.
        let value = match name {
            "msg_sender" => call.sender,
            "msg_value" => call.value,
            "tx_origin" => call.origin,
            "contract_address" => call.contract,
            "block_coinbase" => Term::unknown("coinbase", 160),
            "block_basefee" | "tx_gas_price" | "account_balance" => Term::fresh(256),
            "account_codehash" => Term::apply(Function::CodeHash, &account(self)?, 256),
            "native_keccak256" => self.memory.read(arg(self, 0)?, arg(self, 1)?)?.keccak(),
            "storage_load_bytes32" => {
                let (key, _) = (word(self, 0)?, self.number(0)?);
                self.host_mut().effects.reads.push(key);
                let settle = |it| self.settle(it);
                let before = call.storage.load_with(key, settle);
                let flushed = overlay(&self.host.effects.writes, key, settle, before);
                overlay(&self.host.cached, key, settle, flushed)
            }
            "transient_load_bytes32" => {
                let key = word(self, 0)?;
                let earlier = call.storage.at_first(Function::Transient, key);
                overlay(&self.host.effects.transient, key, |it| self.settle(it), earlier)
            }
            _ => return self.other_hostio(call, name, operands),
        };
        self.memory.write(self.number(0)?, &Data::new([value]))?;
        Ok(None)
    }

    pub fn host_mut(&mut self) -> &mut HostState {
        Rc::make_mut(&mut self.host)
    }

    fn other_hostio(
        &mut self,
        call: &Call,
        name: &str,
        operands: usize,
    ) -> Result<Option<Term>, Stop> {
        let arg = |state: &Self, at: usize| state.number(operands - 1 - at);
        let word = |state: &Self, at| state.memory.read_number(arg(state, at)?, 32);
        let bytes = |state: &Self| state.memory.read(arg(state, 0)?, arg(state, 1)?);
        match name {
            "msg_reentrant" => return Ok(Some(Term::number(call.is_reentrant.into(), 32))),
            "block_timestamp" => return Ok(Some(call.time)),
            "block_number" => return Ok(Some(call.block)),
            "chainid" => return Ok(Some(call.chain_id)),
            "block_gas_limit" | "evm_gas_left" | "evm_ink_left" => {
                return Ok(Some(Term::fresh(64)));
            }
            "tx_ink_price" => return Ok(Some(Term::fresh(32))),
            "account_code_size" | "account_code" => return Err(self.read_code(operands)?),
            "call_contract" | "static_call_contract" => return Err(self.call_out(operands)?),
            "return_data_size" => return Ok(Some(Term::number(self.host.reply.len() as u64, 32))),
            "read_return_data" => {
                let part = self.host.reply.slice(arg(self, 1)? as usize, arg(self, 2)? as usize);
                self.memory.write(arg(self, 0)?, &part)?;
                return Ok(Some(Term::number(part.len() as u64, 32)));
            }
            "exit_early" => return Err(Stop::Exit(self.operand(0))),
            "pay_for_memory_grow" => {}
            "read_args" => self.memory.write(arg(self, 0)?, &call.data)?,
            "write_result" => self.host_mut().effects.output = bytes(self)?,
            "emit_log" => {
                let (data, topics) = (bytes(self)?, arg(self, 2)?);
                let split = 32 * topics as usize;
                if topics > MAX_TOPICS || data.len() < split {
                    return Err(Stop::Trap);
                }
                let (topics, data) = (data.slice(0, split).words(), data.slice(split, usize::MAX));
                self.host_mut().effects.logs.push(Log { topics, data });
            }
            "storage_cache_bytes32" => {
                let write = (word(self, 0)?, word(self, 1)?);
                self.host_mut().cached.push(write);
            }
            "storage_flush_cache" => {
                let host = self.host_mut();
                host.effects.writes.append(&mut host.cached);
            }
            "transient_store_bytes32" => {
                let write = (word(self, 0)?, word(self, 1)?);
                self.host_mut().effects.transient.push(write);
            }
            "math_div" | "math_mod" => {
                let op = if name == "math_div" { Binary::Div } else { Binary::Rem };
                let (value, divisor) = (word(self, 0)?, word(self, 1)?);
                let result = divisor.is_zero().choose(divisor, value.binary(op, divisor));
                self.memory.write(arg(self, 0)?, &Data::new([result]))?;
            }
            _ => return Err(Stop::Unmodelled(format!("the hostio {name} is not modelled"))),
        }
        Ok(None)
    }
}
