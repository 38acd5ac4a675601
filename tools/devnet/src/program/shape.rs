//! The measures of a program that set the price of entering it.

use super::{ActivationError, error::at_most, instrument::INJECTED_GLOBALS, module::Module};

const MIN_CACHED_GAS: u64 = 352;
const MIN_INIT_GAS: u64 = 8_832;

/// What activation records about a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The part of the entry cost that every call pays. Static data dominates it.
    pub c: u64,
    /// The part that only uncached calls pay. Code size dominates it.
    pub i: u64,
    /// The footprint: the memory's initial size, in pages of 64 KiB.
    pub pages: u64,
}

impl Shape {
    /// The gas for entering the program, without the price of its pages.
    #[must_use]
    pub fn entry_gas(self, cached: bool) -> u64 {
        MIN_CACHED_GAS + self.c + if cached { 0 } else { MIN_INIT_GAS + self.i }
    }

    pub(super) fn of(module: &Module) -> Result<Self, ActivationError> {
        let length = module.wasm.len() as u64;
        let functions = module.bodies.len() as u64;
        let signature_values = module.signature_values();
        let globals = module.globals.len() as u64 + INJECTED_GLOBALS;
        let segments = module.encoded_data_bytes() + module.encoded_element_bytes();
        let pages = module.pages();

        let c = 13_420 * functions / 100_000
            + 89 * signature_values / 100_000
            + 122 * length / 100_000
            + 1_628 * globals / 1_000
            + 75_244 * segments / 100_000
            + 5 * pages;
        let i =
            8_252 * functions / 1_000 + 1_059 * signature_values / 1_000 + 1_286 * length / 10_000;
        at_most(u16::MAX.into(), "units of cached entry cost", c)?;
        at_most(u16::MAX.into(), "units of initialisation cost", i)?;
        Ok(Self { c, i, pages })
    }
}
