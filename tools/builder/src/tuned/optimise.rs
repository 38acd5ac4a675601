//! Turns the compiler's output into a small module in the form that Nitro activates.

use wasm_encoder::{
    ExportSection, Module,
    reencode::{self, Reencode},
};
use wasmparser::{CustomSectionReader, Export, ExternalKind, Parser};

use crate::{Result, cache::Cache, files, npm::BINARYEN, process};

// Never add `--traps-never-happen`: a panic is a trap here, so it would delete bounds checks.
const WASM_OPT_FLAGS: &[&str] = &[
    "-Oz",
    "--converge",
    "--mvp-features",
    "--enable-sign-ext",
    // Plain `--enable-bulk-memory` adds a data-count section, which Nitro refuses.
    "--enable-bulk-memory-opt",
];

/// Runs `wasm-opt`, unless it has seen this module before.
pub fn optimise(compiled: &[u8]) -> Result<Vec<u8>> {
    // Stripped first, or `wasm-opt` would enable the features that a custom section lists.
    let stripped = reencode(compiled)?;
    let recipe = format!("{} {}", BINARYEN.spec(), WASM_OPT_FLAGS.join(" "));
    let optimised = Cache::open()?.remember(&[recipe.as_bytes(), &stripped], || {
        let mut wasm_opt = BINARYEN.command("bin/wasm-opt")?;
        let folder = files::scratch()?;
        let (input, output) = (folder.path().join("in.wasm"), folder.path().join("out.wasm"));
        files::write(&input, &stripped)?;
        process::run(wasm_opt.arg(&input).args(WASM_OPT_FLAGS).arg("-o").arg(&output))?;
        files::read(&output)
    })?;
    reencode(&optimised)
}

/// Drops what no call needs, and writes each number in its shortest form: Nitro refuses the padded
/// table index that rustc leaves in `call_indirect`.
fn reencode(wasm: &[u8]) -> Result<Vec<u8>> {
    let mut module = Module::new();
    Stripper.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

struct Stripper;

impl Reencode for Stripper {
    type Error = std::convert::Infallible;

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        Ok(())
    }

    /// The linker exports two globals that nothing reads, and every call pays for each global.
    fn parse_export(
        &mut self,
        exports: &mut ExportSection,
        export: Export<'_>,
    ) -> Result<(), reencode::Error> {
        match export.kind {
            ExternalKind::Global => Ok(()),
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
            reencode(&module(r#"(@custom "producers" "x") (export "end" (global 0))"#)).unwrap(),
            module("")
        );
    }

    #[test]
    fn what_is_not_wasm_is_refused() {
        assert!(matches!(optimise(b"not a module"), Err(Error::Malformed(_))));
    }
}
