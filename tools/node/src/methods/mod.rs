//! The JSON-RPC methods.

mod development;
mod listeners;

use std::{
    borrow::Cow,
    sync::{Mutex, PoisonError},
    time::Instant,
};

use alloy_eips::{BlockId, BlockNumberOrTag};
use alloy_primitives::{Address, B256, Bytes, U64, U128, U256};
use alloy_rpc_types_eth::{FeeHistory, TransactionRequest, state::StateOverride};
use jsonrpsee::{RpcModule, core::RpcResult};
use serde::Serialize;

use crate::{
    Like,
    block::Block,
    call::Call,
    error::Error,
    filters::Filters,
    history::History,
    params::{NoParams, Positional},
    transaction,
};

const MAX_FEE_HISTORY_BLOCKS: u64 = 1024;
const MAX_PERCENTILES: usize = 100;

/// The block whose state a method reads; the latest if it is left out.
type At = Option<BlockId>;

pub struct State {
    history: History,
    filters: Filters,
}

pub fn all(history: History) -> RpcModule<Mutex<State>> {
    let mut methods =
        Methods(RpcModule::new(Mutex::new(State { history, filters: Filters::default() })));
    methods.about_the_chain();
    methods.about_accounts();
    methods.about_blocks();
    methods.for_transactions();
    methods.for_listeners();
    methods.for_development();
    methods.0
}

struct Methods(RpcModule<Mutex<State>>);

impl Methods {
    fn about_the_chain(&mut self) {
        const CLIENT: &str = concat!("stylus-auth-node/v", env!("CARGO_PKG_VERSION"));
        self.add("web3_clientVersion", |_, NoParams()| Ok(CLIENT));
        self.add("net_version", |history, NoParams()| Ok(history.chain_id().to_string()));
        self.add("eth_chainId", |history, NoParams()| Ok(U64::from(history.chain_id())));
        self.add("eth_syncing", |_, NoParams()| Ok(false));
        self.add("eth_accounts", |_, NoParams()| Ok(Vec::<Address>::new()));
        self.add("eth_gasPrice", |history, NoParams()| Ok(U128::from(history.latest().base_fee())));
        self.add("eth_maxPriorityFeePerGas", |_, NoParams()| Ok(U128::ZERO));
        self.add("eth_feeHistory", fee_history);
    }

    fn about_accounts(&mut self) {
        self.add("eth_getBalance", |history, (address, at): (Address, At)| {
            Ok(history.state(at)?.balance(address))
        });
        self.add("eth_getTransactionCount", |history, (address, at): (Address, At)| {
            Ok(U64::from(history.state(at)?.nonce(address)))
        });
        self.add("eth_getCode", |history, (address, at): (Address, At)| {
            Ok(history.state(at)?.code(address))
        });
        self.add("eth_getStorageAt", |history, (address, slot, at): (Address, U256, At)| {
            Ok(B256::from(history.state(at)?.storage(address, slot)))
        });
    }

    fn about_blocks(&mut self) {
        self.add("eth_blockNumber", |history, NoParams()| {
            Ok(U64::from(history.latest().header.number))
        });
        self.add("eth_getBlockByNumber", |history, (tag, whole): (BlockNumberOrTag, bool)| {
            Ok(history.block(tag.into()).map(|block| block.to_rpc(whole)))
        });
        self.add("eth_getBlockByHash", |history, (hash, whole): (B256, bool)| {
            Ok(history.block(hash.into()).map(|block| block.to_rpc(whole)))
        });
        self.add("eth_getTransactionByHash", |history, (hash,): (B256,)| {
            Ok(history.block_of(hash).and_then(Block::transaction))
        });
        self.add("eth_getTransactionReceipt", |history, (hash,): (B256,)| {
            Ok(history.block_of(hash).and_then(Block::receipt))
        });
    }

    fn for_transactions(&mut self) {
        self.add("eth_call", |history, params| call(history, params)?.output());
        self.add("eth_estimateGas", |history, params| {
            call(history, params)?.estimate().map(U64::from)
        });
        self.add("eth_sendRawTransaction", |history, (raw,): (Bytes,)| {
            let tx = transaction::decode(&raw)?;
            let hash = *tx.tx_hash();
            history.mine(|state| transaction::execute(state, tx).map(Some))?;
            Ok(hash)
        });
    }

    fn add<P: Positional + 'static, R: Serialize + Clone + 'static>(
        &mut self,
        name: &'static str,
        method: fn(&mut History, P) -> Result<R, Error>,
    ) {
        self.add_with_state(name, move |state, params| method(&mut state.history, params));
    }

    fn add_with_state<P: Positional + 'static, R: Serialize + Clone + 'static>(
        &mut self,
        name: &'static str,
        method: impl Fn(&mut State, P) -> Result<R, Error> + Clone + Send + Sync + 'static,
    ) {
        let registered = self.0.register_blocking_method(name, move |params, state, _| {
            let params = P::parse(params.parse::<Option<_>>()?.unwrap_or_default())?;
            // A block is added only after its transaction has run, so a panic breaks nothing.
            let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
            let height = state.history.latest().header.number + 1;
            state.filters.follow(height, Instant::now());
            RpcResult::Ok(method(&mut state, params)?)
        });
        registered.expect("each method has its own name");
    }
}

fn call(
    history: &History,
    (request, at, overrides): (TransactionRequest, At, Option<StateOverride>),
) -> Result<Call, Error> {
    let mut state = history.state(at)?;
    if history.like == Some(Like::Public) {
        state.refuse_activations();
    }
    Call::new(state, request, overrides.unwrap_or_default())
}

fn fee_history(
    history: &mut History,
    (count, newest, percentiles): (U64, BlockNumberOrTag, Option<Vec<f64>>),
) -> Result<FeeHistory, Error> {
    if percentiles.as_ref().is_some_and(|percentiles| percentiles.len() > MAX_PERCENTILES) {
        return Err(Error::params(format!("more than {MAX_PERCENTILES} percentiles")));
    }
    let newest = history.block(newest.into()).ok_or(Error::UnknownBlock)?;
    let count = count.to::<u64>().min(MAX_FEE_HISTORY_BLOCKS);
    let oldest_block = (newest.header.number + 1).saturating_sub(count);
    let numbers = oldest_block..=newest.header.number;
    let blocks: Vec<_> = numbers.filter_map(|number| history.block(number.into())).collect();
    let fullness =
        |block: &Cow<Block>| block.header.gas_used as f64 / block.header.gas_limit as f64;
    Ok(FeeHistory {
        oldest_block,
        // The list ends with the fee of the next block, and the fee never changes.
        base_fee_per_gas: vec![newest.base_fee(); blocks.len() + 1],
        gas_used_ratio: blocks.iter().map(fullness).collect(),
        reward: percentiles.map(|percentiles| vec![vec![0; percentiles.len()]; blocks.len()]),
        ..FeeHistory::default()
    })
}
