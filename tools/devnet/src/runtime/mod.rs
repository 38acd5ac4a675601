//! Runs a transaction on revm, with wasmi in place of the EVM for each frame of Stylus code.
//!
//! revm opens and closes every frame, so transfers, depth, precompiles and rollback are its own.
//! A program is suspended at each hostio, so calls never deepen the native stack.

mod arbos_state;
mod frame;
pub(crate) mod hostios;
mod instance;
mod meter;
mod pages;
mod precompiles;
mod programs;
mod storage_cache;

use std::marker::PhantomData;

use alloy_primitives::Address;
use revm::{
    ExecuteEvm, Journal, MainBuilder,
    bytecode::OpCode,
    context::{BlockEnv, CfgEnv, TxEnv, result::HaltReason},
    database::{InMemoryDB, WrapDatabaseRef},
    handler::{
        EthFrame, EvmTr, FrameResult, Handler, ItemOrResult, MainnetContext,
        instructions::EthInstructions,
    },
    interpreter::{
        CallScheme, FrameInput, InterpreterAction, interpreter::EthInterpreter,
        interpreter_action::FrameInit, interpreter_types::Jumps,
    },
    primitives::hardfork::SpecId,
    state::EvmState,
};

use crate::{
    Chain, Instruction, Outcome, Receipt, Trap, TxError,
    program::{is_deployable, is_program},
};
pub(crate) use arbos_state::ArbOsState;
use frame::{ProgramFrame, Step};
use meter::InkProfile;
use pages::Pages;
use precompiles::Precompiles;

pub(crate) const SPEC: SpecId = SpecId::CANCUN;

type Db<'db> = WrapDatabaseRef<&'db InMemoryDB>;
pub(crate) type Context<'db> =
    revm::Context<BlockEnv, TxEnv, CfgEnv, Db<'db>, Journal<Db<'db>>, ArbOsState>;
type Instructions<'db> = EthInstructions<EthInterpreter, Context<'db>>;
type Evm<'db> = revm::context::Evm<Context<'db>, (), Instructions<'db>, Precompiles, EthFrame>;

/// What a transaction leaves behind, if it is kept.
pub(crate) struct Changes {
    pub accounts: EvmState,
    pub arbos: ArbOsState,
    pub last_instruction: Option<Instruction>,
}

pub(crate) fn run(
    chain: &Chain,
    cfg: CfgEnv,
    block: BlockEnv,
    tx: TxEnv,
    read_only: bool,
) -> Result<(Receipt, Changes), TxError> {
    let mut context =
        MainnetContext::new(WrapDatabaseRef(&chain.db), SPEC).with_chain(chain.arbos.clone());
    (context.cfg, context.block, context.tx) = (cfg, block, tx);
    let mut evm = context.build_mainnet().with_precompiles(Precompiles::new());
    let mut runtime = Runtime {
        read_only,
        frames: Vec::new(),
        ledger: Ledger::default(),
        traps: Vec::new(),
        outcome: None,
        last_instruction: None,
        execution_gas: 0,
        db: PhantomData,
    };
    let result = runtime.run(&mut evm)?;
    let receipt = Receipt {
        // Without a frame, the gas ran out before the first one.
        outcome: runtime.outcome.unwrap_or(Outcome::OutOfGas),
        output: result.output().cloned().unwrap_or_default(),
        gas: runtime.execution_gas,
        tx_gas: result.tx_gas_used(),
        profile: runtime.ledger.ink.in_gas(runtime.execution_gas),
        traps: runtime.traps,
        created: result.created_address(),
        logs: result.into_logs(),
    };
    let last_instruction = runtime.last_instruction;
    Ok((receipt, Changes { accounts: evm.finalize(), arbos: evm.ctx.chain, last_instruction }))
}

/// What all the programs of a transaction share.
#[derive(Default)]
pub(crate) struct Ledger {
    pages: Pages,
    ink: InkProfile,
}

/// Our side of one frame on revm's stack.
struct OpenFrame {
    /// None for a delegate call, which does not count towards re-entry.
    acts_as: Option<Address>,
    program: Option<ProgramFrame>,
}

struct Runtime<'db> {
    read_only: bool,
    frames: Vec<OpenFrame>,
    ledger: Ledger,
    traps: Vec<(Address, Trap)>,
    outcome: Option<Outcome>,
    last_instruction: Option<Instruction>,
    execution_gas: u64,
    db: PhantomData<&'db InMemoryDB>,
}

impl<'db> Handler for Runtime<'db> {
    type Evm = Evm<'db>;
    type Error = TxError;
    type HaltReason = HaltReason;

    fn run_exec_loop(
        &mut self,
        evm: &mut Evm<'db>,
        mut first: FrameInit,
    ) -> Result<FrameResult, TxError> {
        if let FrameInput::Call(call) = &mut first.frame_input {
            call.is_static = self.read_only;
        }
        let mut next = ItemOrResult::Item(first);
        loop {
            let finished = match next {
                ItemOrResult::Item(init) => match evm.frame_init(init)? {
                    ItemOrResult::Item(frame) => {
                        self.frames.push(OpenFrame::new(frame));
                        None
                    }
                    ItemOrResult::Result(result) => Some(result),
                },
                ItemOrResult::Result(result) => {
                    evm.frame_stack.pop();
                    self.frames.pop();
                    Some(result)
                }
            };
            let action = match finished {
                Some(result) if self.frames.is_empty() => return Ok(self.conclude(result)),
                child => match self.run_program(evm, child.as_ref()) {
                    Some(action) => action,
                    None => {
                        let action = run_bytecode(evm, child)?;
                        if self.frames.len() == 1 {
                            self.last_instruction = last_instruction(evm.frame_stack.get());
                        }
                        action
                    }
                },
            };
            next = evm.frame_stack.get().process_next_action::<_, TxError>(&mut evm.ctx, action)?;
        }
    }
}

impl Runtime<'_> {
    /// Starts the top frame, or resumes it with its child's result. None if it is not a program.
    fn run_program(
        &mut self,
        evm: &mut Evm,
        child: Option<&FrameResult>,
    ) -> Option<InterpreterAction> {
        let (context, frame) = (&mut evm.ctx, evm.frame_stack.get());
        let FrameInput::Call(call) = &frame.input else {
            return None;
        };
        if !is_program(context.chain.version, call.known_bytecode.1.original_byte_slice()) {
            return None;
        }
        let acting = self.frames.iter().filter(|open| open.acts_as == Some(call.target_address));
        let reentrant = acting.count() > 1;
        let program = &mut self.frames.last_mut()?.program;
        let step = if let (Some(program), Some(child)) = (program.as_mut(), child) {
            frame.interpreter.memory.free_child_context();
            program.resume(context, &mut self.ledger, child)
        } else {
            match ProgramFrame::enter(context, &mut self.ledger, call, reentrant) {
                Ok(entered) => program.insert(entered).start(context, &mut self.ledger),
                Err(outcome) => Step::failed(outcome, call.gas_limit),
            }
        };
        Some(match step {
            Step::Spawn(input) => InterpreterAction::NewFrame(input),
            Step::Done(outcome, result) => {
                if let Outcome::Trap(trap) = &outcome {
                    self.traps.push((call.bytecode_address, trap.clone()));
                }
                if frame.depth == 0 {
                    self.outcome = Some(outcome);
                }
                InterpreterAction::Return(result)
            }
        })
    }

    fn conclude(&mut self, result: FrameResult) -> FrameResult {
        self.outcome.get_or_insert_with(|| result.instruction_result().into());
        self.execution_gas = result.gas().limit() - gas_handed_back(&result);
        result
    }
}

impl OpenFrame {
    fn new(frame: &EthFrame) -> Self {
        let delegated = matches!(&frame.input, FrameInput::Call(call)
            if matches!(call.scheme, CallScheme::DelegateCall | CallScheme::CallCode));
        let acts_as = (!delegated).then_some(frame.interpreter.input.target_address);
        Self { acts_as, program: None }
    }
}

fn run_bytecode(evm: &mut Evm, child: Option<FrameResult>) -> Result<InterpreterAction, TxError> {
    let frame = evm.frame_stack.get();
    if let Some(child) = child {
        frame.return_result::<_, TxError>(&mut evm.ctx, child)?;
    }
    let (instructions, prices) = (evm.instruction.instruction_table(), evm.instruction.gas_table());
    let action = frame.interpreter.run_plain(instructions, prices, &mut evm.ctx);
    if let InterpreterAction::Return(result) = &action {
        // Programs and their fragments are the only code that may be deployed with a leading 0xEF.
        evm.ctx.cfg.disable_eip3541 = is_deployable(evm.ctx.chain.version, &result.output);
    }
    Ok(action)
}

fn last_instruction(frame: &EthFrame) -> Option<Instruction> {
    let (code, stack) = (&frame.interpreter.bytecode, &frame.interpreter.stack);
    let opcode = *code.original_byte_slice().get(code.pc().checked_sub(1)?)?;
    let inputs = OpCode::new(opcode).map_or(0, |known| known.inputs());
    Some(Instruction { opcode, inputs, stack_len: stack.len() })
}

fn gas_handed_back(result: &FrameResult) -> u64 {
    if result.instruction_result().is_ok_or_revert() { result.gas().remaining() } else { 0 }
}
