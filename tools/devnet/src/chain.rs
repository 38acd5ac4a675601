//! The chain, its clock, and the ways to send it a transaction.

use alloy_primitives::{Address, B256, U256, address, b256, keccak256};
use alloy_sol_types::SolCall;
use revm::{
    DatabaseCommit,
    bytecode::opcode,
    context::{BlockEnv, CfgEnv, TxEnv},
    database::InMemoryDB,
};

use crate::{
    ArbOs, CallError, Inspection, Receipt, Tx, TxError, Unsupported,
    activation::ARBOS_STATE,
    arbos::{ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE},
    runtime::{self, ArbOsState, Changes, SPEC},
};

/// The id of Nitro's development chain.
pub const DEV_CHAIN_ID: u64 = 412_346;
/// The account that Nitro's development chain funds.
pub const DEV_ACCOUNT: Address = address!("0x3f1Eae7D46d88F08fc2F8ed27FCb2AB183EB2d0E");
/// The key of [`DEV_ACCOUNT`]. It is public: anyone can take what it holds.
pub const DEV_KEY: B256 =
    b256!("0xb6b15c8cb491557369f3c7d2c287b053eb229daa9c22138887752191c9520659");

/// 1 January 2025.
const DEFAULT_TIME: u64 = 1_735_689_600;
/// What blocks report on Arbitrum.
const BLOCK_GAS_LIMIT: u64 = 1 << 50;

/// An in-memory chain on which WASM and EVM contracts call each other. A clone is a snapshot.
#[derive(Clone, Debug)]
pub struct Chain {
    pub(crate) db: InMemoryDB,
    pub(crate) arbos: ArbOsState,
    block: BlockEnv,
    chain_id: u64,
}

impl Default for Chain {
    fn default() -> Self {
        Self::new()
    }
}

impl Chain {
    /// An empty chain under the default [`ArbOs`].
    #[must_use]
    pub fn new() -> Self {
        Self::with_arbos(ArbOs::default())
    }

    #[must_use]
    pub fn with_arbos(version: ArbOs) -> Self {
        let block = BlockEnv {
            timestamp: U256::from(DEFAULT_TIME),
            gas_limit: BLOCK_GAS_LIMIT,
            ..BlockEnv::default()
        };
        let arbos = ArbOsState::new(version);
        let mut chain = Self { db: InMemoryDB::default(), arbos, block, chain_id: DEV_CHAIN_ID };
        // An empty account would be swept away, storage and all, once touched.
        chain.set_nonce(ARBOS_STATE, 1);
        // As on Arbitrum, for Solidity will not call an account without code.
        for precompile in [ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE] {
            chain.set_code(precompile, [opcode::INVALID]);
        }
        chain
    }

    #[must_use]
    pub fn arbos(&self) -> ArbOs {
        self.arbos.version
    }

    /// Sets the gas that `ArbWasm.activateProgram` burns first, as a chain's owner can.
    pub fn set_activation_gas(&mut self, gas: u64) -> Result<(), Unsupported> {
        if !self.arbos().has_activation_gas() {
            return Err(Unsupported::ActivationGas(self.arbos()));
        }
        self.arbos.activation_gas = gas;
        Ok(())
    }

    /// Makes activation cost more than any transaction can pay, or lifts that. [`Self::install`]
    /// and [`Self::activate`] go on working, and stand for code that was active before the pause.
    pub fn set_activations_paused(&mut self, paused: bool) -> Result<(), Unsupported> {
        self.set_activation_gas(if paused { u64::MAX } else { 0 })
    }

    /// Has `ArbWasm.activateProgram` charge the gas and the data fee that Nitro asks for a program of
    /// that size when there is no other demand. Otherwise both are flat.
    pub fn price_activations_by_size(&mut self) {
        self.arbos.prices_by_size = true;
    }

    /// Makes this a copy in which a node with Nitro's defaults simulates a call, and so refuses to
    /// activate a program.
    pub fn refuse_activations(&mut self) {
        self.arbos.refuses_activations = true;
    }

    #[must_use]
    pub fn chain_id(&self) -> u64 {
        self.chain_id
    }

    pub fn set_chain_id(&mut self, chain_id: u64) {
        self.chain_id = chain_id;
    }

    /// The block timestamp. It never moves by itself.
    #[must_use]
    pub fn time(&self) -> u64 {
        self.block.timestamp.saturating_to()
    }

    /// Sets the block timestamp and keeps active programs alive, so that a test may jump years
    /// ahead. To let them expire, set the timestamp through [`Self::block_mut`].
    pub fn set_time(&mut self, time: u64) {
        self.keep_programs_alive_at(time);
        self.block.timestamp = U256::from(time);
    }

    /// The block in which transactions run.
    #[must_use]
    pub fn block(&self) -> &BlockEnv {
        &self.block
    }

    pub fn block_mut(&mut self) -> &mut BlockEnv {
        &mut self.block
    }

    /// Moves to the next block number, where no program is recently used. Transactions share a
    /// block until its number or its timestamp changes.
    pub fn next_block(&mut self) {
        self.block.number += U256::ONE;
        self.forget_recent_programs();
    }

    /// Empties the block's list of recently used programs, and stays in the block.
    pub fn forget_recent_programs(&mut self) {
        self.arbos.forget_all();
    }

    /// Sends a typed call. See [`Self::send_raw`].
    #[must_use]
    pub fn send(&mut self, from: Address, to: Address, call: &impl SolCall) -> Receipt {
        self.send_raw(from, to, call.abi_encode())
    }

    /// Sends calldata with no value and ample gas.
    ///
    /// # Panics
    /// If the sender's nonce or the block's gas limit was set so that nothing can be sent.
    #[must_use]
    pub fn send_raw(&mut self, from: Address, to: Address, data: impl AsRef<[u8]>) -> Receipt {
        self.execute(Tx::raw(from, to, data)).expect("a call without value or fees is valid")
    }

    /// Makes a static call from the zero address and decodes the answer.
    pub fn view<C: SolCall>(&self, to: Address, call: &C) -> Result<C::Return, CallError> {
        self.simulate(Tx::call(Address::ZERO, to, call).read_only())?.returns::<C>()
    }

    /// Calls a Stylus constructor with ABI-encoded arguments (`abi_encode_params`).
    #[must_use]
    pub fn construct(&mut self, from: Address, program: Address, args: &[u8]) -> Receipt {
        self.send_raw(from, program, [&keccak256("stylus_constructor()")[..4], args].concat())
    }

    /// Runs EVM init code and returns the new contract's address.
    pub fn deploy(&mut self, from: Address, init_code: &[u8]) -> Result<Address, CallError> {
        let Receipt { created, outcome, output, .. } = self.execute(Tx::create(from, init_code))?;
        created.ok_or(CallError::Failed { outcome, output })
    }

    /// Runs a transaction with the sender's next nonce and no fees, and keeps its changes.
    pub fn execute(&mut self, tx: Tx) -> Result<Receipt, TxError> {
        let (receipt, changes) = self.run_without_fees(tx.read_only, tx.into_env())?;
        self.commit(changes);
        Ok(receipt)
    }

    /// Like [`Self::execute`], but changes nothing.
    pub fn simulate(&self, tx: Tx) -> Result<Receipt, TxError> {
        Ok(self.run_without_fees(tx.read_only, tx.into_env())?.0)
    }

    /// Runs a real transaction: its nonce, chain id and fees are checked, and the sender pays.
    pub fn transact(&mut self, tx: TxEnv) -> Result<Receipt, TxError> {
        let (receipt, changes) = runtime::run(self, self.cfg(), self.block.clone(), tx, false)?;
        self.commit(changes);
        Ok(receipt)
    }

    /// What [`Self::transact`] would do if the nonce were right and gas were free.
    pub fn preview(&self, tx: TxEnv) -> Result<Receipt, TxError> {
        Ok(self.run_without_fees(false, tx)?.0)
    }

    /// Like [`Self::preview`], and says what the transaction looked at and where it stopped.
    pub fn inspect(&self, tx: TxEnv) -> Result<Inspection, TxError> {
        let (receipt, Changes { accounts, last_instruction, .. }) =
            self.run_without_fees(false, tx)?;
        let slots = accounts.into_iter().map(|(at, it)| (at, it.storage.into_keys().collect()));
        Ok(Inspection { receipt, last_instruction, accessed: slots.collect() })
    }

    fn run_without_fees(&self, read_only: bool, tx: TxEnv) -> Result<(Receipt, Changes), TxError> {
        let mut cfg = self.cfg();
        // Tests may speak as a contract.
        cfg.disable_eip3607 = true;
        let block = BlockEnv { basefee: 0, ..self.block.clone() };
        let tx = TxEnv { nonce: self.nonce(tx.caller), gas_price: 0, gas_priority_fee: None, ..tx };
        runtime::run(self, cfg, block, tx, read_only)
    }

    fn commit(&mut self, Changes { accounts, arbos, .. }: Changes) {
        self.db.commit(accounts);
        self.arbos = arbos;
    }

    fn cfg(&self) -> CfgEnv {
        CfgEnv::new_with_spec(SPEC).with_chain_id(self.chain_id)
    }
}
