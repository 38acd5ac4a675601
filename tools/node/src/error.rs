//! Why the node did not start, or did not answer a request.

use std::io;

use alloy_primitives::Bytes;
use alloy_sol_types::{Revert, SolError};
use devnet::{Outcome, Receipt, TxError, Unsupported};
use jsonrpsee::types::{ErrorObjectOwned, error::INVALID_PARAMS_CODE};

/// The codes that clients know from geth.
const REVERT_CODE: i32 = 3;
const REFUSAL_CODE: i32 = -32000;

/// Why the node did not start.
#[derive(Debug, thiserror::Error)]
pub enum StartError {
    #[error("cannot compile the chain's own contracts: {0}")]
    Contracts(#[from] builder::Error),
    #[error("cannot listen on port {port}: {cause}")]
    Listen { port: u16, cause: io::Error },
}

/// Why a request has no result. Clients match on geth's words, so its messages begin with those.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("invalid params: {0}")]
    Params(String),
    #[error("execution reverted{}", reason(.0))]
    Reverted(Bytes),
    #[error("out of gas")]
    OutOfGas,
    #[error("execution ended in {0}")]
    Failed(Outcome),
    #[error("header not found")]
    UnknownBlock,
    #[error("filter not found")]
    UnknownFilter,
    #[error("the node holds {limit} {what} already")]
    TooMany { what: &'static str, limit: usize },
    #[error("historical state is not available: the node keeps that of the latest {0} blocks")]
    Pruned(usize),
    #[error("oversized data: the transaction has {size} bytes, and the limit is {limit}")]
    Oversized { size: usize, limit: usize },
    #[error("transaction type not supported")]
    TransactionType,
    #[error("{}", refusal(.0))]
    Invalid(#[from] TxError),
    #[error(transparent)]
    Unsupported(#[from] Unsupported),
}

impl Error {
    /// The receipt of a call that succeeded.
    pub fn check(receipt: Receipt) -> Result<Receipt, Self> {
        match receipt.outcome {
            Outcome::Success => Ok(receipt),
            Outcome::Revert | Outcome::Trap(_) => Err(Self::Reverted(receipt.output)),
            Outcome::OutOfGas => Err(Self::OutOfGas),
            other => Err(Self::Failed(other)),
        }
    }

    pub fn params(cause: impl ToString) -> Self {
        Self::Params(cause.to_string())
    }
}

impl From<Error> for ErrorObjectOwned {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error {
            Error::Params(_) => Self::owned(INVALID_PARAMS_CODE, message, None::<()>),
            Error::Reverted(data) => Self::owned(REVERT_CODE, message, Some(data)),
            _ => Self::owned(REFUSAL_CODE, message, None::<()>),
        }
    }
}

fn reason(data: &[u8]) -> String {
    Revert::abi_decode(data).map(|revert| format!(": {}", revert.reason)).unwrap_or_default()
}

fn refusal(error: &TxError) -> String {
    use devnet::InvalidTransaction::*;
    let TxError::Transaction(invalid) = error else {
        return error.to_string();
    };
    match invalid {
        NonceTooLow { tx, state } => format!("nonce too low: tx: {tx} state: {state}"),
        NonceTooHigh { tx, state } => format!("nonce too high: tx: {tx} state: {state}"),
        LackOfFundForMaxFee { fee, balance } => {
            format!("insufficient funds for gas * price + value: have {balance} want {fee}")
        }
        GasPriceLessThanBasefee => "max fee per gas less than block base fee".into(),
        CallGasCostMoreThanGasLimit { initial_gas, gas_limit } => {
            format!("intrinsic gas too low: have {gas_limit}, want {initial_gas}")
        }
        other => other.to_string(),
    }
}
