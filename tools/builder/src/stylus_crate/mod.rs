//! Anyone's contract, built in its own folder.

mod advice;
mod error;

use std::{
    io,
    path::{Path, PathBuf},
};

pub use advice::{Advice, Cost};
pub use error::CrateError;

use crate::{
    Artifact, Contract, Error, Recipe, Result, Sdk, Toolchain,
    artifact::publish,
    contract::{Metadata, Package},
    files, process,
    recipe::Finish,
    target::copy_unless_present,
    toolchain::host_triple,
};

const EXPORT_FEATURE: &str = "export-abi";

#[derive(Clone, Debug)]
pub struct StylusCrate {
    contract: Contract,
    package: Package,
    /// Cargo's folder.
    target: PathBuf,
    sdk: Option<Sdk>,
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
        Ok(Self { sdk: line_of(&package)?, contract, package, target: metadata.target_directory })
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
        Ok(self.build_with(recipe, Finish::CargoStylus)?)
    }

    /// The program that the standard build makes, for tests: see [`Recipe::preview`].
    pub fn preview(&self) -> Result<Artifact> {
        self.build_with(Recipe::Standard, Finish::Preview)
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
        // As cargo-stylus runs it, so that the two share what they compile.
        cargo.args(["run", "--features", EXPORT_FEATURE, "--target", &host_triple(folder)?]);
        if let [binary] = &Vec::from_iter(self.package.targets_of("bin"))[..] {
            // Or cargo would compile the library too, for nothing.
            cargo.args(["--bin", &binary.name]);
        }
        process::output(cargo.args(["--", what]).stderr(io::stderr()))
            .map_err(CrateError::ExportFailed)
    }

    /// Whether any of its Rust files holds `text`.
    pub fn mentions(&self, text: &str) -> Result<bool> {
        let sources = files::read_rust(self.root_source().parent().unwrap_or(Path::new(".")))?;
        Ok(sources.values().any(|bytes| String::from_utf8_lossy(bytes).contains(text)))
    }

    fn build_with(&self, recipe: Recipe, finish: Finish) -> Result<Artifact> {
        let (toolchain, name) = (self.toolchain()?, &self.contract.name);
        eprintln!("Building {name} ({recipe})");
        let target = match recipe {
            Recipe::Standard => self.target.clone(),
            _ => self.side_target(&recipe.to_string())?,
        };
        let code = recipe.make(finish, &toolchain, &self.contract, &target)?;
        publish(&recipe.place_in(&self.target.join("wasm"), finish), name, &code, u64::MAX)
    }

    /// Every build of a package writes a file of the same name, so only the standard one may use
    /// cargo's own folder.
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
        let pin = "rust-toolchain.toml";
        if !folder.ancestors().any(|above| above.join(pin).is_file()) {
            let version = self.toolchain()?.version;
            let channel = version.split(' ').nth(1).unwrap_or_default();
            let text = format!("[toolchain]\nchannel = \"{channel}\"\n");
            return Err(CrateError::MissingFile { path: workspace.join(pin), text });
        }
        Ok(())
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
