//! A contract in a project of its own: the form that is deployed, and that verifies.

use std::{
    fs,
    path::{Path, PathBuf},
};

use devnet::ProgramCode;

use super::{export, root, stage, tree};
use crate::{
    Artifact, Contract, ExportError, Paths, Recipe, Result, Sdk, StylusCrate, Toolchain,
    artifact::publish, cache::Cache, check::MAX_PAGES, contract::snake_case, standard::Standard,
    target::forget_local_crates,
};

#[derive(Clone, Debug)]
pub struct Project {
    contract: Contract,
    sdk: Sdk,
    paths: Paths,
}

impl Project {
    /// [`Self::export_on`] stylus-sdk 0.9.
    pub fn export(name: &str, folder: &Path) -> Result<Self, ExportError> {
        Self::export_on(Sdk::V0_9, name, folder)
    }

    /// Writes the contract `name` of `contracts/` to a folder that is new or empty.
    pub fn export_on(sdk: Sdk, name: &str, folder: &Path) -> Result<Self, ExportError> {
        let contract = export::contract(sdk, name)?;
        if folder.is_file() || fs::read_dir(folder).is_ok_and(|mut it| it.next().is_some()) {
            return Err(ExportError::Occupied(folder.to_owned()));
        }
        let mut files = export::sources(sdk, &contract)?;
        export::prune_lockfile(&mut files)?;
        tree::write(folder, &files)?;
        Self::open(name, folder)
    }

    /// [`Self::cached_on`] stylus-sdk 0.9, for the contract `name` of `contracts/`.
    pub fn cached(name: &str) -> Result<Self, ExportError> {
        Self::cached_on(Sdk::V0_9, &export::contract(Sdk::V0_9, name)?)
    }

    /// Exports into the cache, to a folder that is named after its contents.
    pub fn cached_on(sdk: Sdk, contract: &Contract) -> Result<Self, ExportError> {
        let mut files = export::sources(sdk, contract)?;
        let digest = format!("{:x}", tree::digest(&files));
        let entry = format!("projects/{}-{}", contract.name, &digest[..16]);
        let folder = Cache::open()?.install(&entry, |folder| {
            export::prune_lockfile(&mut files)?;
            tree::write(folder, &files)
        })?;
        Self::open(&contract.name, &folder)
    }

    /// The project of the contract `name` that is in `folder`.
    pub fn open(name: &str, folder: &Path) -> Result<Self, ExportError> {
        let missing = || ExportError::NotAProject { folder: folder.into(), name: name.into() };
        // The path that cargo-stylus will see.
        let manifest = fs::canonicalize(folder.join("Cargo.toml")).map_err(|_| missing())?;
        let found = StylusCrate::find(folder).map_err(|_| missing())?;
        let contract = found.contract().clone();
        if contract.manifest != manifest || contract.name != snake_case(name) {
            return Err(missing());
        }
        Ok(Self { contract, sdk: found.sdk().unwrap_or(Sdk::V0_9), paths: found.paths() })
    }

    pub fn folder(&self) -> &Path {
        self.contract.folder()
    }

    /// Those that its manifest asks for.
    pub fn paths(&self) -> Paths {
        self.paths
    }

    /// The contract's JSON ABI.
    pub fn abi_path(&self) -> PathBuf {
        self.folder().join(format!("interfaces/{}.json", self.contract.name))
    }

    /// The standard build, as `cargo stylus` makes it in this folder.
    pub fn build(&self) -> Result<Artifact> {
        self.build_with(Paths::Local)
    }

    /// The standard build, with these paths in it.
    pub fn build_with(&self, paths: Paths) -> Result<Artifact> {
        let name = &self.contract.name;
        let code = match paths {
            Paths::Portable => {
                let mut inputs = tree::read(self.folder())?;
                inputs.retain(|file, _| export::is_build_input(file));
                stage::build(Recipe::Standard, self.sdk, name, &inputs)?
            }
            Paths::Local => self.build_in_place()?,
        };
        publish(&self.folder().join("target/wasm"), name, &code, MAX_PAGES)
    }

    /// The projects share one target folder, so that their dependencies are compiled once.
    fn build_in_place(&self) -> Result<ProgramCode> {
        let (toolchain, contract, sdk) = (&Toolchain::obtain()?, &self.contract, self.sdk);
        eprintln!("Building {} (standard) in {}", contract.name, self.folder().display());
        let target = &root().join(format!("target/wasm-build/{}-local-{sdk}", toolchain.route));
        stage::seed_target_folder(sdk, target)?;
        let _lock = stage::lock(target)?;
        let build = Standard { toolchain, contract, target, paths: Paths::Local, features: &[] };
        forget_local_crates(self.folder(), target)?;
        build.compile()?.finish()
    }
}
