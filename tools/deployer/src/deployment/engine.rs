//! Runs a transaction on our own engine, for a node that will not simulate its activation.
//!
//! The engine starts empty. Whatever a run looks at is fetched from the node, and the run is
//! repeated until it looks at nothing new.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::{SystemTime, UNIX_EPOCH},
};

use alloy_primitives::{Address, Bytes, U64, U256, keccak256};
use devnet::{
    Chain, ProgramCode, Receipt, TxEnv,
    arbos::{ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE, ARBOS_STATE},
};
use serde::Deserialize;

use crate::{Error, Network, Result, activation::is_active, program::is_program, rpc::Call};

/// What Arbitrum allows a transaction, less room for its data.
pub(super) const MOST_GAS: u64 = 31_000_000;
/// Each repeat finds what the last one's answers lead to.
const MOST_RUNS: usize = 64;

const MODELLED: [Address; 4] = [ARB_OWNER_PUBLIC, ARB_WASM, ARB_WASM_CACHE, ARBOS_STATE];
/// The code that Arbitrum gives the account of each of its precompiles.
const PRECOMPILE_CODE: [u8; 1] = [0xFE];
/// How EIP-7702 begins the code of an account that runs another's. The engine does not know it.
const DELEGATION: [u8; 3] = [0xEF, 0x01, 0x00];

pub(super) struct Engine<'a> {
    network: &'a Network,
    call: &'a Call,
    chain: Chain,
    fetched: BTreeMap<Address, BTreeSet<U256>>,
    /// A precompile or a program that a run reached, and that only the real chain can run.
    pub unmodelled: Option<Address>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Header {
    number: U256,
    /// The number that a contract reads on Arbitrum.
    l1_block_number: Option<U256>,
    timestamp: U64,
}

impl<'a> Engine<'a> {
    /// `code` is what `call` activates.
    pub fn new(network: &'a Network, call: &'a Call, code: &Bytes) -> Result<Self> {
        let header: Header = network.rpc.request("eth_getBlockByNumber", ("latest", false))?;
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        let mut chain = Chain::with_arbos(network.arbos()?);
        chain.set_chain_id(network.chain_id);
        chain.set_time(now.max(header.timestamp.to()));
        chain.block_mut().number = header.l1_block_number.unwrap_or(header.number);
        chain.price_activations_by_size();

        let mut engine = Self { network, call, chain, fetched: BTreeMap::new(), unmodelled: None };
        engine.fetch_fragments(code)?;
        Ok(engine)
    }

    /// Runs the call with this value, which the sender is given if it lacks it.
    pub fn run(&mut self, value: U256) -> Result<Receipt> {
        let request = &self.call.request;
        let tx = TxEnv {
            caller: request.from.unwrap_or_default(),
            kind: request.to.unwrap_or_default(),
            data: request.input.input().cloned().unwrap_or_default(),
            value,
            gas_limit: MOST_GAS,
            chain_id: None,
            ..TxEnv::default()
        };
        self.fetch_account(tx.caller)?;
        self.chain.set_balance(tx.caller, self.chain.balance(tx.caller).max(value));

        for _ in 0..MOST_RUNS {
            let run =
                self.chain.inspect(tx.clone()).map_err(|it| Error::WouldFail(it.to_string()))?;
            let mut learned = false;
            for (address, slots) in run.accessed {
                learned |= self.fetch_account(address)?;
                for slot in slots {
                    learned |= self.fetch_slot(address, slot)?;
                }
            }
            if !learned {
                return Ok(run.receipt);
            }
        }
        Err(Error::WouldFail(
            "its constructor reads more of the chain than a rehearsal can fetch; use a node that \
             simulates activations"
                .into(),
        ))
    }

    /// Says whether the account was new.
    fn fetch_account(&mut self, address: Address) -> Result<bool> {
        if MODELLED.contains(&address) || self.fetched.contains_key(&address) {
            return Ok(false);
        }
        self.fetched.insert(address, BTreeSet::new());
        let rpc = &self.network.rpc;
        let assumed = self.call.assumed.get(&address).cloned().unwrap_or_default();
        let mut code = assumed.code.map_or_else(|| rpc.code(address), Ok)?;
        if let Some(Ok(delegate)) = code.strip_prefix(&DELEGATION).map(Address::try_from) {
            code = rpc.code(delegate)?;
        }
        let nonce = assumed.nonce.map_or_else(|| rpc.nonce(address, "latest"), Ok)?;
        self.chain.set_balance(address, rpc.balance(address)?);
        self.chain.set_nonce(address, nonce);
        if !code.is_empty() {
            self.chain.set_code(address, &code);
        }

        self.fetch_fragments(&code)?;
        let is_running = is_program(&code) && is_active(rpc, keccak256(&code))?;
        if code[..] == PRECOMPILE_CODE || (is_running && self.chain.activate(address).is_err()) {
            self.unmodelled = Some(address);
        }
        Ok(true)
    }

    /// The engine reads them without looking at their accounts.
    fn fetch_fragments(&mut self, code: &Bytes) -> Result<()> {
        let fetch = |at| self.fetch_account(at).map(|_| Bytes::new());
        match ProgramCode::read(code.clone(), fetch) {
            Ok(_) | Err(Error::Program(_)) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// Says whether the slot was new, and holds anything.
    fn fetch_slot(&mut self, address: Address, slot: U256) -> Result<bool> {
        let is_new = self.fetched.get_mut(&address).is_some_and(|slots| slots.insert(slot));
        // An account without code is one that the transaction itself creates.
        if !is_new || self.chain.code(address).is_empty() {
            return Ok(false);
        }
        let value = self.network.rpc.storage(address, slot)?;
        self.chain.set_storage(address, slot, value);
        Ok(!value.is_zero())
    }
}
