//! Rewrites a validated module so that it counts its own ink and stack space.

use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, ExportKind, ExportSection, GlobalSection, GlobalType,
    InstructionSink, RawSection, SectionId, ValType,
    reencode::{Reencode, RoundtripReencoder},
};
use wasmparser::{BinaryReader, FunctionBody, Operator, OperatorsReader};

use super::{ActivationError, error::at_most, frame_size::frame_size, module::Module, opcodes};

// Programs may not export names that start with `stylus`, so these cannot collide.
pub(crate) const INK_EXPORT: &str = "stylus_ink";
pub(crate) const FAULT_EXPORT: &str = "stylus_fault";

/// The import through which injected code pays for new memory.
pub(super) const GROW_HOSTIO: &str = "pay_for_memory_grow";
pub(super) const INJECTED_GLOBALS: u64 = 4;
pub(super) const STACK_WORDS: i32 = 22_000;

const SEGMENT_INK: u64 = 2_450;
const INK_PER_INDIRECT_PARAMETER: u64 = 650;
const INK_PER_BULK_BYTE: i64 = 100;

/// What injected code stores before it traps, to tell its traps from the program's own.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    OutOfInk = 1,
    OutOfStack = 2,
}

/// Returns the new module, and the number of its opcodes.
pub(super) fn instrument(module: &Module) -> Result<(Vec<u8>, u64), ActivationError> {
    const GLOBAL: u8 = SectionId::Global as u8;
    const EXPORT: u8 = SectionId::Export as u8;
    const CODE: u8 = SectionId::Code as u8;

    let injector = Injector::new(module);
    let (code, opcodes) = injector.code()?;
    let mut output = wasm_encoder::Module::new();
    for &(id, data) in &module.sections {
        match id {
            // A module may lack globals, but never exports, which come right after them.
            GLOBAL => continue,
            EXPORT => output.section(&injector.globals()?).section(&injector.exports()?),
            CODE => output.section(&code),
            _ => output.section(&RawSection { id, data }),
        };
    }
    Ok((output.finish(), opcodes))
}

/// Knows the indices of the injected globals.
struct Injector<'a> {
    module: &'a Module<'a>,
    ink: u32,
    fault: u32,
    scratch: u32,
    stack_left: u32,
}

impl<'a> Injector<'a> {
    fn new(module: &'a Module<'a>) -> Self {
        let first = module.globals.len() as u32;
        Self { module, ink: first, fault: first + 1, scratch: first + 2, stack_left: first + 3 }
    }

    fn globals(&self) -> Result<GlobalSection, ActivationError> {
        let mut globals = GlobalSection::new();
        for global in &self.module.globals {
            RoundtripReencoder.parse_global(&mut globals, global.clone())?;
        }
        let mutable = |val_type| GlobalType { val_type, mutable: true, shared: false };
        globals
            .global(mutable(ValType::I64), &ConstExpr::i64_const(0))
            .global(mutable(ValType::I32), &ConstExpr::i32_const(0))
            .global(mutable(ValType::I32), &ConstExpr::i32_const(0))
            .global(mutable(ValType::I32), &ConstExpr::i32_const(STACK_WORDS));
        Ok(globals)
    }

    fn exports(&self) -> Result<ExportSection, ActivationError> {
        let mut exports = ExportSection::new();
        for export in &self.module.exports {
            RoundtripReencoder.parse_export(&mut exports, *export)?;
        }
        exports.export(INK_EXPORT, ExportKind::Global, self.ink);
        exports.export(FAULT_EXPORT, ExportKind::Global, self.fault);
        Ok(exports)
    }

    fn code(&self) -> Result<(CodeSection, u64), ActivationError> {
        let (mut code, mut all_opcodes) = (CodeSection::new(), 0);
        for body in &self.module.bodies {
            let (body, opcodes) = self.body(body)?;
            code.raw(&body);
            all_opcodes += opcodes;
        }
        Ok((code, all_opcodes))
    }

    fn body(&self, body: &FunctionBody) -> Result<(Vec<u8>, u64), ActivationError> {
        let frame_size = frame_size(self.module, body)? as i32;
        let mut reader = body.get_operators_reader()?;
        let locals = self.module.bytes(body.range().start..reader.original_position())?;

        let mut code = Vec::new();
        self.take_stack(&mut code, frame_size);
        let (mut segment, mut segment_ink) = (Vec::new(), SEGMENT_INK);
        while !reader.eof() {
            let (operator, start) = reader.read_with_offset()?;
            match operator {
                Operator::MemoryCopy { .. } | Operator::MemoryFill { .. } => {
                    self.charge_for_length(&mut segment);
                }
                Operator::MemoryGrow { .. } => self.pay_for_growth(&mut segment),
                Operator::Return => self.return_stack(&mut segment, frame_size),
                Operator::End if reader.eof() => self.return_stack(&mut segment, frame_size),
                _ => {}
            }
            segment.extend(self.module.bytes(start..reader.original_position())?);
            segment_ink = segment_ink.saturating_add(self.ink_of(&operator)?);
            if opcodes::ends_segment(&operator) {
                self.charge(&mut code, |sink| {
                    sink.i64_const(segment_ink.cast_signed());
                });
                code.append(&mut segment);
                segment_ink = SEGMENT_INK;
            }
        }
        let opcodes = OperatorsReader::new(BinaryReader::new(&code, 0)).into_iter().count();
        at_most(65_536, "opcodes in a metered function", opcodes as u64)?;
        Ok(([locals, &code].concat(), opcodes as u64))
    }

    fn ink_of(&self, operator: &Operator) -> Result<u64, ActivationError> {
        let parameters = match *operator {
            Operator::CallIndirect { type_index, .. } => {
                self.module.types[type_index as usize].params().len() as u64
            }
            _ => 0,
        };
        Ok(opcodes::price(operator)?.ink + INK_PER_INDIRECT_PARAMETER * parameters)
    }

    fn charge(&self, code: &mut Vec<u8>, push_cost: impl Fn(&mut InstructionSink)) {
        let sink = &mut InstructionSink::new(code);
        push_cost(sink.global_get(self.ink));
        self.trap_if(sink.i64_lt_u(), Fault::OutOfInk);
        push_cost(sink.global_get(self.ink));
        sink.i64_sub().global_set(self.ink);
    }

    fn charge_for_length(&self, code: &mut Vec<u8>) {
        InstructionSink::new(code).global_set(self.scratch).global_get(self.scratch);
        self.charge(code, |sink| {
            sink.global_get(self.scratch).i64_extend_i32_u().i64_const(INK_PER_BULK_BYTE).i64_mul();
        });
    }

    fn pay_for_growth(&self, code: &mut Vec<u8>) {
        let hostio = self.module.import_index(GROW_HOSTIO);
        if let Some(hostio) = hostio.filter(|_| self.module.memory_can_grow()) {
            let mut sink = InstructionSink::new(code);
            sink.global_set(self.scratch).global_get(self.scratch);
            sink.global_get(self.scratch).call(hostio);
        }
    }

    fn take_stack(&self, code: &mut Vec<u8>, words: i32) {
        let sink = &mut InstructionSink::new(code);
        sink.global_get(self.stack_left).i32_const(words).i32_le_u();
        self.trap_if(sink, Fault::OutOfStack);
        sink.global_get(self.stack_left).i32_const(words).i32_sub().global_set(self.stack_left);
    }

    fn return_stack(&self, code: &mut Vec<u8>, words: i32) {
        let mut sink = InstructionSink::new(code);
        sink.global_get(self.stack_left).i32_const(words).i32_add().global_set(self.stack_left);
    }

    fn trap_if(&self, sink: &mut InstructionSink, fault: Fault) {
        sink.if_(BlockType::Empty)
            .i32_const(fault as i32)
            .global_set(self.fault)
            .unreachable()
            .end();
    }
}
