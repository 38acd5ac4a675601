//! This repository's own contracts and chores. Nothing outside this folder knows of the checkout.

mod build;
pub mod crates;
mod export;
#[doc(hidden)]
pub mod lanes;
mod other_line;
mod project;
mod stage;
pub mod system;
mod tree;

use std::path::{Path, PathBuf};

pub use build::{build, wasm_path};
pub use export::ExportError;
pub use project::Project;
pub use stage::seed_target_folder;

use crate::{
    Contract, Error, Result, Sdk, Toolchain,
    contract::{Metadata, snake_case},
};

/// The root of the repository.
pub fn root() -> &'static Path {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.ancestors().nth(2).expect("this crate is at tools/builder")
}

impl Sdk {
    /// The manifest of the workspace that holds this line's library.
    pub fn manifest(self) -> PathBuf {
        root().join(match self {
            Self::V0_9 => "Cargo.toml",
            Self::V0_10 => "compat/sdk-0.10/Cargo.toml",
        })
    }

    /// Where this line's standard builds go.
    pub fn wasm_folder(self) -> PathBuf {
        root().join(match self {
            Self::V0_9 => "target/wasm",
            Self::V0_10 => "target/wasm/sdk-0.10",
        })
    }

    /// Every `cdylib` package that builds on this line, in order of name.
    pub fn contracts(self) -> Result<Vec<Contract>> {
        let mut metadata = Metadata::of(root())?;
        // OpenZeppelin exists on 0.9 alone.
        metadata.packages.retain(|package| {
            let mut dependencies = package.dependencies.iter();
            self == Self::V0_9 || dependencies.all(|it| it.name != "openzeppelin-stylus")
        });
        Ok(metadata.contracts())
    }

    /// The contract `name`, spelt with hyphens or underscores.
    pub(crate) fn find<'a>(self, among: &'a [Contract], name: &str) -> Result<&'a Contract> {
        among.iter().find(|contract| contract.name == snake_case(name)).ok_or_else(|| {
            let known = among.iter().map(|contract| contract.name.clone()).collect();
            Error::UnknownContract { name: name.to_owned(), sdk: self, known }
        })
    }
}

impl Contract {
    /// Whether it is in `contracts/`, and so can be exported as a [`Project`](crate::Project).
    pub fn is_exportable(&self) -> bool {
        self.manifest.starts_with(root().join("contracts"))
    }
}

impl Toolchain {
    /// [`Self::obtain_in`] this repository.
    pub fn obtain() -> Result<Self> {
        Self::obtain_in(root())
    }
}
