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

/// Those of a hostio, counted from the first.
pub(super) struct Operands<'a> {
    state: &'a State,
    count: usize,
}

impl Operands<'_> {
    pub fn number(&self, at: usize) -> Result<u64, Stop> {
        self.state.number(self.count - 1 - at)
    }

    /// The word that an operand points to.
    pub fn word(&self, at: usize) -> Result<Term, Stop> {
        self.state.memory.read_number(self.number(at)?, 32)
    }

    pub fn account(&self, at: usize) -> Result<Data, Stop> {
        self.state.memory.read(self.number(at)?, 20)
    }

    /// The next operand is their length.
    pub fn bytes(&self, at: usize) -> Result<Data, Stop> {
        self.state.memory.read(self.number(at)?, self.number(at + 1)?)
    }
}

impl State {
    /// Its operands stay on the stack, and nothing has changed if it stops.
    pub fn hostio(
        &mut self,
        call: &Call,
        name: &str,
        operands: usize,
    ) -> Result<Option<Term>, Stop> {
        let args = self.operands(operands);
        let is_costly = name.starts_with("storage_load") || name.ends_with("call_contract");
        if is_costly && !call.merges && self.facts.len() > self.checked + UNCHECKED_FACTS {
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
            "account_codehash" => Term::apply(Function::CodeHash, &args.account(0)?, 256),
            "native_keccak256" => args.bytes(0)?.keccak(),
            "storage_load_bytes32" => {
                let (key, _) = (args.word(0)?, args.number(1)?);
                self.host_mut().effects.reads.push(key);
                self.word(call, key)
            }
            "transient_load_bytes32" => {
                let key = args.word(0)?;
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

    /// The word of storage that the program would load.
    pub fn word(&self, call: &Call, key: Term) -> Term {
        overlay(&self.host.cached, key, |it| self.settle(it), self.flushed_word(call, key))
    }

    pub fn flushed_word(&self, call: &Call, key: Term) -> Term {
        let settle = |it| self.settle(it);
        overlay(&self.host.effects.writes, key, settle, call.storage.load_with(key, settle))
    }

    pub fn operands(&self, count: usize) -> Operands<'_> {
        Operands { state: self, count }
    }

    fn last_reply(&self) -> Result<&Data, Stop> {
        let reason = || {
            Stop::Unmodelled("it reads a reply after paths with different ones were joined".into())
        };
        self.host.reply.as_ref().ok_or_else(reason)
    }

    fn other_hostio(
        &mut self,
        call: &Call,
        name: &str,
        operands: usize,
    ) -> Result<Option<Term>, Stop> {
        let args = self.operands(operands);
        match name {
            "msg_reentrant" => return Ok(Some(Term::number(call.is_reentrant.into(), 32))),
            "block_timestamp" => return Ok(Some(call.time)),
            "block_number" => return Ok(Some(call.block)),
            "chainid" => return Ok(Some(call.chain_id)),
            "block_gas_limit" | "evm_gas_left" | "evm_ink_left" => {
                return Ok(Some(Term::fresh(64)));
            }
            "tx_ink_price" => return Ok(Some(Term::fresh(32))),
            "account_code_size" | "account_code" => return Err(self.read_code(call, operands)?),
            "call_contract" | "static_call_contract" => return Err(self.call_out(call, operands)?),
            "return_data_size" => {
                return Ok(Some(Term::number(self.last_reply()?.len() as u64, 32)));
            }
            "read_return_data" => {
                let part =
                    self.last_reply()?.slice(args.number(1)? as usize, args.number(2)? as usize);
                let to = args.number(0)?;
                self.memory.write(to, &part)?;
                return Ok(Some(Term::number(part.len() as u64, 32)));
            }
            "exit_early" => return Err(Stop::Exit(self.operand(0))),
            "pay_for_memory_grow" => {}
            "read_args" => self.memory.write(self.number(operands - 1)?, &call.data)?,
            "write_result" => {
                let output = args.bytes(0)?;
                self.host_mut().effects.output = output;
            }
            "emit_log" => {
                let (data, topics) = (args.bytes(0)?, args.number(2)?);
                let split = 32 * topics as usize;
                if topics > MAX_TOPICS || data.len() < split {
                    return Err(Stop::Trap);
                }
                let (topics, data) = (data.slice(0, split).words(), data.slice(split, usize::MAX));
                self.host_mut().effects.logs.push(Log { topics, data });
            }
            "storage_cache_bytes32" => {
                let write = (args.word(0)?, args.word(1)?);
                self.host_mut().cached.push(write);
            }
            "storage_flush_cache" => {
                let host = self.host_mut();
                host.effects.writes.append(&mut host.cached);
            }
            "transient_store_bytes32" => {
                let write = (args.word(0)?, args.word(1)?);
                self.host_mut().effects.transient.push(write);
            }
            "math_div" | "math_mod" => {
                let op = if name == "math_div" { Binary::Div } else { Binary::Rem };
                let (value, divisor) = (args.word(0)?, args.word(1)?);
                let result = divisor.is_zero().choose(divisor, value.binary(op, divisor));
                self.memory.write(self.number(operands - 1)?, &Data::new([result]))?;
            }
            _ => return Err(Stop::Unmodelled(format!("the hostio {name} is not modelled"))),
        }
        Ok(None)
    }
}
