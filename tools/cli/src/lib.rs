//! The commands of `cargo stylus-auth`, one module each. `cargo xtask` calls them too.
//!
//! Results go to standard output and progress to standard error.

pub mod abi;
pub mod build;
pub mod current;
pub mod deploy;
mod each;
mod invocation;
mod key;
pub mod new;
pub mod node;
pub mod prove;
pub mod replay;
mod sending;
pub mod status;
pub mod test;
pub mod upkeep;
pub mod verify;

use std::process::ExitCode;

/// Shows a command's error, if it has one.
#[must_use]
pub fn exit_code(outcome: anyhow::Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}
