//! The parts of an activation's price that grow with the program.

use alloy_primitives::U256;

use super::module::Module;

const GAS_PER_MICROSECOND: u64 = 28;
/// In wei, for a byte of machine code.
const LEAST_BYTE_PRICE: u64 = 82_928_201;
/// The backlog, in bytes, that multiplies that price by e.
const INERTIA: u64 = 21_360_419;
const BIPS: u64 = 10_000;

#[derive(Clone, Copy)]
pub(crate) struct Price {
    /// For the time that compiling it takes.
    pub gas: u64,
    /// For the machine code that nodes must keep, if no other was activated lately.
    pub data_fee: U256,
}

impl Price {
    /// `opcodes` counts the injected ones too.
    pub(super) fn of(module: &Module, opcodes: u64) -> Self {
        let (length, functions) = (module.wasm.len() as u64, module.bodies.len() as u64);
        let data: u64 = module.data.iter().map(|segment| segment.data.len() as u64).sum();
        let microseconds = 31_733 * length / 100_000
            + 17_263 * functions / 100_000
            + 17_376 * data / 100_000
            + 17_376 * module.encoded_element_bytes() / 100_000
            + 2_217 * module.pages()
            + 535 * opcodes / 1_000;
        let machine_code = 512_000
            + 996_829 * functions / 1_000
            + 11_416 * module.signature_values() / 1_000
            + 62_628 * length / 10_000;
        let byte_price = LEAST_BYTE_PRICE * exp_in_bips(BIPS * machine_code / INERTIA) / BIPS;
        Self {
            gas: GAS_PER_MICROSECOND * microseconds,
            data_fee: U256::from(byte_price * machine_code),
        }
    }
}

/// Twelve terms of the series.
fn exp_in_bips(exponent: u64) -> u64 {
    (1..=12).rev().fold(BIPS, |sum, term| BIPS + sum * exponent / (term * BIPS))
}
