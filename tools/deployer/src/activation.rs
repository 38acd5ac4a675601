//! Whether a program answers, and what ArbWasm charges to keep it so.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolError, SolInterface};
use devnet::arbos::{
    ACTIVATION_NOT_ALLOWED, ARB_WASM,
    ArbWasm::{ArbWasmErrors, ProgramInsufficientValue, codehashVersionCall, programTimeLeftCall},
};

use crate::{Error, Result, Rpc, rpc::Call};

/// The state of a program's code hash. Only an active one answers calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activation {
    Active {
        seconds_left: u64,
    },
    Never,
    Expired,
    /// The chain has moved to another version of Stylus.
    Outdated {
        version: u16,
        current: u16,
    },
}

impl Activation {
    pub(crate) fn of(rpc: &Rpc, program: Address) -> Result<Self> {
        let data = match rpc.view(ARB_WASM, &programTimeLeftCall { program }) {
            Err(Error::Reverted(data)) => data,
            answer => return answer.map(|seconds_left| Self::Active { seconds_left }),
        };
        match ArbWasmErrors::abi_decode(&data) {
            Ok(ArbWasmErrors::ProgramNotActivated(_)) => Ok(Self::Never),
            Ok(ArbWasmErrors::ProgramExpired(_)) => Ok(Self::Expired),
            Ok(ArbWasmErrors::ProgramNeedsUpgrade(error)) => {
                Ok(Self::Outdated { version: error.version, current: error.stylusVersion })
            }
            _ => Err(Error::Reverted(data)),
        }
    }
}

/// Whether a program with this code would answer, wherever it is deployed.
pub(crate) fn is_active(rpc: &Rpc, codehash: B256) -> Result<bool> {
    match rpc.view(ARB_WASM, &codehashVersionCall { codehash }) {
        Err(Error::Reverted(data)) if ArbWasmErrors::abi_decode(&data).is_ok() => Ok(false),
        answer => answer.map(|_| true),
    }
}

/// Whether the node declined to try an activation, which says nothing about the program.
pub(crate) fn is_not_simulated(error: &Error) -> bool {
    matches!(error, Error::Refused { message, .. } if message.contains(ACTIVATION_NOT_ALLOWED))
}

/// The value to attach to a call that may pay ArbWasm a data fee, which it names when it gets none.
pub(crate) fn data_fee(rpc: &Rpc, unpaid: &Call) -> Result<U256> {
    let data = match rpc.call(unpaid) {
        Err(Error::Reverted(data)) => data,
        answer => return answer.map(|_| U256::ZERO),
    };
    let fee = ProgramInsufficientValue::abi_decode(&data).map_err(|_| Error::Reverted(data))?.want;
    // The fee moves with demand, and what is not needed comes back.
    Ok(fee.saturating_add(fee / U256::from(5)))
}
