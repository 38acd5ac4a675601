//! Ethereum's precompiles, and Arbitrum's three for Stylus.

mod arb_owner_public;
mod arb_wasm;
mod arb_wasm_cache;
mod frame;

use std::sync::LazyLock;

use revm::{
    handler::{EthPrecompiles, PrecompileProvider},
    interpreter::{CallInputs, InterpreterResult},
    primitives::{AddressSet, hardfork::SpecId},
};

use super::{Context, SPEC};
use crate::arbos::{ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE};
use frame::Frame;

pub(super) struct Precompiles(EthPrecompiles);

impl Precompiles {
    pub fn new() -> Self {
        Self(EthPrecompiles::new(SPEC))
    }
}

impl<'db> PrecompileProvider<Context<'db>> for Precompiles {
    type Output = InterpreterResult;

    /// The chain never changes its fork.
    fn set_spec(&mut self, _: SpecId) -> bool {
        false
    }

    fn run(
        &mut self,
        context: &mut Context<'db>,
        call: &CallInputs,
    ) -> Result<Option<InterpreterResult>, String> {
        match call.bytecode_address {
            ARB_OWNER_PUBLIC => Ok(Some(Frame::run(context, call, arb_owner_public::run))),
            ARB_WASM => Ok(Some(Frame::run(context, call, arb_wasm::run))),
            ARB_WASM_CACHE => Ok(Some(Frame::run(context, call, arb_wasm_cache::run))),
            _ => self.0.run(context, call),
        }
    }

    fn warm_addresses(&self) -> &AddressSet {
        static ALL: LazyLock<AddressSet> = LazyLock::new(|| {
            let ethereum = EthPrecompiles::new(SPEC).warm_addresses().clone();
            ethereum.into_iter().chain([ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE]).collect()
        });
        &ALL
    }
}
