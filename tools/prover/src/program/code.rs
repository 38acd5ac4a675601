//! A function's body as a flat list, in which every branch names the instruction that it goes to.

use std::collections::HashMap;

use wasmparser::{
    BlockType, FrameKind, FuncValidator, FunctionBody, MemArg, Operator, ValidatorResources,
};

use super::{Body, Program, width};
use crate::Result;

#[derive(Debug)]
pub(crate) enum Instruction {
    Unreachable,
    Jump(Jump),
    JumpIf(Jump),
    JumpUnless(Jump),
    /// The last is the default.
    JumpTable(Vec<Jump>),
    Return,
    Call(usize),
    /// With the index of the type.
    CallIndirect(usize),
    /// A call to this function, which is Keccak's permutation.
    Permute(usize),
    Drop,
    Select,
    LocalGet(usize),
    LocalSet(usize),
    LocalTee(usize),
    GlobalGet(usize),
    GlobalSet(usize),
    Load {
        offset: u64,
        bytes: u32,
        width: u32,
        is_signed: bool,
    },
    Store {
        offset: u64,
        bytes: u32,
    },
    MemorySize,
    MemoryGrow,
    MemoryCopy,
    MemoryFill,
    Constant(u64, u32),
    Numeric(Numeric),
    Unmodelled(String),
}

/// The top `keep` values move down to `height`, which counts the frame's locals too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jump {
    pub to: usize,
    pub height: usize,
    pub keep: usize,
    /// If it goes back to the start of a loop, the last instruction that does.
    pub loop_end: Option<usize>,
}

/// The operands say whether it works on 32 bits or on 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numeric {
    Eqz,
    Clz,
    Ctz,
    Popcnt,
    /// Takes the low `from` bits, and widens them.
    Convert {
        from: u32,
        to: u32,
        is_signed: bool,
    },
    Eq,
    Ne,
    Lt {
        is_signed: bool,
    },
    Gt {
        is_signed: bool,
    },
    Le {
        is_signed: bool,
    },
    Ge {
        is_signed: bool,
    },
    Add,
    Sub,
    Mul,
    Div {
        is_signed: bool,
    },
    Rem {
        is_signed: bool,
    },
    And,
    Or,
    Xor,
    Shl,
    Shr {
        is_signed: bool,
    },
    Rotl,
    Rotr,
}

/// Until the body ends, a jump's `to` is an index into `places`.
#[derive(Default)]
struct Labels {
    places: Vec<usize>,
    open: Vec<Block>,
}

struct Block {
    /// Where a branch to it goes.
    label: usize,
    is_loop: bool,
    /// Where an `if` goes when its condition is zero, until its `else`.
    otherwise: Option<usize>,
}

impl Labels {
    fn add(&mut self, place: usize) -> usize {
        self.places.push(place);
        self.places.len() - 1
    }

    fn open(&mut self, here: usize, is_loop: bool, otherwise: Option<usize>) {
        let label = self.add(here);
        self.open.push(Block { label, is_loop, otherwise });
    }

    fn innermost(&mut self) -> &mut Block {
        self.open.last_mut().expect("the validator has matched the blocks")
    }

    fn reach_otherwise(&mut self, here: usize) {
        if let Some(otherwise) = self.innermost().otherwise.take() {
            self.places[otherwise] = here;
        }
    }

    fn close(&mut self, here: usize) {
        self.reach_otherwise(here);
        if let Some(Block { label, is_loop: false, .. }) = self.open.pop() {
            self.places[label] = here;
        }
    }
}

/// Appends the body to the program's code.
pub(super) fn translate(
    program: &mut Program,
    mut validator: FuncValidator<ValidatorResources>,
    body: &FunctionBody,
) -> Result<Body> {
    let (start, parameters) = (program.code.len(), validator.len_locals());
    validator.read_locals(&mut body.get_binary_reader())?;
    let frame = validator.len_locals();
    let locals = (parameters..frame).filter_map(|at| validator.get_local_type(at)).map(width);
    let (locals, frame) = (locals.collect(), frame as usize);
    let (mut labels, mut reader) = (Labels::default(), body.get_operators_reader()?);
    labels.open(start, false, None);
    while !reader.eof() {
        let (operator, offset) = reader.read_with_offset()?;
        validator.op(offset, &operator)?;
        let here = program.code.len();
        let jump = |depth: u32| {
            let block = validator.get_control_frame(depth as usize).expect("it was validated");
            let keep = match (block.block_type, block.kind == FrameKind::Loop) {
                (BlockType::Empty, _) | (BlockType::Type(_), true) => 0,
                (BlockType::Type(_), false) => 1,
                (BlockType::FuncType(ty), true) => program.types[ty as usize].params().len(),
                (BlockType::FuncType(ty), false) => program.types[ty as usize].results().len(),
            };
            let to = labels.open[labels.open.len() - 1 - depth as usize].label;
            Jump { to, height: frame + block.height, keep, loop_end: None }
        };
        let instruction = match operator {
            Operator::Nop => continue,
            Operator::Block { .. } | Operator::Loop { .. } => {
                labels.open(here, matches!(operator, Operator::Loop { .. }), None);
                continue;
            }
            Operator::If { .. } => {
                let (to, height) = (labels.add(here), validator.operand_stack_height() as usize);
                labels.open(here, false, Some(to));
                Instruction::JumpUnless(Jump {
                    to,
                    height: frame + height,
                    keep: 0,
                    loop_end: None,
                })
            }
            Operator::Else => {
                let to_the_end = jump(0);
                labels.reach_otherwise(here + 1);
                Instruction::Jump(to_the_end)
            }
            Operator::End => {
                labels.close(here);
                if !labels.open.is_empty() {
                    continue;
                }
                Instruction::Return
            }
            Operator::Br { relative_depth } => Instruction::Jump(jump(relative_depth)),
            Operator::BrIf { relative_depth } => Instruction::JumpIf(jump(relative_depth)),
            Operator::BrTable { targets } => {
                let depths = targets.targets().chain([Ok(targets.default())]);
                Instruction::JumpTable(depths.map(|it| it.map(jump)).collect::<Result<_, _>>()?)
            }
            other => plain(&other),
        };
        program.code.push(instruction);
        program.offsets.push(offset as usize);
    }
    let mut loop_ends = HashMap::new();
    for (at, instruction) in program.code.iter_mut().enumerate().skip(start).rev() {
        let jumps = match instruction {
            Instruction::Jump(it) | Instruction::JumpIf(it) | Instruction::JumpUnless(it) => {
                std::slice::from_mut(it)
            }
            Instruction::JumpTable(jumps) => jumps,
            _ => continue,
        };
        for jump in jumps {
            jump.to = labels.places[jump.to];
            jump.loop_end = (jump.to <= at).then(|| *loop_ends.entry(jump.to).or_insert(at));
        }
    }
    Ok(Body::Code { code: start..program.code.len(), locals })
}

fn plain(operator: &Operator) -> Instruction {
    use Operator::*;
    let load = |memarg: MemArg, bytes, width, is_signed| Instruction::Load {
        offset: memarg.offset,
        bytes,
        width,
        is_signed,
    };
    let store = |memarg: MemArg, bytes| Instruction::Store { offset: memarg.offset, bytes };
    match *operator {
        Unreachable => Instruction::Unreachable,
        Return => Instruction::Return,
        Call { function_index } => Instruction::Call(function_index as usize),
        CallIndirect { type_index, .. } => Instruction::CallIndirect(type_index as usize),
        Drop => Instruction::Drop,
        Select | TypedSelect { .. } => Instruction::Select,
        LocalGet { local_index } => Instruction::LocalGet(local_index as usize),
        LocalSet { local_index } => Instruction::LocalSet(local_index as usize),
        LocalTee { local_index } => Instruction::LocalTee(local_index as usize),
        GlobalGet { global_index } => Instruction::GlobalGet(global_index as usize),
        GlobalSet { global_index } => Instruction::GlobalSet(global_index as usize),
        I32Load { memarg } => load(memarg, 4, 32, false),
        I64Load { memarg } => load(memarg, 8, 64, false),
        I32Load8S { memarg } => load(memarg, 1, 32, true),
        I32Load8U { memarg } => load(memarg, 1, 32, false),
        I32Load16S { memarg } => load(memarg, 2, 32, true),
        I32Load16U { memarg } => load(memarg, 2, 32, false),
        I64Load8S { memarg } => load(memarg, 1, 64, true),
        I64Load8U { memarg } => load(memarg, 1, 64, false),
        I64Load16S { memarg } => load(memarg, 2, 64, true),
        I64Load16U { memarg } => load(memarg, 2, 64, false),
        I64Load32S { memarg } => load(memarg, 4, 64, true),
        I64Load32U { memarg } => load(memarg, 4, 64, false),
        I32Store8 { memarg } | I64Store8 { memarg } => store(memarg, 1),
        I32Store16 { memarg } | I64Store16 { memarg } => store(memarg, 2),
        I32Store { memarg } | I64Store32 { memarg } => store(memarg, 4),
        I64Store { memarg } => store(memarg, 8),
        MemorySize { .. } => Instruction::MemorySize,
        MemoryGrow { .. } => Instruction::MemoryGrow,
        MemoryCopy { .. } => Instruction::MemoryCopy,
        MemoryFill { .. } => Instruction::MemoryFill,
        I32Const { value } => Instruction::Constant(value.cast_unsigned().into(), 32),
        I64Const { value } => Instruction::Constant(value.cast_unsigned(), 64),
        _ => numeric(operator)
            .map_or_else(|| Instruction::Unmodelled(format!("{operator:?}")), Instruction::Numeric),
    }
}

fn numeric(operator: &Operator) -> Option<Numeric> {
    use {Numeric::*, Operator::*};
    let convert = |from, to, is_signed| Convert { from, to, is_signed };
    Some(match operator {
        I32Eqz | I64Eqz => Eqz,
        I32Clz | I64Clz => Clz,
        I32Ctz | I64Ctz => Ctz,
        I32Popcnt | I64Popcnt => Popcnt,
        I32WrapI64 => convert(32, 32, false),
        I64ExtendI32U => convert(32, 64, false),
        I64ExtendI32S | I64Extend32S => convert(32, 64, true),
        I32Extend8S => convert(8, 32, true),
        I32Extend16S => convert(16, 32, true),
        I64Extend8S => convert(8, 64, true),
        I64Extend16S => convert(16, 64, true),
        I32Eq | I64Eq => Eq,
        I32Ne | I64Ne => Ne,
        I32LtS | I64LtS => Lt { is_signed: true },
        I32LtU | I64LtU => Lt { is_signed: false },
        I32GtS | I64GtS => Gt { is_signed: true },
        I32GtU | I64GtU => Gt { is_signed: false },
        I32LeS | I64LeS => Le { is_signed: true },
        I32LeU | I64LeU => Le { is_signed: false },
        I32GeS | I64GeS => Ge { is_signed: true },
        I32GeU | I64GeU => Ge { is_signed: false },
        I32Add | I64Add => Add,
        I32Sub | I64Sub => Sub,
        I32Mul | I64Mul => Mul,
        I32DivS | I64DivS => Div { is_signed: true },
        I32DivU | I64DivU => Div { is_signed: false },
        I32RemS | I64RemS => Rem { is_signed: true },
        I32RemU | I64RemU => Rem { is_signed: false },
        I32And | I64And => And,
        I32Or | I64Or => Or,
        I32Xor | I64Xor => Xor,
        I32Shl | I64Shl => Shl,
        I32ShrS | I64ShrS => Shr { is_signed: true },
        I32ShrU | I64ShrU => Shr { is_signed: false },
        I32Rotl | I64Rotl => Rotl,
        I32Rotr | I64Rotr => Rotr,
        _ => return None,
    })
}
