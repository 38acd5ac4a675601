//! Anyone's contract, built in its own folder.

mod advice;
mod error;

use std::{
    env, io,
    path::{Path, PathBuf},
};

pub use advice::{Advice, Cost};
pub use error::CrateError;
use serde_json::Value;

use crate::{
    Artifact, Contract, Error, Paths, Recipe, Result, Sdk, Toolchain,
    artifact::publish,
    cargo_config::Config,
    contract::{Metadata, Package},
    files, process, standard,
    target::{copy_unless_present, forget_local_crates},
    toolchain::{Pin, host_triple},
};

const EXPORT_FEATURE: &str = "export-abi";

#[derive(Clone, Debug)]
pub struct StylusCrate {
    contract: Contract,
    package: Package,
    /// Cargo's folder.
    target: PathBuf,
    sdk: Option<Sdk>,
    paths: Paths,
}

impl StylusCrate {
    /// The contract that `folder` is in, or the only one of its workspace.
    pub fn find(folder: &Path) -> Result<Self, CrateError> {
        let folder = folder.canonicalize().map_err(Error::at(folder))?;
        if !folder.ancestors().any(|above| above.join("Cargo.toml").is_file()) {
            return Err(CrateError::NotFound(folder));
        }
        let metadata = Metadata::of(&folder)?;
        let all = metadata.contracts();
        let around = all.iter().filter(|contract| folder.starts_with(contract.folder()));
        let contract = match (around.max_by_key(|it| it.folder().iter().count()), &all[..]) {
            (Some(contract), _) | (None, [contract]) => contract.clone(),
            (None, []) => return Err(CrateError::NotFound(folder)),
            (None, _) => {
                return Err(CrateError::Several(all.into_iter().map(|it| it.package).collect()));
            }
        };
        let package = metadata.packages.into_iter().find(|it| it.name == contract.package);
        let package = package.unwrap_or_default();
        let (sdk, paths) = (line_of(&package)?, paths_of(&package)?);
        Ok(Self { sdk, paths, contract, package, target: metadata.target_directory })
    }

    /// Overrides the manifest's choice.
    #[must_use]
    pub fn with_paths(self, paths: Paths) -> Self {
        Self { paths, ..self }
    }

    /// Those that its standard build holds: the local ones, unless `[package.metadata.stylus-auth]`
    /// has `portable = true`.
    pub fn paths(&self) -> Paths {
        self.paths
    }

    /// Why its standard build may not verify, if that is so.
    pub fn obstacle_to_verifying(&self) -> Result<Option<&'static str>> {
        let toolchain = self.toolchain()?;
        match (toolchain.warning(), self.paths) {
            (None, Paths::Portable) => standard::obstacle(&toolchain, &self.contract),
            (warning, _) => Ok(warning),
        }
    }

    pub fn contract(&self) -> &Contract {
        &self.contract
    }

    /// None if its manifest does not say, or names another line.
    pub fn sdk(&self) -> Option<Sdk> {
        self.sdk
    }

    pub fn toolchain(&self) -> Result<Toolchain> {
        Toolchain::obtain_in(self.contract.folder())
    }

    /// Into `target/wasm`. Memory beyond the free pages is the user's choice, and is not refused.
    pub fn build(&self, recipe: Recipe) -> Result<Artifact, CrateError> {
        if recipe != Recipe::Tuned {
            self.require_what_cargo_stylus_needs()?;
        }
        Ok(self.build_unchecked(recipe)?)
    }

    #[deprecated = "there is one build: use `build`"]
    pub fn preview(&self) -> Result<Artifact> {
        self.build_unchecked(Recipe::Standard)
    }

    /// What its binary prints for cargo-stylus, when asked for `abi` or for `constructor`.
    pub fn export(&self, what: &str) -> Result<String, CrateError> {
        if !self.package.features.contains_key(EXPORT_FEATURE)
            || self.package.target("bin").is_none()
        {
            return Err(CrateError::NoExport(self.contract.package.clone()));
        }
        let folder = self.contract.folder();
        let mut cargo = process::cargo_in(folder);
        cargo.args(["run", "--features", EXPORT_FEATURE]);
        // Only where it must, since without `--target` it shares what `cargo test` has compiled.
        if env::var_os("CARGO_BUILD_TARGET").is_some()
            || Config::seen_from(folder)?.file_with(&["build", "target"]).is_some()
        {
            cargo.args(["--target", &host_triple(folder)?]);
        }
        if let [binary] = &Vec::from_iter(self.package.targets_of("bin"))[..] {
            // Or cargo would compile the library too, for nothing.
            cargo.args(["--bin", &binary.name]);
        }
        process::output(cargo.args(["--", what]).stderr(io::stderr()))
            .map_err(CrateError::ExportFailed)
    }

    /// Whether any of its Rust files holds `text`.
    pub fn mentions(&self, text: &str) -> Result<bool> {
        let folder = self.root_source().parent().unwrap_or(Path::new("."));
        let sources = files::read_files(folder, |path| path.extension() == Some("rs".as_ref()))?;
        Ok(sources.values().any(|bytes| String::from_utf8_lossy(bytes).contains(text)))
    }

    /// [`Self::build`], even for a crate that cargo-stylus would refuse, and so could not verify.
    pub fn build_unchecked(&self, recipe: Recipe) -> Result<Artifact> {
        let (toolchain, name) = (self.toolchain()?, &self.contract.name);
        eprintln!("Building {name} ({recipe})");
        let target = self.target_for(recipe)?;
        if !self.target.starts_with(&self.contract.workspace) {
            forget_local_crates(&self.contract.workspace, &target)?;
        }
        let code = recipe.compile(self.paths, &toolchain, &self.contract, &target)?.finish()?;
        publish(&recipe.place_in(&self.target.join("wasm")), name, &code, u64::MAX)
    }

    /// Every build of a package writes a file of the same name, so only the one that plain cargo
    /// makes may use cargo's own folder.
    fn target_for(&self, recipe: Recipe) -> Result<PathBuf> {
        match (recipe, self.paths) {
            (Recipe::Standard, Paths::Local) => Ok(self.target.clone()),
            (Recipe::Standard, Paths::Portable) => self.side_target("portable"),
            _ => self.side_target(&recipe.to_string()),
        }
    }

    fn side_target(&self, name: &str) -> Result<PathBuf> {
        let folder = self.target.join("stylus-auth").join(name);
        copy_unless_present(&self.target, &folder)?;
        Ok(folder)
    }

    fn root_source(&self) -> &Path {
        self.package.target("cdylib").map_or(&self.contract.manifest, |target| &target.src_path)
    }

    fn require_what_cargo_stylus_needs(&self) -> Result<(), CrateError> {
        let Contract { package, library, workspace, .. } = &self.contract;
        if package != library && self.package.target("lib").is_none() {
            return Err(CrateError::Misnamed {
                package: package.clone(),
                library: library.clone(),
            });
        }
        let folder = self.contract.folder();
        let of_workspace = "[workspace]\n\n[workspace.networks]\n\n";
        let of_contract =
            if folder == workspace { of_workspace } else { "" }.to_owned() + "[contract]\n";
        for (folder, text) in [(folder, of_contract), (workspace, of_workspace.to_owned())] {
            let path = folder.join("Stylus.toml");
            if !path.is_file() {
                return Err(CrateError::MissingFile { path, text });
            }
        }
        let pin = Pin::above(folder)?;
        if !pin.is_exact() {
            let version = self.toolchain()?.version;
            let channel = version.split(' ').nth(1).unwrap_or_default();
            let text = format!("[toolchain]\nchannel = \"{channel}\"\n");
            return Err(match pin.path {
                Some(path) => CrateError::LoosePin { path, text },
                None => CrateError::MissingFile { path: workspace.join(Pin::FILE), text },
            });
        }
        Ok(())
    }
}

/// A mistyped setting is refused, since a deployment cannot be made portable afterwards.
fn paths_of(package: &Package) -> Result<Paths, CrateError> {
    match &package.metadata["stylus-auth"]["portable"] {
        Value::Bool(true) => Ok(Paths::Portable),
        Value::Bool(false) | Value::Null => Ok(Paths::Local),
        other => Err(CrateError::NotTrueOrFalse(other.to_string())),
    }
}

/// From the manifest alone, since cargo cannot resolve a library beside the wrong SDK.
fn line_of(package: &Package) -> Result<Option<Sdk>, CrateError> {
    let dependency = |name| package.dependencies.iter().find(|it| it.name == name);
    let Some(wanted) = dependency("stylus-sdk").map(|it| &it.req).filter(|it| *it != "*") else {
        return Ok(None);
    };
    let version = wanted.trim_start_matches(['^', '~', '=', '>']).split(['.', ',']).take(2);
    let sdk = Vec::from_iter(version).join(".").parse().ok();
    match (Sdk::ALL.into_iter().find(|line| dependency(line.library()).is_some()), sdk) {
        (Some(line), Some(sdk)) if line != sdk => {
            Err(CrateError::WrongLine { library: line.library(), sdk })
        }
        (Some(_), None) if !wanted.starts_with('>') => {
            Err(CrateError::UnsupportedSdk(wanted.clone()))
        }
        _ => Ok(sdk),
    }
}
