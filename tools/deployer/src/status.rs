//! What a chain knows about a deployed program.

use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, B256, Bytes, U256, keccak256};
use alloy_sol_types::SolError;
use devnet::{
    ActivationError, ProgramCode, Unsupported,
    arbos::{
        ACTIVATION_FAILED, ARB_WASM, ARB_WASM_CACHE,
        ArbWasm::{
            ProgramKeepaliveTooSoon, activateProgramCall, codehashKeepaliveCall, programInitGasCall,
        },
        ArbWasmCache::{allCacheManagersCall, codehashIsCachedCall},
        CacheManager::getMinBidCall,
    },
};

use crate::{
    Activation, Error, Network, Result, Rpc,
    activation::{data_fee, is_not_simulated},
    copy,
    program::is_program,
    revert,
    rpc::Call,
};

/// A program's [`Status`], with what other accounts and the chain's settings say about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Health {
    pub status: Status,
    /// With the code of its fragments. None for a root that is malformed or uses a dictionary.
    pub code: Option<ProgramCode>,
    /// While they are, a program that is not active stays so, and a missed keepalive is final.
    pub activations_paused: bool,
    /// Why the chain would refuse to activate the program, if it is not active and there is no pause.
    pub activation_refusal: Option<String>,
    /// Whether the account is no contract, but what [`Planner::store_code`](crate::Planner::store_code)
    /// made.
    pub is_copy: bool,
}

impl Health {
    pub fn of(network: &Network, program: Address) -> Result<Self> {
        let status = Status::of(&network.rpc, program)?;
        let code = match ProgramCode::read(status.code.clone(), |at| network.rpc.code(at)) {
            Err(Error::Program(_)) => None,
            read => Some(read?),
        };
        let activations_paused = network.activations_paused()?;
        let is_copy = copy::is_copy(&network.rpc, program)?;
        let mut health =
            Self { status, code, activations_paused, activation_refusal: None, is_copy };
        if health.can_be_activated() {
            health.activation_refusal = activation_refusal(network, program, health.code.as_ref())?;
        }
        Ok(health)
    }

    /// Whether the program is not active, and the chain would take an activation.
    #[must_use]
    pub fn can_be_activated(&self) -> bool {
        !self.activations_paused
            && self.activation_refusal.is_none()
            && !matches!(self.status.activation, Activation::Active { .. })
    }
}

#[derive(Clone, Debug)]
pub struct Status {
    pub code: Bytes,
    pub code_hash: B256,
    pub activation: Activation,
    /// The value to send with a keepalive, if ArbWasm would accept one now.
    pub keepalive_value: Option<U256>,
    pub cached: bool,
    /// The gas that caching saves each call, if the program is active.
    pub cache_saving: Option<u64>,
    /// The least bid for a place in the cache, if the program is active and a manager names one.
    pub least_bid: Option<U256>,
}

impl Status {
    pub fn of(rpc: &Rpc, program: Address) -> Result<Self> {
        let code = rpc.code(program)?;
        if code.is_empty() {
            return Err(Error::NoCode(program));
        }
        if !is_program(&code) {
            return Err(Error::NotAProgram(program));
        }
        let codehash = keccak256(&code);
        let mut status = Self {
            code,
            code_hash: codehash,
            activation: Activation::of(rpc, program)?,
            keepalive_value: None,
            cached: rpc.view(ARB_WASM_CACHE, &codehashIsCachedCall { codehash })?,
            cache_saving: None,
            least_bid: None,
        };
        if let Activation::Active { .. } = status.activation {
            let entry = rpc.view(ARB_WASM, &programInitGasCall { program })?;
            status.cache_saving = Some(entry.gas.saturating_sub(entry.gasWhenCached));
            status.keepalive_value = keepalive_value(rpc, codehash)?;
            status.least_bid = least_bid(rpc, program)?;
        }
        Ok(status)
    }
}

fn activation_refusal(
    network: &Network,
    program: Address,
    code: Option<&ProgramCode>,
) -> Result<Option<String>> {
    match data_fee(&network.rpc, &Call::to(ARB_WASM, &activateProgramCall { program })) {
        Err(error) if is_not_simulated(&error) => {
            let arbos = network.arbos()?;
            Ok(match code.map(|code| arbos.check(code)) {
                // Nitro has a dictionary that our engine lacks.
                None | Some(Ok(_) | Err(Unsupported::Program(ActivationError::Dictionary(1)))) => {
                    None
                }
                Some(Err(refusal)) => Some(refusal.to_string()),
            })
        }
        Err(Error::Reverted(data)) => Ok(Some(revert::explain(&data, &JsonAbi::new()))),
        // Any other refusal is the node's trouble, and no fault of the program.
        Err(Error::Refused { message, .. }) if message.contains(ACTIVATION_FAILED) => {
            Ok(Some(message))
        }
        fee => fee.map(|_| None),
    }
}

fn keepalive_value(rpc: &Rpc, codehash: B256) -> Result<Option<U256>> {
    match data_fee(rpc, &Call::to(ARB_WASM, &codehashKeepaliveCall { codehash })) {
        Err(Error::Reverted(data)) if ProgramKeepaliveTooSoon::abi_decode(&data).is_ok() => {
            Ok(None)
        }
        value => value.map(Some),
    }
}

fn least_bid(rpc: &Rpc, program: Address) -> Result<Option<U256>> {
    // cargo-stylus bids with the last manager.
    let Some(manager) = rpc.view(ARB_WASM_CACHE, &allCacheManagersCall)?.pop() else {
        return Ok(None);
    };
    match rpc.view(manager, &getMinBidCall { program }) {
        Ok(bid) => Ok(Some(bid.to())),
        // The program is too large for the cache, or the manager holds no auction.
        Err(Error::Reverted(_) | Error::Answer { .. }) => Ok(None),
        Err(error) => Err(error),
    }
}
