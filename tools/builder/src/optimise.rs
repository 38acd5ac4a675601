//! Turns the compiler's output into a small module in the form that Nitro activates.

use wasm_encoder::{
    ExportSection, Module,
    reencode::{self, Reencode},
};
use wasmparser::{CustomSectionReader, Export, ExternalKind, Parser};

use crate::{Result, wasm_opt::Table};

/// What becomes of the two globals that the linker exports. Nothing reads them, and every call pays
/// for each, but cargo-stylus keeps them.
#[derive(Clone, Copy, PartialEq)]
pub enum Globals {
    Exported,
    Hidden,
}

/// Runs `wasm-opt` if there is a table for it.
pub fn optimise(compiled: &[u8], table: Option<&Table>, globals: Globals) -> Result<Vec<u8>> {
    // Stripped first, or `wasm-opt` would enable the features that a custom section lists.
    let stripped = reencode(compiled, globals)?;
    match table {
        Some(table) => reencode(&table.optimise(&stripped)?, globals),
        None => Ok(stripped),
    }
}

/// Drops what no call needs, and writes each number in its shortest form: Nitro refuses the padded
/// table index that rustc leaves in `call_indirect`.
fn reencode(wasm: &[u8], globals: Globals) -> Result<Vec<u8>> {
    let mut module = Module::new();
    Stripper(globals).parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Stripper(Globals);

impl Reencode for Stripper {
    type Error = std::convert::Infallible;

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        Ok(())
    }

    fn parse_export(
        &mut self,
        exports: &mut ExportSection,
        export: Export<'_>,
    ) -> Result<(), reencode::Error> {
        match export.kind {
            ExternalKind::Global if self.0 == Globals::Hidden => Ok(()),
            _ => reencode::utils::parse_export(self, exports, export),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    #[test]
    fn reencoding_drops_custom_sections_and_exports_of_globals() {
        let module = |extra| {
            let text = format!(
                r#"(module (memory (export "memory") 1) (global i32 (i32.const 1))
                     (data (i32.const 8) "kept") {extra})"#
            );
            wat::parse_str(text).unwrap()
        };
        assert_eq!(
            reencode(
                &module(r#"(@custom "producers" "x") (export "end" (global 0))"#),
                Globals::Hidden
            )
            .unwrap(),
            module("")
        );
    }

    #[test]
    fn what_is_not_wasm_is_refused() {
        assert!(matches!(
            optimise(b"not a module", None, Globals::Hidden),
            Err(Error::Malformed(_))
        ));
    }
}
