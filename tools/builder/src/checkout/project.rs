//! A contract in a project of its own: the form that is deployed, and that verifies.

use std::{
    fs,
    path::{Path, PathBuf},
    time::UNIX_EPOCH,
};

use devnet::ProgramCode;

use super::{export, target};
use crate::{
    Artifact, Contract, ExportError, Result, Sdk, Toolchain,
    artifact::publish,
    cache::Cache,
    check::MAX_PAGES,
    contract::{Metadata, snake_case},
    files, process, root,
    standard::Standard,
    toolchain::TARGET,
};

/// Where a project has its copy of the library.
const LIBRARY_FOLDER: &str = "crates";

#[derive(Clone, Debug)]
pub struct Project {
    contract: Contract,
    /// Whether it is in the cache, where no one edits it.
    is_cached: bool,
}

impl Project {
    /// Writes the contract `name` of `contracts/` to a folder that is new or empty.
    pub fn export(name: &str, folder: &Path) -> Result<Self, ExportError> {
        let contract = export::contract(name)?;
        if folder.is_file() || fs::read_dir(folder).is_ok_and(|mut it| it.next().is_some()) {
            return Err(ExportError::Occupied(folder.to_owned()));
        }
        let mut tree = export::sources(&contract)?;
        export::prune_lockfile(&mut tree)?;
        files::write_tree(folder, &tree)?;
        Self::open(name, folder)
    }

    /// Exports into the cache, to a folder that is named after its contents. The folder's path is
    /// part of the code, so all clones of one commit then deploy the same code.
    pub fn cached(name: &str) -> Result<Self, ExportError> {
        let contract = export::contract(name)?;
        let mut tree = export::sources(&contract)?;
        let digest = format!("{:x}", files::digest(&tree));
        let entry = format!("projects/{}-{}", contract.name, &digest[..16]);
        let folder = Cache::open()?.install(&entry, |folder| {
            export::prune_lockfile(&mut tree)?;
            files::write_tree(folder, &tree)?;
            // Or cargo would take each new copy for a change.
            let mut library = tree.keys().filter(|name| name.starts_with(LIBRARY_FOLDER));
            library.try_for_each(|name| files::set_time(&folder.join(name), UNIX_EPOCH))
        })?;
        Ok(Self { is_cached: true, ..Self::open(name, &folder)? })
    }

    /// The project of the contract `name` that is in `folder`.
    pub fn open(name: &str, folder: &Path) -> Result<Self, ExportError> {
        let missing = || ExportError::NotAProject { folder: folder.into(), name: name.into() };
        // The path that cargo-stylus will see.
        let manifest = fs::canonicalize(folder.join("Cargo.toml")).map_err(|_| missing())?;
        let mut contracts = Metadata::of(folder)?.contracts().into_iter();
        let contract = contracts.find(|it| it.manifest == manifest && it.name == snake_case(name));
        Ok(Self { contract: contract.ok_or_else(missing)?, is_cached: false })
    }

    pub fn folder(&self) -> &Path {
        self.contract.folder()
    }

    /// The contract's JSON ABI.
    pub fn abi_path(&self) -> PathBuf {
        self.folder().join(format!("interfaces/{}.json", self.contract.name))
    }

    /// The standard build, as `cargo stylus` makes it in this folder.
    pub fn build(&self) -> Result<Artifact> {
        let toolchain = Toolchain::obtain()?;
        eprintln!("Building {} (standard) in {}", self.contract.name, self.folder().display());
        let build = Standard {
            toolchain: &toolchain,
            contract: &self.contract,
            target: None,
            features: &[],
        };
        let code = match self.is_cached {
            // Its folder is named after all that it depends on, so an earlier result needs no compiling.
            true => build.remembered(&[], || self.build_in_shared_target(build))?,
            false => build.build()?,
        };
        publish(&self.folder().join("target/wasm"), &self.contract.name, &code, MAX_PAGES)
    }

    /// The cached projects share one target folder, so that the library is compiled once.
    fn build_in_shared_target(&self, build: Standard) -> Result<ProgramCode> {
        let toolchain = build.toolchain;
        let target = root().join(format!("target/wasm-build/{}-projects", toolchain.route));
        target::seed_target_folder(Sdk::V0_9, &target)?;
        let _lock = target::lock(&target)?;
        let build = Standard { target: Some(&target), ..build };

        // Cargo judges a crate by its files' times, so it would take another project's copy for this
        // one's. That is right only for a library with the same contents.
        let library = files::digest(&files::read_tree(&self.folder().join(LIBRARY_FOLDER))?);
        let record = target.join("library.digest");
        let mut clean = build.command("cargo");
        clean.args(["clean", "--release", "--target", TARGET]);
        match fs::read(&record).is_ok_and(|compiled| compiled == library[..]) {
            true => clean.args(["--package", &self.contract.package]),
            false => clean.arg("--workspace"),
        };
        files::remove(&record)?;
        process::output(&mut clean)?;
        files::write(&record, &library[..])?;
        build.build()
    }
}
