//! The ways to build a contract.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use devnet::ProgramCode;

use crate::{Contract, Error, Result, Toolchain, cache::Cache, standard::Standard, tuned};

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

/// What makes the deployed code of the compiler's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Finish {
    CargoStylus,
    /// The same program for tests, without cargo-stylus, which takes minutes to install. Its hash of
    /// the sources is zero and it is compressed differently, so it does not verify.
    Preview,
}

impl Recipe {
    pub const ALL: &[Self] = &[Self::Standard, Self::Reentrant, Self::Tuned];

    /// Where the finished WASM goes, below `folder`.
    pub(crate) fn place_in(self, folder: &Path, finish: Finish) -> PathBuf {
        let preview = (finish == Finish::Preview).then(|| "preview".to_owned());
        let recipe = (self != Self::Standard).then(|| self.to_string());
        preview.iter().chain(&recipe).fold(folder.to_owned(), |place, part| place.join(part))
    }

    pub(crate) fn make(
        self,
        finish: Finish,
        toolchain: &Toolchain,
        contract: &Contract,
        target: &Path,
    ) -> Result<ProgramCode> {
        let features: &[&str] =
            if self == Self::Reentrant { &["stylus-sdk/reentrant"] } else { &[] };
        let standard = Standard { toolchain, contract, target: Some(target), features };
        let wasm = match (self, finish) {
            (Self::Tuned, _) => tuned::build(toolchain, contract, target)?,
            (_, Finish::Preview) => standard.preview()?,
            (_, Finish::CargoStylus) => return standard.build(),
        };
        compress(&wasm)
    }
}

/// [`ProgramCode::compress`], remembered in the cache, since Brotli's best level is slow.
pub fn compress(wasm: &[u8]) -> Result<ProgramCode> {
    Cache::open()?.remember_json(&[b"compress", wasm], || {
        ProgramCode::compress(wasm).map_err(Error::unreadable("the build"))
    })
}
