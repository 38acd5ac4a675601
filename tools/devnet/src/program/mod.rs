//! From deployed code to a metered, compiled module.

mod code;
mod error;
mod frame_size;
mod instrument;
mod memo;
mod module;
mod opcodes;
mod shape;
mod validate;

use std::sync::{Arc, LazyLock};

use alloy_primitives::B256;
use wasmi::{CompilationMode, Config, Engine};

pub(crate) use code::is_program;
pub use code::{MAX_CODE_SIZE, ProgramCode, deployed_code};
pub use error::ActivationError;
pub(crate) use instrument::{FAULT_EXPORT, Fault, INK_EXPORT};
use memo::Memo;
use module::Module;
pub use shape::Shape;
pub(crate) use validate::{ENTRYPOINT, HOSTIO_MODULE, MEMORY};

pub(crate) static ENGINE: LazyLock<Engine> = LazyLock::new(|| {
    let mut config = Config::default();
    config.compilation_mode(CompilationMode::Eager);
    // Each frame takes at least one word, so the injected check always fires first.
    config.set_max_recursion_depth(instrument::STACK_WORDS as usize);
    Engine::new(&config)
});

/// A program that passed activation.
pub(crate) struct Program {
    pub shape: Shape,
    pub compiled: wasmi::Module,
}

impl Program {
    /// Checks and compiles deployed code, once in a process for each code hash.
    pub fn load(code_hash: B256, code: &[u8]) -> Result<Arc<Self>, ActivationError> {
        static PROGRAMS: Memo<Arc<Program>> = Memo::new();
        PROGRAMS.get_or_try(code_hash, || Self::compile(&code::decompress(code)?).map(Arc::new))
    }

    fn compile(wasm: &[u8]) -> Result<Self, ActivationError> {
        let module = Module::parse(wasm)?;
        validate::validate(&module)?;
        let shape = Shape::of(&module)?;
        let metered = instrument::instrument(&module)?;
        let compiled = wasmi::Module::new(&ENGINE, metered)
            .map_err(|error| ActivationError::Invalid(error.to_string()))?;
        Ok(Self { shape, compiled })
    }
}

/// Runs every activation check on a WASM but that of its deployed size, and measures it.
pub fn shape(wasm: &[u8]) -> Result<Shape, ActivationError> {
    Ok(Program::compile(wasm)?.shape)
}
