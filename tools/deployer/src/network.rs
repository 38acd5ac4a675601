//! A chain that is known to run Stylus.

use std::fmt;

use alloy_primitives::{Address, U64};
use alloy_sol_types::SolCall;
use devnet::{
    DEV_CHAIN_ID,
    arbos::{
        ARB_OWNER_PUBLIC, ARB_WASM, ArbOwnerPublic::getMaxStylusContractFragmentsCall,
        ArbWasm::stylusVersionCall, ArbWasmSince59::activationGasCall, MOST_OPEN_ACTIVATION_GAS,
    },
};

use crate::{Error, Result, Rpc};

pub struct Network {
    pub rpc: Rpc,
    pub chain_id: u64,
}

impl Network {
    /// Checks that `url` serves a chain with Stylus, and the `expected` one if that is given.
    pub fn connect(url: &str, expected: Option<u64>) -> Result<Self> {
        let rpc = Rpc::new(url)?;
        let found = rpc.request::<U64>("eth_chainId", [(); 0])?.to();
        if let Some(expected) = expected.filter(|&expected| expected != found) {
            return Err(Error::WrongChain { expected, found });
        }
        match rpc.view(ARB_WASM, &stylusVersionCall) {
            Ok(1..) => Ok(Self { rpc, chain_id: found }),
            Ok(0) | Err(Error::Answer { .. } | Error::Reverted(_)) => Err(Error::NoStylus(found)),
            Err(error) => Err(error),
        }
    }

    /// Whether the chain's owner has made activation cost more than a transaction can pay.
    pub fn activations_paused(&self) -> Result<bool> {
        Ok(self.setting(ARB_WASM, &activationGasCall)? > MOST_OPEN_ACTIVATION_GAS)
    }

    /// The most fragments that a program may have. It is 0 before ArbOS 60.
    pub fn max_fragments(&self) -> Result<u8> {
        self.setting(ARB_OWNER_PUBLIC, &getMaxStylusContractFragmentsCall)
    }

    /// Zero on a chain that is too old to have the function.
    fn setting<C: SolCall<Return: Default>>(&self, at: Address, call: &C) -> Result<C::Return> {
        match self.rpc.view(at, call) {
            Err(Error::Reverted(_) | Error::Answer { .. }) => Ok(Default::default()),
            // Gateways put a revert without data in their own words.
            Err(Error::Refused { message, .. }) if message.to_lowercase().contains("revert") => {
                Ok(Default::default())
            }
            answer => answer,
        }
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "chain {}", self.chain_id)?;
        match self.chain_id {
            42_161 => write!(f, " (Arbitrum One)"),
            42_170 => write!(f, " (Arbitrum Nova)"),
            421_614 => write!(f, " (Arbitrum Sepolia)"),
            DEV_CHAIN_ID => write!(f, " (development)"),
            _ => Ok(()),
        }
    }
}
