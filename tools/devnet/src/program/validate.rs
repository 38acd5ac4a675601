//! Activation's checks on a module as a whole. Those on each function's size are in `instrument`.

use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, ExternalKind, Operator, TypeRef, ValType,
    Validator, WasmFeatures,
};

use super::{
    ActivationError,
    error::at_most,
    instrument::{GROW_HOSTIO, INJECTED_GLOBALS},
    module::Module,
    opcodes,
};
use crate::{ArbOs, runtime::hostios::HOSTIOS};

pub(crate) const HOSTIO_MODULE: &str = "vm_hooks";
pub(crate) const ENTRYPOINT: &str = "user_entrypoint";
pub(crate) const MEMORY: &str = "memory";

const PAGE_SIZE: u64 = 65_536;
const FEATURES: WasmFeatures =
    WasmFeatures::WASM1.union(WasmFeatures::SIGN_EXTENSION).union(WasmFeatures::BULK_MEMORY);

pub(super) fn validate(arbos: ArbOs, module: &Module) -> Result<(), ActivationError> {
    // Ahead of the validator, whose words for these faults are less helpful.
    check_opcodes(module)?;
    let mut features = FEATURES;
    features.set(WasmFeatures::MULTI_VALUE, arbos.has_multi_value());
    Validator::new_with_features(features).validate_all(module.wasm)?;
    check_imports(module)?;
    check_exports(module)?;
    check_limits(module)?;
    check_segments(module)
}

fn check_opcodes(module: &Module) -> Result<(), ActivationError> {
    for body in &module.bodies {
        let mut reader = body.get_operators_reader()?;
        while !reader.eof() {
            let (operator, start) = reader.read_with_offset()?;
            opcodes::price(&operator)?;
            if let Operator::CallIndirect { .. } = operator {
                // A set top bit before the final zero means that the index began earlier.
                let encoded = module.bytes(start..reader.original_position())?;
                if !matches!(encoded, [.., 0..0x80, 0]) {
                    return Err(ActivationError::TableIndex);
                }
            }
        }
    }
    Ok(())
}

fn check_imports(module: &Module) -> Result<(), ActivationError> {
    for import in &module.imports {
        let hostio = HOSTIOS.iter().find(|hostio| hostio.name == import.name);
        let (HOSTIO_MODULE, Some(hostio), TypeRef::Func(ty)) = (import.module, hostio, import.ty)
        else {
            return Err(ActivationError::UnknownImport(format!(
                "{}.{}",
                import.module, import.name
            )));
        };
        let ty = &module.types[ty as usize];
        if ty.params() != hostio.params || ty.results() != hostio.results {
            return Err(ActivationError::ImportSignature(import.name.into()));
        }
    }
    if module.memory_can_grow() && module.import_index(GROW_HOSTIO).is_none() {
        return Err(ActivationError::NoGrowHostio);
    }
    Ok(())
}

fn check_exports(module: &Module) -> Result<(), ActivationError> {
    for export in &module.exports {
        at_most(512, "bytes in an export's name", export.name.len() as u64)?;
        if export.name.starts_with("stylus") || module.import_index(export.name).is_some() {
            return Err(ActivationError::ReservedExport(export.name.into()));
        }
    }
    let find = |name, kind| module.exports.iter().find(|it| it.name == name && it.kind == kind);
    find(MEMORY, ExternalKind::Memory).ok_or(ActivationError::NoMemory)?;
    find(ENTRYPOINT, ExternalKind::Func)
        .map(|export| module.function_type(export.index))
        .filter(|ty| ty.params() == [ValType::I32] && ty.results() == [ValType::I32])
        .ok_or(ActivationError::NoEntrypoint)?;
    Ok(())
}

fn check_limits(module: &Module) -> Result<(), ActivationError> {
    at_most(128, "initial pages", module.pages())?;
    at_most(4_096, "functions", module.bodies.len() as u64)?;
    at_most(513, "imports", module.imports.len() as u64)?;
    at_most(1_024, "exports", module.exports.len() as u64 + INJECTED_GLOBALS)?;
    at_most(32_768, "globals", module.globals.len() as u64 + INJECTED_GLOBALS)?;
    at_most(128, "data segments", module.data.len() as u64)?;
    at_most(128, "element segments", module.elements.len() as u64)?;
    at_most(4_096, "table slots", table_slots(module))?;
    at_most(4_096, "bytes of element segments", module.encoded_element_bytes())
}

fn check_segments(module: &Module) -> Result<(), ActivationError> {
    for data in &module.data {
        if let DataKind::Active { offset_expr, .. } = &data.kind {
            check_fit(offset_expr, data.data.len() as u64, module.pages() * PAGE_SIZE)?;
        }
    }
    for element in &module.elements {
        if let ElementKind::Active { offset_expr, .. } = &element.kind {
            let length = match &element.items {
                ElementItems::Functions(items) => items.count(),
                ElementItems::Expressions(_, items) => items.count(),
            };
            check_fit(offset_expr, length.into(), table_slots(module))?;
        }
    }
    Ok(())
}

fn check_fit(offset: &ConstExpr, length: u64, room: u64) -> Result<(), ActivationError> {
    match offset.get_operators_reader().read()? {
        Operator::I32Const { value } if u64::from(value.cast_unsigned()) + length <= room => Ok(()),
        _ => Err(ActivationError::SegmentOutOfBounds),
    }
}

/// Without reference types a module has at most one table.
fn table_slots(module: &Module) -> u64 {
    module.tables.first().map_or(0, |table| table.ty.initial)
}
