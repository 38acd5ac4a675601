//! What each instruction does to one path.

use std::rc::Rc;

use super::{Facts, Frame, HostState, Memory, State, Stop, value::Value};
use crate::{
    Call, Data, Effects, Program, Term,
    program::{Body, Instruction, Jump, Numeric},
};

const MAX_DEPTH: usize = 1_000;
/// Twice what a chain allows.
const MAX_PAGES: u64 = 256;
const MAX_TABLE: u64 = 256;

impl State {
    /// At the start of a function that takes one number.
    pub fn new(
        program: &Program,
        function: usize,
        argument: Term,
        given: Term,
    ) -> Result<Self, Stop> {
        let mut facts = Facts::default();
        facts.add(given);
        facts.tidy(0);
        let mut state = Self {
            at: 0,
            frames: Vec::new(),
            stack: vec![argument.into()],
            globals: program.globals.iter().map(|it| Value::Known(it.0, it.1)).collect(),
            memory: Memory::of(program)?,
            checked: facts.len(),
            facts,
            host: Rc::new(HostState {
                effects: Effects::default(),
                cached: Vec::new(),
                reply: Some(Data::default()),
            }),
            partings: Vec::new(),
            branches: Vec::new(),
            loops: Vec::new(),
        };
        state.enter(program, function)?;
        Ok(state)
    }

    /// Why a path that may yet be merged must wait before its next instruction.
    pub fn reason_to_wait(&self, program: &Program) -> Option<Stop> {
        match &program.code[self.at] {
            Instruction::Return if self.frames.len() == 1 => Some(Stop::Effect),
            Instruction::Return => Some(Stop::Pause),
            // So that paths in a loop stay in the same turn of it.
            Instruction::Jump(jump) | Instruction::JumpIf(jump) if jump.to <= self.at => {
                Some(Stop::Pause)
            }
            _ => self.addresses(program).map(|_| Stop::Effect),
        }
    }

    /// If the next instruction has an effect, the operands that it needs as numbers.
    pub fn addresses(&self, program: &Program) -> Option<&[Value]> {
        let top = |count: usize| &self.stack[self.stack.len() - count..];
        match &program.code[self.at] {
            Instruction::Store { .. } => Some(&top(2)[..1]),
            Instruction::GlobalSet(_)
            | Instruction::MemoryGrow
            | Instruction::Permute(_)
            | Instruction::CallIndirect(_) => Some(top(1)),
            Instruction::MemoryCopy | Instruction::MemoryFill => Some(top(3)),
            Instruction::Call(function) => {
                let function = &program.functions[*function];
                matches!(function.body, Body::Hostio(_)).then(|| top(function.ty.params().len()))
            }
            _ => None,
        }
    }

    pub fn step(&mut self, program: &Program, call: &Call) -> Result<(), Stop> {
        let base = self.frame().base;
        match &program.code[self.at] {
            Instruction::Unreachable => return Err(Stop::Trap),
            Instruction::Unmodelled(name) => {
                return Err(Stop::Unmodelled(format!("the instruction {name} is not modelled")));
            }
            Instruction::Jump(jump) => return self.jump(jump),
            instruction @ (Instruction::JumpIf(jump) | Instruction::JumpUnless(jump)) => {
                let is_set = match self.operand(0) {
                    Value::Known(bits, _) => bits != 0,
                    Value::Open(term) => self.decide(term.is_set())?,
                };
                self.pop();
                if is_set == matches!(instruction, Instruction::JumpIf(_)) {
                    return self.jump(jump);
                }
            }
            Instruction::JumpTable(jumps) => {
                let jump = &jumps[self.case(jumps.len() - 1)?];
                self.pop();
                return self.jump(jump);
            }
            Instruction::Return if self.frames.len() == 1 => {
                return Err(Stop::Exit(self.operand(0)));
            }
            Instruction::Return => {
                let Frame { caller, results, .. } = self.frame();
                self.jump(&Jump { to: caller, height: 0, keep: results, loop_end: None })?;
                self.frames.pop();
                self.leave_loops();
            }
            Instruction::Call(function) => return self.call(program, call, *function),
            Instruction::CallIndirect(ty) => {
                let function = *program.table.get(&self.number(0)?).ok_or(Stop::Trap)?;
                if program.functions[function].ty != program.types[*ty] {
                    return Err(Stop::Trap);
                }
                self.pop();
                return self.enter(program, function);
            }
            Instruction::Permute(function) => {
                if !self.permute()? {
                    return self.enter(program, *function);
                }
            }
            Instruction::Drop => _ = self.pop(),
            Instruction::Select => {
                let (condition, otherwise, then) = (self.pop(), self.pop(), self.pop());
                self.stack.push(match condition {
                    Value::Known(0, _) => otherwise,
                    Value::Known(..) => then,
                    Value::Open(term) => {
                        self.settle(term.is_set()).choose(then.term(), otherwise.term()).into()
                    }
                });
            }
            Instruction::LocalGet(index) => self.stack.push(self.stack[base + index]),
            Instruction::LocalSet(index) => self.stack[base + index] = self.pop(),
            Instruction::LocalTee(index) => self.stack[base + index] = self.operand(0),
            Instruction::GlobalGet(index) => self.stack.push(self.globals[*index]),
            Instruction::GlobalSet(index) => self.globals[*index] = self.pop(),
            &Instruction::Load { offset, bytes, width, is_signed } => {
                let loaded = match self.load(offset, bytes)? {
                    Value::Known(bits, _) if !is_signed => Value::Known(bits, width),
                    loaded if is_signed => loaded.term().sign_extend(width).into(),
                    loaded => loaded.term().resize(width).into(),
                };
                self.replace(1, Some(loaded));
            }
            &Instruction::Store { offset, bytes } => {
                self.memory.store(self.number(1)? + offset, bytes, self.operand(0))?;
                self.replace(2, None);
            }
            Instruction::MemorySize => self.stack.push(Value::Known(self.memory.pages(), 32)),
            Instruction::MemoryGrow => {
                let (added, pages) = (self.number(0)?, self.memory.pages());
                let fits = pages + added <= program.max_pages;
                if fits && pages + added > MAX_PAGES {
                    return Err(Stop::Unmodelled(format!("it asks for over {MAX_PAGES} pages")));
                }
                self.memory.grow(if fits { added } else { 0 });
                self.replace(1, Some(Value::new(if fits { pages } else { u64::MAX }, 32)));
            }
            Instruction::MemoryCopy => {
                self.memory.copy(self.number(2)?, self.number(1)?, self.number(0)?)?;
                self.replace(3, None);
            }
            Instruction::MemoryFill => {
                self.memory.fill(self.number(2)?, self.operand(1), self.number(0)?)?;
                self.replace(3, None);
            }
            &Instruction::Constant(bits, width) => self.stack.push(Value::Known(bits, width)),
            &Instruction::Numeric(op) => self.calculate(op)?,
        }
        self.at += 1;
        Ok(())
    }

    /// Counted from the top of the stack.
    pub fn operand(&self, depth: usize) -> Value {
        self.stack[self.stack.len() - 1 - depth]
    }

    pub fn number(&self, depth: usize) -> Result<u64, Stop> {
        match self.operand(depth) {
            Value::Known(bits, _) => Ok(bits),
            Value::Open(term) => Err(Stop::Number(term)),
        }
    }

    /// Takes an instruction's operands, and leaves its result.
    pub fn replace(&mut self, operands: usize, result: Option<Value>) {
        self.stack.truncate(self.stack.len() - operands);
        self.stack.extend(result);
    }

    /// The condition, or its truth if the path knows it.
    pub fn settle(&self, condition: Term) -> Term {
        self.facts.decide(condition).map_or(condition, Term::truth)
    }

    pub fn decide(&self, condition: Term) -> Result<bool, Stop> {
        self.facts.decide(condition).ok_or(Stop::Branch(condition))
    }

    /// From the address on top of the stack, which may be any of a few, as in a table of hex digits.
    fn load(&self, offset: u64, bytes: u32) -> Result<Value, Stop> {
        let address = match self.operand(0) {
            Value::Known(address, _) => return self.memory.load(address + offset, bytes),
            Value::Open(address) => address,
        };
        let [first, last] = address.interval().map(|end| end.to::<u64>());
        let entry = |at| self.memory.load(at + offset, bytes).map_err(|_| Stop::Number(address));
        if bytes > 1 || last - first >= MAX_TABLE {
            return Err(Stop::Number(address));
        }
        let mut loaded = entry(last)?.term();
        for at in first..last {
            loaded = address.equals(Term::number(at, 32)).choose(entry(at)?.term(), loaded);
        }
        Ok(loaded.into())
    }

    fn calculate(&mut self, op: Numeric) -> Result<(), Stop> {
        let operands = if op.is_unary() { 1 } else { 2 };
        let (left, right) = (self.operand(operands - 1), self.operand(0));
        if let Some(traps) = op.trap(left, right)
            && self.decide(traps)?
        {
            return Err(Stop::Trap);
        }
        self.replace(operands, Some(op.on(left, right)));
        Ok(())
    }

    /// Which entry of a jump table the top of the stack selects.
    fn case(&self, default: usize) -> Result<usize, Stop> {
        let index = match self.operand(0) {
            Value::Known(index, _) => return Ok(default.min(index as usize)),
            Value::Open(index) => index,
        };
        for case in 0..default {
            if self.decide(index.equals(Term::number(case as u64, 32)))? {
                return Ok(case);
            }
        }
        Ok(default)
    }

    fn call(&mut self, program: &Program, call: &Call, function: usize) -> Result<(), Stop> {
        let Body::Hostio(name) = &program.functions[function].body else {
            return self.enter(program, function);
        };
        let operands = program.functions[function].ty.params().len();
        let result = self.hostio(call, name, operands)?;
        self.replace(operands, result.map(Value::from));
        self.at += 1;
        Ok(())
    }

    fn enter(&mut self, program: &Program, function: usize) -> Result<(), Stop> {
        let function = &program.functions[function];
        let Body::Code { code, locals } = &function.body else {
            return Err(Stop::Unmodelled("a hostio is called through a table".into()));
        };
        if self.frames.len() == MAX_DEPTH {
            return Err(Stop::Unmodelled(format!("calls nest over {MAX_DEPTH} deep")));
        }
        let base = self.stack.len() - function.ty.params().len();
        self.frames.push(Frame { caller: self.at, base, results: function.ty.results().len() });
        self.stack.extend(locals.iter().map(|width| Value::Known(0, *width)));
        self.at = code.start;
        Ok(())
    }

    fn jump(&mut self, jump: &Jump) -> Result<(), Stop> {
        let (from, to) = (self.frame().base + jump.height, self.stack.len() - jump.keep);
        self.stack.drain(from..to);
        if let Some(end) = jump.loop_end {
            self.turn(jump.to, end);
        }
        self.at = jump.to;
        Ok(())
    }

    fn frame(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().expect("the code was validated")
    }
}
