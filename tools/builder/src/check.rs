//! What a module must satisfy before it is published.

use devnet::{ActivationError, ArbOs, ProgramCode, Shape};

/// The pages of memory that a call may open free of charge.
pub const MAX_PAGES: u64 = 2;

/// Why a module is not published.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("Nitro would refuse it: {0}")]
    Activation(#[from] ActivationError),
    #[error("its footprint is {0} pages of memory, and the limit is {MAX_PAGES}")]
    Footprint(u64),
}

/// The measures of a module that passed.
#[derive(Clone, Copy, Debug)]
pub struct Measures {
    pub wasm_bytes: usize,
    /// Compressed and prefixed. Above [`devnet::MAX_CODE_SIZE`], the program is in fragments.
    pub deployed_bytes: usize,
    pub shape: Shape,
}

pub fn check(wasm: &[u8], code: &ProgramCode, max_pages: u64) -> Result<Measures, Refusal> {
    let shape = devnet::shape(wasm)?;
    let (found, limit) = (code.fragments().len() as u64, ArbOs::default().max_fragments().into());
    if found > limit {
        return Err(ActivationError::Limit { what: "fragments", found, limit }.into());
    }
    if shape.pages > max_pages {
        return Err(Refusal::Footprint(shape.pages));
    }
    Ok(Measures { wasm_bytes: wasm.len(), deployed_bytes: code.size(), shape })
}

#[cfg(test)]
mod tests {
    use alloy_primitives::keccak256;

    use super::*;

    fn check(wasm: &[u8]) -> Result<Measures, Refusal> {
        super::check(wasm, &ProgramCode::compress(wasm)?, MAX_PAGES)
    }

    fn program(pages: u64, extra: &str) -> Vec<u8> {
        wat::parse_str(format!(
            r#"(module (memory (export "memory") {pages} {pages}) {extra}
                 (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#
        ))
        .unwrap()
    }

    #[test]
    fn two_pages_pass_and_three_do_not() {
        assert_eq!(check(&program(2, "")).unwrap().shape.pages, 2);
        assert!(matches!(check(&program(3, "")), Err(Refusal::Footprint(3))));
    }

    #[test]
    fn a_module_that_cannot_activate_is_refused() {
        let with_start = program(1, "(func $start) (start $start)");
        assert!(matches!(check(&with_start), Err(Refusal::Activation(_))));
    }

    #[test]
    fn a_program_may_take_four_fragments_and_no_more() {
        let with_noise = |words: u32| {
            let noise = (0..words).flat_map(|seed| keccak256(seed.to_be_bytes()).0);
            let noise: String = noise.map(|byte| format!("\\{byte:02x}")).collect();
            // In a custom section, since this much data would pass the limit on entry gas.
            program(1, &format!(r#"(@custom "noise" "{noise}")"#))
        };
        assert!(check(&with_noise(3_000)).unwrap().deployed_bytes > 3 * devnet::MAX_CODE_SIZE);
        let refusal = check(&with_noise(3_100)).unwrap_err().to_string();
        assert!(refusal.contains("too many fragments: 5"), "{refusal}");
    }
}
