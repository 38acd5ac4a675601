//! One call of a program, from its entry cost to the gas that it hands back.

use alloy_primitives::Bytes;
use revm::{
    context::JournalTr,
    handler::FrameResult,
    interpreter::{CallInputs, FrameInput, Gas, InstructionResult, InterpreterResult},
};

use super::{
    Context, Ledger,
    hostios::{Host, HostState, Interrupt},
    instance::{Instance, Pause},
    meter::{to_gas, to_ink},
    programs,
};
use crate::{Activation, Inactive, Outcome, activation::ARBOS_STATE};

/// What a frame needs from revm next.
pub(super) enum Step {
    Spawn(FrameInput),
    Done(Outcome, InterpreterResult),
}

pub(super) struct ProgramFrame {
    instance: Instance,
    state: HostState,
    pages_open_before: u64,
}

impl ProgramFrame {
    /// Checks the activation and pays the entry cost.
    pub fn enter(
        context: &mut Context,
        ledger: &mut Ledger,
        call: &CallInputs,
        reentrant: bool,
    ) -> Result<Self, Outcome> {
        let (code_hash, code) = &call.known_bytecode;
        let (arbos, now) = (context.chain.version, context.block.timestamp.saturating_to());
        let journal = &mut context.journaled_state;
        let Ok(_) = journal.load_account(ARBOS_STATE);
        let Ok(record) = journal.sload(ARBOS_STATE, (*code_hash).into());
        let activation = Activation::from_word(record.data)
            .ok_or(Inactive::NotActivated)
            .and_then(|activation| activation.check_under(arbos, now))
            .map_err(Outcome::Inactive)?;
        // Only a record that was written by hand can name code that does not activate.
        let program = programs::load(context, *code_hash, code.original_bytes())
            .map_err(|_| Outcome::Inactive(Inactive::NotActivated))?;

        let recent = context.chain.note_call(&context.block, *code_hash);
        // Pages that cannot be paid for are never opened.
        let mut pages = ledger.pages;
        let page_gas = pages.add(arbos, program.shape.pages);
        let entry_gas =
            page_gas.saturating_add(program.shape.entry_gas(activation.cached || recent));
        let gas = call.gas_limit.checked_sub(entry_gas).ok_or(Outcome::OutOfGas)?;
        let pages_open_before = std::mem::replace(&mut ledger.pages, pages).open;
        ledger.ink.entry += to_ink(entry_gas);

        let state = HostState::new(call.clone(), call.input.bytes(context), to_ink(gas), reentrant);
        Ok(Self { instance: Instance::new(&program), state, pages_open_before })
    }

    pub fn start(&mut self, context: &mut Context, ledger: &mut Ledger) -> Step {
        self.run(context, ledger, Ok(self.state.calldata.len() as u64))
    }

    /// Carries on after the call or create that the program was waiting on.
    pub fn resume(
        &mut self,
        context: &mut Context,
        ledger: &mut Ledger,
        child: &FrameResult,
    ) -> Step {
        let reply = self.host(context, ledger).finish_child(child);
        self.run(context, ledger, reply)
    }

    fn run(
        &mut self,
        context: &mut Context,
        ledger: &mut Ledger,
        mut reply: Result<u64, Interrupt>,
    ) -> Step {
        loop {
            let input = match reply {
                Ok(input) => input,
                Err(Interrupt::Spawn(input)) => return Step::Spawn(input),
                Err(Interrupt::End(outcome)) => return self.exit(ledger, outcome),
            };
            let ink_before = self.state.ink;
            let pause = self.instance.run(input, &mut self.state.ink);
            ledger.ink.instructions += ink_before - self.state.ink;
            reply = match pause {
                Pause::Hostio(request) => {
                    (request.hostio.run)(&mut self.host(context, ledger), &request.args)
                }
                Pause::Ended(outcome) => Err(Interrupt::End(outcome)),
            };
        }
    }

    fn host<'a, 'db>(
        &'a mut self,
        context: &'a mut Context<'db>,
        ledger: &'a mut Ledger,
    ) -> Host<'a, 'db> {
        Host { context, ledger, memory: self.instance.memory(), state: &mut self.state }
    }

    fn exit(&mut self, ledger: &mut Ledger, outcome: Outcome) -> Step {
        ledger.pages.open = self.pages_open_before;
        let gas_limit = self.state.call.gas_limit;
        let (result, output) = match outcome {
            Outcome::Success => (InstructionResult::Return, self.state.output.clone()),
            Outcome::Revert => (InstructionResult::Revert, self.state.output.clone()),
            Outcome::Trap(_) => (InstructionResult::Revert, Bytes::new()),
            _ => return Step::failed(outcome, gas_limit),
        };
        // Output never costs less than the memory that the EVM would need for it.
        let words = output.len().div_ceil(32) as u64;
        let Some(most_left) = gas_limit.checked_sub(3 * words + words * words / 512) else {
            return Step::failed(Outcome::OutOfGas, gas_limit);
        };
        let mut gas = Gas::new(gas_limit);
        gas.set_remaining(to_gas(self.state.ink).min(most_left));
        gas.record_refund(self.state.refund);
        Step::Done(outcome, InterpreterResult::new(result, output, gas))
    }
}

impl Step {
    /// An ending that loses all the frame's gas. To a caller these all look alike.
    pub fn failed(outcome: Outcome, gas_limit: u64) -> Self {
        let gas = Gas::new_spent_with_reservoir(gas_limit, 0);
        Self::Done(outcome, InterpreterResult::new(InstructionResult::OutOfGas, Bytes::new(), gas))
    }
}
