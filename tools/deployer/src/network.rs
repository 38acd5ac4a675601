//! A chain that is known to run Stylus.

use std::fmt;

use alloy_primitives::{Address, U64, U256, utils::format_ether};
use alloy_sol_types::SolCall;
use devnet::{
    ArbOs, DEV_CHAIN_ID,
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
        Ok(self.activation_gas()? > MOST_OPEN_ACTIVATION_GAS)
    }

    /// An amount in the chain's own currency. That is named only where we know it, since an Orbit
    /// chain may pay for gas in any token.
    #[must_use]
    pub fn amount(&self, wei: U256) -> String {
        format!("{} {}", coins(wei), self.name().map_or("of the chain's own currency", |_| "ETH"))
    }

    /// What the chain's owner adds to the gas of an activation.
    pub(crate) fn activation_gas(&self) -> Result<u64> {
        self.setting(ARB_WASM, &activationGasCall)
    }

    /// The nearest rules that our own engine has.
    pub(crate) fn arbos(&self) -> Result<ArbOs> {
        let is_old = self.rpc.view(ARB_WASM, &stylusVersionCall)? <= ArbOs::V51.stylus_version();
        Ok(if is_old { ArbOs::V51 } else { ArbOs::default() })
    }

    /// Of a chain that we know. All of those pay for gas in ETH.
    fn name(&self) -> Option<&'static str> {
        match self.chain_id {
            42_161 => Some("Arbitrum One"),
            42_170 => Some("Arbitrum Nova"),
            421_614 => Some("Arbitrum Sepolia"),
            DEV_CHAIN_ID => Some("development"),
            _ => None,
        }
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
        self.name().map_or(Ok(()), |name| write!(f, " ({name})"))
    }
}

/// In whole units. Every Arbitrum chain gives its own currency 18 decimals.
pub(crate) fn coins(wei: U256) -> String {
    format_ether(wei).trim_end_matches('0').trim_end_matches('.').to_owned()
}
