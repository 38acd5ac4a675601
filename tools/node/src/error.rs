//! Why the node did not start, or did not answer a request.

use std::io;

use alloy_primitives::{B256, Bytes};
use devnet::Unsupported;
use jsonrpsee::types::{
    ErrorObjectOwned,
    error::{INVALID_PARAMS_CODE, INVALID_REQUEST_CODE, METHOD_NOT_FOUND_CODE},
};

use crate::words;

/// The codes that clients know from geth.
const REVERT_CODE: i32 = 3;
const REFUSAL_CODE: i32 = -32000;
/// Providers give the HTTP status as the code too.
pub(crate) const THROTTLED_CODE: i32 = 429;

/// Why the node did not start.
#[derive(Debug, thiserror::Error)]
pub enum StartError {
    /// Never returned: the node holds its contracts as bytecode. It is kept for code that names it.
    #[error("cannot compile the chain's own contracts: {0}")]
    Contracts(Box<dyn std::error::Error + Send + Sync>),
    #[error("cannot listen on port {port}: {cause}")]
    Listen { port: u16, cause: io::Error },
}

/// Why a request has no result. Clients match on the words, so they are Nitro's wherever it has any.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("the method {0} does not exist/is not available")]
    UnknownMethod(String),
    #[error("invalid params: {0}")]
    Params(String),
    #[error("{}", words::revert(.0))]
    Reverted(Bytes),
    #[error("{0}")]
    Refused(String),
    #[error("header not found")]
    UnknownBlock,
    #[error("filter not found")]
    UnknownFilter,
    #[error("the node holds {limit} {what} already")]
    TooMany { what: &'static str, limit: usize },
    #[error("missing trie node {0:x} (path ) state {0} is not available, not found")]
    Pruned(B256),
    #[error("transaction type not supported")]
    TransactionType,
    #[error(transparent)]
    Unsupported(#[from] Unsupported),

    /// A log query that the public endpoint finds too wide.
    #[error("{0}")]
    TooWide(String),
    /// One that a free plan does.
    #[error("{0}")]
    BeyondPlan(String),
    #[error(
        "Your app has exceeded its compute units per second capacity. If you have retries enabled, \
         you can safely ignore this message."
    )]
    Throttled,
}

impl Error {
    pub fn params(cause: impl ToString) -> Self {
        Self::Params(cause.to_string())
    }

    pub fn refused(words: &str) -> Self {
        Self::Refused(words.into())
    }
}

impl From<Error> for ErrorObjectOwned {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        let code = match error {
            Error::Reverted(data) => return Self::owned(REVERT_CODE, message, Some(data)),
            Error::UnknownMethod(_) => METHOD_NOT_FOUND_CODE,
            Error::Params(_) | Error::TooWide(_) => INVALID_PARAMS_CODE,
            Error::BeyondPlan(_) => INVALID_REQUEST_CODE,
            Error::Throttled => THROTTLED_CODE,
            _ => REFUSAL_CODE,
        };
        Self::owned(code, message, None::<()>)
    }
}
