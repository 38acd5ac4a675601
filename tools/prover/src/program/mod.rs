//! A Stylus program, decoded for the executor.

mod code;

use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
    sync::OnceLock,
};

use devnet::{Chain, ProgramCode};
use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, FuncType, Operator, Parser, Payload, TypeRef,
    ValType, ValidPayload, Validator,
};

use crate::{Error, Result, machine};
pub(crate) use code::{Instruction, Jump, Numeric};

const ENTRYPOINT: &str = "user_entrypoint";
/// A memory of 32-bit addresses has no more.
const MAX_PAGES: u64 = 65_536;

pub struct Program {
    pub(crate) deployable: ProgramCode,
    /// The code of all functions, one after another.
    pub(crate) code: Vec<Instruction>,
    /// Where each instruction is in the WASM.
    pub(crate) offsets: Vec<usize>,
    pub(crate) types: Vec<FuncType>,
    pub(crate) functions: Vec<Function>,
    pub(crate) entrypoint: usize,
    pub(crate) table: HashMap<u64, usize>,
    /// Each one's value and width.
    pub(crate) globals: Vec<(u64, u32)>,
    pub(crate) data: Vec<(u64, Vec<u8>)>,
    /// The fixed addresses that it loads from. The allocator keeps its state at some.
    pub(crate) statics: BTreeSet<u64>,
    pub(crate) pages: u64,
    pub(crate) max_pages: u64,
    /// Set once that is shown.
    pub(crate) is_safe_from_reentry: OnceLock<()>,
}

pub(crate) struct Function {
    pub ty: FuncType,
    pub body: Body,
}

pub(crate) enum Body {
    Hostio(String),
    /// With the width of each local that is no parameter.
    Code {
        code: Range<usize>,
        locals: Vec<u32>,
    },
}

impl Program {
    /// It refuses what the chain would not activate, so the rest of the crate meets nothing else.
    pub fn new(wasm: &[u8]) -> Result<Self> {
        let deployable = ProgramCode::compress(wasm)?;
        Chain::new().install_code(&deployable)?;
        let mut program = Self {
            deployable,
            code: Vec::new(),
            offsets: Vec::new(),
            types: Vec::new(),
            functions: Vec::new(),
            entrypoint: 0,
            table: HashMap::new(),
            globals: Vec::new(),
            data: Vec::new(),
            statics: BTreeSet::new(),
            pages: 0,
            max_pages: 0,
            is_safe_from_reentry: OnceLock::new(),
        };
        let mut validator = Validator::new();
        for payload in Parser::new(0).parse_all(wasm) {
            let payload = payload?;
            match validator.payload(&payload)? {
                ValidPayload::Func(function, body) => {
                    let ty = program.types[function.ty as usize].clone();
                    let validator = function.into_validator(Default::default());
                    let body = code::translate(&mut program, validator, &body)?;
                    program.functions.push(Function { ty, body });
                }
                _ => program.add(payload)?,
            }
        }
        for pair in program.code.windows(2) {
            if let [Instruction::Constant(at, _), Instruction::Load { offset, .. }] = pair {
                program.statics.insert(at + offset);
            }
        }
        machine::recognise_keccak(&mut program);
        Ok(program)
    }

    pub(crate) fn code_of(&self, function: usize) -> &[Instruction] {
        match &self.functions[function].body {
            Body::Hostio(_) => &[],
            Body::Code { code, .. } => &self.code[code.clone()],
        }
    }

    fn add(&mut self, payload: Payload) -> Result<()> {
        let unmodelled = |what: &str| Err(Error::Malformed(format!("it has {what}")));
        match payload {
            Payload::TypeSection(types) => {
                self.types = types.into_iter_err_on_gc_types().collect::<Result<_, _>>()?;
            }
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    let import = import?;
                    let TypeRef::Func(ty) = import.ty else {
                        return unmodelled("an import that is no function");
                    };
                    let (ty, body) =
                        (self.types[ty as usize].clone(), Body::Hostio(import.name.into()));
                    self.functions.push(Function { ty, body });
                }
            }
            Payload::MemorySection(memories) => {
                for memory in memories {
                    let memory = memory?;
                    (self.pages, self.max_pages) =
                        (memory.initial, memory.maximum.unwrap_or(MAX_PAGES));
                }
            }
            Payload::GlobalSection(globals) => {
                for global in globals {
                    let global = global?;
                    self.globals.push((number(&global.init_expr)?, width(global.ty.content_type)));
                }
            }
            Payload::ExportSection(exports) => {
                for export in exports {
                    let export = export?;
                    if export.name == ENTRYPOINT {
                        self.entrypoint = export.index as usize;
                    }
                }
            }
            Payload::ElementSection(elements) => {
                for element in elements {
                    let element = element?;
                    let (ElementKind::Active { offset_expr, .. }, ElementItems::Functions(items)) =
                        (element.kind, element.items)
                    else {
                        return unmodelled("an element segment that is no plain list of functions");
                    };
                    for (at, function) in (number(&offset_expr)?..).zip(items) {
                        self.table.insert(at, function? as usize);
                    }
                }
            }
            Payload::DataSection(segments) => {
                for segment in segments {
                    let segment = segment?;
                    if let DataKind::Active { offset_expr, .. } = segment.kind {
                        self.data.push((number(&offset_expr)?, segment.data.into()));
                    }
                }
            }
            Payload::StartSection { .. } => return unmodelled("a start function"),
            _ => {}
        }
        Ok(())
    }
}

pub(crate) fn width(ty: ValType) -> u32 {
    if matches!(ty, ValType::I64 | ValType::F64) { 64 } else { 32 }
}

fn number(expression: &ConstExpr) -> Result<u64> {
    match expression.get_operators_reader().read()? {
        Operator::I32Const { value } => Ok(value.cast_unsigned().into()),
        Operator::I64Const { value } => Ok(value.cast_unsigned()),
        other => Err(Error::Malformed(format!("it has {other:?} in place of a number"))),
    }
}
