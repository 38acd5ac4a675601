//! The reasons for which a program is refused.

/// Why Nitro would not deploy or activate a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ActivationError {
    #[error("the code does not start with the Stylus prefix")]
    NotAProgram,
    #[error("the code uses Brotli dictionary {0}; this chain knows only 0, for none")]
    Dictionary(u8),
    #[error("the code is not a Brotli stream")]
    Compression,
    #[error("the module is invalid: {0}")]
    Invalid(String),
    #[error(
        "the module has a data-count section; give wasm-opt --enable-bulk-memory-opt, not \
         --enable-bulk-memory, and set `strip = true` under [profile.release]"
    )]
    DataCountSection,
    #[error("a call_indirect's table index is not the single byte 0; re-encode the module")]
    TableIndex,
    #[error("the module has a start function")]
    StartFunction,
    #[error("the module has a section with the unsupported id {0}")]
    Section(u8),
    #[error("the module uses the unsupported opcode {0}")]
    Opcode(String),
    #[error("the import {0} is not a hostio")]
    UnknownImport(String),
    #[error("the hostio {0} is imported with the wrong signature")]
    ImportSignature(String),
    #[error("the export name {0} is reserved, or is that of an import")]
    ReservedExport(String),
    #[error("the module must export its memory as `memory`")]
    NoMemory,
    #[error("the module must export `user_entrypoint`, a function from i32 to i32")]
    NoEntrypoint,
    #[error("the memory can grow, so the module must import `pay_for_memory_grow`")]
    NoGrowHostio,
    #[error("a data or element segment lies out of bounds")]
    SegmentOutOfBounds,
    #[error("too many {what}: {found}, and the limit is {limit}")]
    Limit { what: &'static str, found: u64, limit: u64 },
}

impl From<wasmparser::BinaryReaderError> for ActivationError {
    fn from(error: wasmparser::BinaryReaderError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl From<wasm_encoder::reencode::Error> for ActivationError {
    fn from(error: wasm_encoder::reencode::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

pub(super) fn at_most(limit: u64, what: &'static str, found: u64) -> Result<(), ActivationError> {
    if found > limit { Err(ActivationError::Limit { what, found, limit }) } else { Ok(()) }
}
