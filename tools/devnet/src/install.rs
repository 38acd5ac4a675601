//! Putting programs on the chain and managing their activations, free of charge.

use alloy_primitives::Address;

use crate::{
    Activation, ActivationError, Chain, Inactive, ProgramCode, Shape, activation::ARBOS_STATE,
    fragment_address, program::Program,
};

impl Chain {
    /// Installs a WASM at a fresh address. See [`Self::install_at`].
    pub fn install(&mut self, wasm: &[u8]) -> Result<Address, ActivationError> {
        self.install_code(&ProgramCode::compress(wasm)?)
    }

    /// Like [`Self::install`], for a program that is compressed already.
    pub fn install_code(&mut self, code: &ProgramCode) -> Result<Address, ActivationError> {
        let nonce = self.nonce(ARBOS_STATE);
        let address = ARBOS_STATE.create(nonce);
        self.install_code_at(address, code)?;
        self.set_nonce(ARBOS_STATE, nonce + 1);
        Ok(address)
    }

    /// Deploys, activates and caches a WASM, in fragments if it needs them. Any storage at the
    /// address stays, so this also swaps a contract's code. A refused WASM changes nothing.
    pub fn install_at(&mut self, address: Address, wasm: &[u8]) -> Result<(), ActivationError> {
        self.install_code_at(address, &ProgramCode::compress(wasm)?)
    }

    /// Like [`Self::install_at`], for a program that is compressed already.
    pub fn install_code_at(
        &mut self,
        address: Address,
        code: &ProgramCode,
    ) -> Result<(), ActivationError> {
        Program::from_code(self.arbos(), code)?;
        let fragments = code.fragments().iter().map(|code| (fragment_address(code), code.clone()));
        for (address, code) in fragments.chain([(address, code.account_code())]) {
            self.set_code(address, code);
            self.set_nonce(address, self.nonce(address).max(1));
        }
        self.record_activation(address, true);
        Ok(())
    }

    /// Activates, or reactivates, the code that is deployed at an address, without caching it.
    pub fn activate(&mut self, address: Address) -> Result<Shape, ActivationError> {
        let code_at = |address| (self.code_hash(address), self.code(address));
        let program = Program::load(self.arbos(), code_at(address), code_at)?;
        let cached = self.activation(address).is_some_and(|activation| activation.cached);
        self.record_activation(address, cached);
        Ok(program.shape)
    }

    /// The activation of the code at an address, if there ever was one.
    #[must_use]
    pub fn activation(&self, address: Address) -> Option<Activation> {
        Activation::from_word(self.storage(ARBOS_STATE, self.code_hash(address).into()))
    }

    /// Overwrites the activation of the code at an address.
    pub fn set_activation(&mut self, address: Address, activation: Activation) {
        self.set_storage(ARBOS_STATE, self.code_hash(address).into(), activation.to_word());
    }

    /// Caches or evicts the code at an address, for every account that has that code. It stops
    /// being recently used too, so the first call after an eviction pays in full.
    pub fn set_cached(&mut self, address: Address, cached: bool) -> Result<(), Inactive> {
        let activation = self.activation(address).ok_or(Inactive::NotActivated)?;
        self.set_activation(address, Activation { cached, ..activation });
        self.arbos.forget(self.code_hash(address));
        Ok(())
    }

    pub(crate) fn keep_programs_alive_at(&mut self, time: u64) {
        for (code_hash, word) in self.slots(ARBOS_STATE) {
            let checked =
                Activation::from_word(word).map(|it| it.check_under(self.arbos(), self.time()));
            if let Some(Ok(activation)) = checked {
                let renewed = Activation { activated_at: time, ..activation };
                self.set_storage(ARBOS_STATE, code_hash, renewed.to_word());
            }
        }
    }

    fn record_activation(&mut self, address: Address, cached: bool) {
        let (version, activated_at) = (self.arbos().stylus_version(), self.time());
        self.set_activation(address, Activation { version, activated_at, cached });
    }
}
