//! What can stop the prover. A claim that it cannot decide is a result, and no error.

use std::io;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the chain would refuse this program: {0}")]
    Refused(#[from] devnet::ActivationError),
    #[error("this is no Stylus program: {0}")]
    Malformed(String),
    #[error("`{0}` is no type of the ABI")]
    UnknownType(String),
    #[error(
        "cannot fetch Z3, which takes Python 3 with pip: {0}\n\
         Or install Z3 yourself, and set STYLUS_AUTH_Z3 to its program"
    )]
    NoSolver(#[from] builder::Error),
    #[error("cannot talk to the solver `{program}`: {cause}")]
    Solver { program: String, cause: io::Error },
    #[error("the constructor {0}")]
    Constructor(String),
}

impl From<wasmparser::BinaryReaderError> for Error {
    fn from(error: wasmparser::BinaryReaderError) -> Self {
        Self::Malformed(error.to_string())
    }
}
