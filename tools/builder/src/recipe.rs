//! The ways to build a contract.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use devnet::ProgramCode;

use crate::{
    Contract, Error, Result, Toolchain, cache::Cache, optimise::Compiled, standard::Standard, tuned,
};

/// How a contract is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Recipe {
    /// What cargo-stylus makes of the crate's own files.
    #[default]
    Standard,
    /// The standard build with the SDK's `reentrant` feature, and so without its re-entry guard.
    Reentrant,
    /// Smaller, through unstable features of the compiler. `cargo stylus verify` never accepts it.
    Tuned,
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Standard => "standard",
            Self::Reentrant => "reentrant",
            Self::Tuned => "tuned",
        })
    }
}

/// The paths that a standard build holds, in the hash of its sources and in its panic messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    /// Those of cargo-stylus's Docker image, so that anyone can verify it.
    Portable,
    /// This machine's, as under `cargo stylus deploy --no-verify`.
    Local,
}

impl fmt::Display for Paths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Local => "local",
        })
    }
}

impl Recipe {
    pub const ALL: &[Self] = &[Self::Standard, Self::Reentrant, Self::Tuned];

    /// Where the finished WASM goes, below `folder`.
    pub(crate) fn place_in(self, folder: &Path) -> PathBuf {
        if self == Self::Standard { folder.to_owned() } else { folder.join(self.to_string()) }
    }

    /// The caller holds the lock of cargo's `target` folder, if that is shared.
    pub(crate) fn compile(
        self,
        paths: Paths,
        toolchain: &Toolchain,
        contract: &Contract,
        target: &Path,
    ) -> Result<Compiled> {
        let features: &[&str] = match self {
            Self::Standard => &[],
            Self::Reentrant => &["stylus-sdk/reentrant"],
            Self::Tuned => return tuned::compile(toolchain, contract, target),
        };
        Standard { toolchain, contract, target, paths, features }.compile()
    }
}

/// [`ProgramCode::compress`], remembered in the cache, since Brotli's best level is slow.
pub fn compress(wasm: &[u8]) -> Result<ProgramCode> {
    Cache::open()?.remember_json(&[b"brotli2", wasm], || {
        ProgramCode::compress(wasm).map_err(Error::unreadable("the build"))
    })
}
