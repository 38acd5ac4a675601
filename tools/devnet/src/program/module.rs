//! A WASM module split into the parts that activation looks at.

use std::ops::Range;

use wasmparser::{
    Data, Element, Export, FuncType, FunctionBody, Global, Import, MemoryType, Parser, Payload,
    Table, TypeRef,
};

use super::{ActivationError, error::at_most};
use crate::ArbOs;

#[derive(Default)]
pub(super) struct Module<'a> {
    pub wasm: &'a [u8],
    /// The id and contents of each section but the custom ones, in order.
    pub sections: Vec<(u8, &'a [u8])>,
    pub types: Vec<FuncType>,
    pub imports: Vec<Import<'a>>,
    /// The type index of every function, imported ones first.
    pub functions: Vec<u32>,
    pub tables: Vec<Table<'a>>,
    pub memory: Option<MemoryType>,
    pub globals: Vec<Global<'a>>,
    pub exports: Vec<Export<'a>>,
    pub elements: Vec<Element<'a>>,
    pub bodies: Vec<FunctionBody<'a>>,
    pub data: Vec<Data<'a>>,
}

impl<'a> Module<'a> {
    /// Refuses the sections that Nitro does not know. Indices are not checked yet.
    pub fn parse(arbos: ArbOs, wasm: &'a [u8]) -> Result<Self, ActivationError> {
        at_most(arbos.max_wasm_size(), "bytes of WASM", wasm.len() as u64)?;
        if !Parser::is_core_wasm(wasm) {
            return Err(ActivationError::Invalid("it lacks the WASM header".into()));
        }
        let mut module = Self { wasm, ..Self::default() };
        for payload in Parser::new(0).parse_all(wasm) {
            module.add(payload?)?;
        }
        Ok(module)
    }

    fn add(&mut self, payload: Payload<'a>) -> Result<(), ActivationError> {
        let section = payload.as_section();
        match payload {
            Payload::TypeSection(types) => self.types = all(types.into_iter_err_on_gc_types())?,
            Payload::ImportSection(imports) => {
                self.imports = all(imports.into_imports())?;
                for import in &self.imports {
                    if let TypeRef::Func(type_index) = import.ty {
                        self.functions.push(type_index);
                    }
                }
            }
            Payload::FunctionSection(functions) => self.functions.extend(all(functions)?),
            Payload::TableSection(tables) => self.tables = all(tables)?,
            Payload::MemorySection(memories) => self.memory = all(memories)?.pop(),
            Payload::GlobalSection(globals) => self.globals = all(globals)?,
            Payload::ExportSection(exports) => self.exports = all(exports)?,
            Payload::ElementSection(elements) => self.elements = all(elements)?,
            Payload::CodeSectionEntry(body) => self.bodies.push(body),
            Payload::DataSection(data) => self.data = all(data)?,
            Payload::CodeSectionStart { .. } => {}
            Payload::CustomSection(_) => return Ok(()),
            Payload::StartSection { .. } => return Err(ActivationError::StartFunction),
            Payload::DataCountSection { .. } => return Err(ActivationError::DataCountSection),
            _ => return section.map_or(Ok(()), |(id, _)| Err(ActivationError::Section(id))),
        }
        if let Some((id, range)) = section {
            self.sections.push((id, self.bytes(range)?));
        }
        Ok(())
    }

    pub fn bytes(&self, range: Range<u64>) -> Result<&'a [u8], ActivationError> {
        let bytes = self.wasm.get(range.start as usize..range.end as usize);
        bytes.ok_or_else(|| ActivationError::Invalid("it is cut short".into()))
    }

    /// Only for a validated module.
    pub fn function_type(&self, function: u32) -> &FuncType {
        &self.types[self.functions[function as usize] as usize]
    }

    /// The function index of an import. Only for a validated module.
    pub fn import_index(&self, name: &str) -> Option<u32> {
        self.imports.iter().position(|import| import.name == name).map(|index| index as u32)
    }

    /// The parameters and results of all its own functions. Only for a validated module.
    pub fn signature_values(&self) -> u64 {
        (self.imports.len()..self.functions.len())
            .map(|function| self.function_type(function as u32))
            .map(|ty| (ty.params().len() + ty.results().len()) as u64)
            .sum()
    }

    pub fn pages(&self) -> u64 {
        self.memory.map_or(0, |memory| memory.initial)
    }

    pub fn memory_can_grow(&self) -> bool {
        self.memory.is_some_and(|memory| memory.maximum != Some(memory.initial))
    }

    pub fn encoded_element_bytes(&self) -> u64 {
        self.elements.iter().map(|element| element.range.end - element.range.start).sum()
    }

    pub fn encoded_data_bytes(&self) -> u64 {
        self.data.iter().map(|data| data.range.end - data.range.start).sum()
    }
}

fn all<T>(items: impl IntoIterator<Item = wasmparser::Result<T>>) -> wasmparser::Result<Vec<T>> {
    items.into_iter().collect()
}
