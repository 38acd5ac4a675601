//! Everything that can stop a build.

use std::{
    io,
    path::{Path, PathBuf},
    process::ExitStatus,
    time::Duration,
};

use crate::{Refusal, Sdk};

/// The result of every fallible function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a build or a download failed. Each message is complete without a chain of sources.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {cause}", path.display())]
    File { path: PathBuf, cause: io::Error },
    #[error("`{program}` was not found: install {package}")]
    MissingProgram { program: String, package: String },
    #[error("cannot run `{command}`: {cause}")]
    Spawn { command: String, cause: io::Error },
    #[error("`{command}` failed ({status}){}", on_next_line(stderr))]
    Failed { command: String, status: ExitStatus, stderr: String },
    #[error("`{command}` did not finish within {limit:?}")]
    TimedOut { command: String, limit: Duration },
    #[error("cannot read the output of {program}: {cause}")]
    Unreadable { program: &'static str, cause: String },
    #[error("this user has no cache directory: set STYLUS_AUTH_CACHE to a folder")]
    NoCacheDirectory,
    #[error("STYLUS_AUTH_TOOLCHAIN is `{0}`: use `rustup` or `debian`, or leave it unset")]
    UnknownRoute(String),
    #[error(
        "no compiler for WASM could be had.\n{}\n\
         Install one with `rustup target add wasm32-unknown-unknown`, \
         or run on Debian 12 with access to its packages.",
        attempts.join("\n")
    )]
    NoToolchain { attempts: Vec<String> },
    #[error("unknown SDK line `{0}`: use 0.9 or 0.10")]
    UnknownSdk(String),
    #[error("no contract is named `{name}` on stylus-sdk {sdk}; there are: {}", known.join(", "))]
    UnknownContract { name: String, sdk: Sdk, known: Vec<String> },
    #[error("cannot re-encode the module: {0}")]
    Malformed(#[from] wasm_encoder::reencode::Error),
    #[error("{name} is unfit to deploy: {reason}\nThe module is at {}", kept_at.display())]
    Undeployable { name: String, reason: Refusal, kept_at: PathBuf },
    #[error("solc refused the source:\n{0}")]
    Solidity(String),
    #[error("the Solidity source defines no `{name}`; there are: {}", known.join(", "))]
    UnknownSolidityContract { name: String, known: Vec<String> },
}

impl Error {
    /// For `map_err`: names the file that an I/O error is about.
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::File { path: path.to_owned(), cause }
    }

    /// For `map_err`: names the program whose output made no sense.
    pub(crate) fn unreadable<E: ToString>(program: &'static str) -> impl FnOnce(E) -> Self {
        move |cause| Self::Unreadable { program, cause: cause.to_string() }
    }
}

fn on_next_line(text: &str) -> String {
    match text.trim() {
        "" => String::new(),
        text => format!("\n{text}"),
    }
}
