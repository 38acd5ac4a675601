//! Turns the compiler's output into a small module in the form that Nitro activates.

use alloy_primitives::B256;
use devnet::ProgramCode;
use wasm_encoder::{
    ExportSection, Module,
    reencode::{self, Reencode},
};
use wasmparser::{CustomSectionReader, Export, ExternalKind, Parser};

use crate::{Result, compress, standard::with_project_hash, wasm_opt::Table};

/// The compiler's output, and all else that the deployed code depends on.
pub struct Compiled {
    pub wasm: Vec<u8>,
    pub table: Option<Table>,
    /// None in the tuned build, which need not agree with cargo-stylus.
    pub project_hash: Option<B256>,
}

impl Compiled {
    /// The module that is deployed.
    pub fn module(&self) -> Result<Vec<u8>> {
        // Nothing reads the two globals that the linker exports, and every call pays for each.
        let globals = self.project_hash.is_some();
        // cargo-stylus shows `wasm-opt` the custom sections, whose list of features it then enables.
        let mut wasm = reencode(&self.wasm, Kept { globals, custom_sections: globals })?;
        if let Some(table) = &self.table {
            wasm = table.optimise(&wasm)?;
        }
        let wasm = reencode(&wasm, Kept { globals, custom_sections: false })?;
        Ok(match self.project_hash {
            Some(hash) => with_project_hash(&wasm, hash),
            None => wasm,
        })
    }

    pub fn finish(&self) -> Result<ProgramCode> {
        compress(&self.module()?)
    }
}

struct Kept {
    globals: bool,
    custom_sections: bool,
}

/// Writes each number in its shortest form: Nitro refuses the padded table index that rustc leaves
/// in `call_indirect`.
fn reencode(wasm: &[u8], mut kept: Kept) -> Result<Vec<u8>> {
    let mut module = Module::new();
    kept.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

impl Reencode for Kept {
    type Error = std::convert::Infallible;

    fn parse_custom_section(
        &mut self,
        module: &mut Module,
        section: CustomSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        if self.custom_sections {
            module.section(&self.custom_section(section)?);
        }
        Ok(())
    }

    fn parse_export(
        &mut self,
        exports: &mut ExportSection,
        export: Export<'_>,
    ) -> Result<(), reencode::Error> {
        match export.kind {
            ExternalKind::Global if !self.globals => Ok(()),
            _ => reencode::utils::parse_export(self, exports, export),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, without_project_hash};

    fn finished(wasm: Vec<u8>, project_hash: Option<B256>) -> Result<Vec<u8>> {
        Compiled { wasm, table: None, project_hash }.module()
    }

    #[test]
    fn custom_sections_are_dropped_and_in_the_tuned_build_the_exports_of_globals_too() {
        let module = |extra| {
            let text = format!(
                r#"(module (memory (export "memory") 1) (global i32 (i32.const 1))
                     (data (i32.const 8) "kept") {extra})"#
            );
            wat::parse_str(text).unwrap()
        };
        let compiled = module(r#"(@custom "producers" "x") (export "end" (global 0))"#);
        assert_eq!(finished(compiled.clone(), None).unwrap(), module(""));
        let standard = finished(compiled, Some(B256::repeat_byte(7))).unwrap();
        assert_eq!(without_project_hash(&standard), module(r#"(export "end" (global 0))"#));
        assert!(standard.ends_with(&[7; 32]));
    }

    #[test]
    fn what_is_not_wasm_is_refused() {
        assert!(matches!(finished(b"not a module".into(), None), Err(Error::Malformed(_))));
    }
}
