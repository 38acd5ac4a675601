//! What the Arbitrum precompiles share: the guards on a call, and the activation records.

use alloy_primitives::{Address, B256, Bytes, Log};
use alloy_sol_types::{Revert, SolError, SolEvent};
use revm::{
    context::JournalTr,
    interpreter::{CallInputs, Gas, InstructionResult, InterpreterResult},
};

use crate::{
    Activation, ArbOs, Inactive,
    activation::ARBOS_STATE,
    arbos::ArbWasm::{ProgramExpired, ProgramNeedsUpgrade, ProgramNotActivated},
    runtime::Context,
};

/// A flat price for any call: that of one read of ArbOS's storage.
const CALL_GAS: u64 = 800;

/// How a precompile fails.
pub(super) enum Failure {
    /// A Solidity error, which hands the unused gas back.
    Revert(Bytes),
    /// A revert that loses all the gas.
    Burn(Bytes),
    OutOfGas,
}

impl Failure {
    /// Nitro's answer to a call that breaks the ABI.
    pub const MISUSE: Self = Self::Burn(Bytes::new());
}

impl<E: SolError> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::Revert(error.abi_encode().into())
    }
}

/// ABI-encoded return data.
pub(super) type Reply = Result<Vec<u8>, Failure>;

pub(super) struct Frame<'a, 'db> {
    pub context: &'a mut Context<'db>,
    pub call: &'a CallInputs,
    gas_left: u64,
}

impl<'a, 'db> Frame<'a, 'db> {
    pub fn run(
        context: &'a mut Context<'db>,
        call: &'a CallInputs,
        precompile: fn(&mut Frame, &[u8]) -> Reply,
    ) -> InterpreterResult {
        let calldata = call.input.bytes(context);
        let mut frame = Self { context, call, gas_left: call.gas_limit };
        let reply = frame.enter().and_then(|()| precompile(&mut frame, &calldata));
        let (result, output, gas_left) = match reply {
            Ok(output) => (InstructionResult::Return, output.into(), frame.gas_left),
            Err(Failure::Revert(output)) => (InstructionResult::Revert, output, frame.gas_left),
            Err(Failure::Burn(output)) => (InstructionResult::Revert, output, 0),
            Err(Failure::OutOfGas) => (InstructionResult::PrecompileOOG, Bytes::new(), 0),
        };
        let mut gas = Gas::new(call.gas_limit);
        gas.set_remaining(gas_left);
        InterpreterResult::new(result, output, gas)
    }

    fn enter(&mut self) -> Result<(), Failure> {
        // A delegate call would lend the precompile another account's caller and value.
        require(self.call.target_address == self.call.bytecode_address)?;
        self.charge(CALL_GAS)
    }

    pub fn charge(&mut self, gas: u64) -> Result<(), Failure> {
        self.gas_left = self.gas_left.checked_sub(gas).ok_or(Failure::OutOfGas)?;
        Ok(())
    }

    /// An error of the node's own. Whoever sent the transaction reads it, and a contract cannot.
    pub fn node_error(&self, words: String) -> Failure {
        let is_outermost = self.context.journaled_state.depth() <= 1;
        Failure::Burn(
            if is_outermost { Revert::from(words).abi_encode() } else { Vec::new() }.into(),
        )
    }

    pub fn arbos(&self) -> ArbOs {
        self.context.chain.version
    }

    pub fn now(&self) -> u64 {
        self.context.block.timestamp.saturating_to()
    }

    /// An account's code hash and code.
    pub fn code(&mut self, address: Address) -> (B256, Bytes) {
        let Ok(account) = self.context.journaled_state.load_account_with_code(address);
        let code = account.info.code.as_ref().map(|code| code.original_bytes());
        (account.info.code_hash, code.unwrap_or_default())
    }

    pub fn record(&mut self, code_hash: B256) -> Option<Activation> {
        let journal = &mut self.context.journaled_state;
        let Ok(_) = journal.load_account(ARBOS_STATE);
        let Ok(word) = journal.sload(ARBOS_STATE, code_hash.into());
        Activation::from_word(word.data)
    }

    /// The record of a program that may run now.
    pub fn active_record(&mut self, code_hash: B256) -> Result<Activation, Failure> {
        let record = self.record(code_hash).ok_or(ProgramNotActivated {})?;
        record.check_under(self.arbos(), self.now()).map_err(|reason| match reason {
            Inactive::NotActivated => ProgramNotActivated {}.into(),
            Inactive::NeedsUpgrade(version) => {
                ProgramNeedsUpgrade { version, stylusVersion: self.arbos().stylus_version() }.into()
            }
            Inactive::Expired => ProgramExpired { ageInSeconds: self.age(record) }.into(),
        })
    }

    pub fn age(&self, record: Activation) -> u64 {
        self.now().saturating_sub(record.activated_at)
    }

    pub fn set_record(&mut self, code_hash: B256, record: Activation) {
        let journal = &mut self.context.journaled_state;
        let Ok(_) = journal.load_account(ARBOS_STATE);
        journal.touch_account(ARBOS_STATE);
        let Ok(_) = journal.sstore(ARBOS_STATE, code_hash.into(), record.to_word());
    }

    pub fn emit(&mut self, event: &impl SolEvent) {
        let log = Log { address: self.call.target_address, data: event.encode_log_data() };
        self.context.journaled_state.log(log);
    }
}

pub(super) fn require(proper_use: bool) -> Result<(), Failure> {
    if proper_use { Ok(()) } else { Err(Failure::MISUSE) }
}
