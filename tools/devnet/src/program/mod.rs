//! From deployed code to a metered, compiled module.

mod code;
mod error;
mod frame_size;
mod instrument;
mod memo;
mod module;
mod opcodes;
mod placement;
mod price;
mod shape;
mod validate;

use std::sync::{Arc, LazyLock};

use alloy_primitives::{Address, B256, Bytes, keccak256};
use wasmi::{CompilationMode, Config, Engine};

use crate::ArbOs;
pub use code::{MAX_CODE_SIZE, ProgramCode, deployed_code};
pub(crate) use code::{fragment_addresses, is_deployable, is_program};
pub use error::ActivationError;
pub(crate) use instrument::{FAULT_EXPORT, Fault, INK_EXPORT};
use memo::Memo;
use module::Module;
pub use placement::{fragment_address, init_code};
use price::Price;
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
    pub price: Price,
    pub compiled: wasmi::Module,
}

impl Program {
    /// The program of an account. It and `code_at` give a code hash and its code.
    pub fn load(
        arbos: ArbOs,
        (code_hash, code): (B256, Bytes),
        code_at: impl Fn(Address) -> (B256, Bytes),
    ) -> Result<Arc<Self>, ActivationError> {
        static PROGRAMS: Memo<Arc<Program>> = Memo::new();
        // On another chain in this process, the same root may name other fragments.
        let mut key = [&[arbos as u8], code_hash.as_slice()].concat();
        let code = ProgramCode::read(code, |address| {
            let (hash, fragment) = code_at(address);
            key.extend(hash);
            Ok::<_, ActivationError>(fragment)
        })?;
        PROGRAMS.get_or_try(keccak256(key), || {
            code.check_fit(arbos)?;
            Self::compile(arbos, &code.wasm()?).map(Arc::new)
        })
    }

    /// The program that `code` would be, with each fragment at its [`fragment_address`].
    pub fn from_code(arbos: ArbOs, code: &ProgramCode) -> Result<Arc<Self>, ActivationError> {
        let hashed = |code: Bytes| (keccak256(&code), code);
        Self::load(arbos, hashed(code.account_code()), |address| {
            let found = code.fragments().iter().find(|it| fragment_address(it) == address);
            hashed(found.cloned().unwrap_or_default())
        })
    }

    fn compile(arbos: ArbOs, wasm: &[u8]) -> Result<Self, ActivationError> {
        let module = Module::parse(arbos, wasm)?;
        validate::validate(arbos, &module)?;
        let shape = Shape::of(&module)?;
        let (metered, opcodes) = instrument::instrument(&module)?;
        let compiled = wasmi::Module::new(&ENGINE, metered)
            .map_err(|error| ActivationError::Invalid(error.to_string()))?;
        Ok(Self { shape, price: Price::of(&module, opcodes), compiled })
    }
}

/// Measures a WASM, after every check of the default [`ArbOs`] but that of its deployed size.
pub fn shape(wasm: &[u8]) -> Result<Shape, ActivationError> {
    Ok(Program::compile(ArbOs::default(), wasm)?.shape)
}
