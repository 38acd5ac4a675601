//! Why a deployment did not start, or did not finish.

use std::{fmt::Write, io, path::PathBuf};

use alloy_primitives::{Address, B256};
use devnet::{Unsupported, arbos::CREATE2_DEPLOYER};

use super::{Sent, Step};
use crate::Error;

const STILL_WORKS: &str = "Active programs still run and can be kept alive, and code that is \
    active already can be deployed again. Nothing was sent";

/// Each message is complete without a chain of sources. Only the last three can follow a sending.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DeploymentError {
    #[error(
        "activations are paused on this chain, and code hash {code_hash} is not active, so the \
         program could never answer. --code-only stores the code for those who may activate it. \
         {STILL_WORKS}"
    )]
    Paused { code_hash: B256 },
    #[error(
        "the program is at {address} but is not active, and activations are paused on this chain, \
         so it answers no call until the chain's owner lifts the pause. {STILL_WORKS}"
    )]
    Frozen { address: Address },
    #[error(
        "the program at {address} is not active, so it needs an activation and not a keepalive"
    )]
    NotActive { address: Address },
    #[error(
        "code hash {code_hash} is active already, so deploy the contract itself. Nothing was sent"
    )]
    AlreadyActive { code_hash: B256 },
    #[error(
        "the program has a constructor that this deployment would not run, so anyone could run it \
         and choose its arguments. Give an ABI that lists it. Nothing was sent"
    )]
    ConstructorNotRun,
    #[error("this chain has no fragments: {}", Unsupported::Fragments { size: *size })]
    NoFragments { size: usize },
    #[error("the program has {found} fragments, and this chain allows {limit}")]
    TooManyFragments { found: usize, limit: u8 },
    #[error(
        "this needs the same addresses on every chain, and this one has no CREATE2 deployer at \
         {CREATE2_DEPLOYER}"
    )]
    NoCreate2Deployer,
    #[error("the code for the StylusDeployer is not that which has its address. Nothing was sent")]
    OtherDeployerCode,
    #[error(
        "an earlier run signed transaction {transaction}. Its nonce is used, but this node has no \
         receipt for it, so nothing was sent. Look it up, or try another node. If it was never mined, \
         delete {}", record.display()
    )]
    Unaccounted { transaction: B256, record: PathBuf },
    #[error("cannot use the record of this deployment's transactions, {}: {cause}", record.display())]
    Journal { record: PathBuf, cause: io::Error },
    #[error("the deployment stopped at {step}: {cause}\nThese were mined before it:{}", list(sent))]
    Interrupted { sent: Vec<Sent>, step: Step, cause: Box<Error> },
    #[error(transparent)]
    Other(#[from] Error),
}

impl From<DeploymentError> for Error {
    fn from(error: DeploymentError) -> Self {
        match error {
            DeploymentError::Other(error) => error,
            DeploymentError::Interrupted { cause, .. } => *cause,
            refusal => Self::WouldFail(refusal.to_string()),
        }
    }
}

fn list(sent: &[Sent]) -> String {
    sent.iter().fold(String::new(), |mut text, Sent { step, transaction, .. }| {
        let _ = write!(text, "\n  {step}, in {transaction}");
        text
    })
}
