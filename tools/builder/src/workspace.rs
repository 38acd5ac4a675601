//! The repository's workspaces, and the contracts in them.

use std::{
    fmt,
    path::{Path, PathBuf},
    process::Stdio,
    str::FromStr,
};

use serde::Deserialize;

use crate::{Error, Result, process};

/// The root of the repository.
pub fn root() -> &'static Path {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.ancestors().nth(2).expect("this crate is at tools/builder")
}

/// A line of stylus-sdk. Each has its own workspace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sdk {
    V0_9,
    V0_10,
}

impl Sdk {
    pub const ALL: [Self; 2] = [Self::V0_9, Self::V0_10];

    /// The manifest of this line's workspace.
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

    /// Every `cdylib` package of this line's workspace, in order of name.
    pub fn contracts(self) -> Result<Vec<Contract>> {
        contracts_of(&self.manifest())
    }

    /// The contract `name`, spelt with hyphens or underscores.
    pub(crate) fn find<'a>(self, among: &'a [Contract], name: &str) -> Result<&'a Contract> {
        among.iter().find(|contract| contract.name == snake_case(name)).ok_or_else(|| {
            let known = among.iter().map(|contract| contract.name.clone()).collect();
            Error::UnknownContract { name: name.to_owned(), sdk: self, known }
        })
    }
}

impl fmt::Display for Sdk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::V0_9 => "0.9",
            Self::V0_10 => "0.10",
        })
    }
}

impl FromStr for Sdk {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let sdk = Self::ALL.into_iter().find(|sdk| sdk.to_string() == line);
        sdk.ok_or_else(|| Error::UnknownSdk(line.to_owned()))
    }
}

/// A package that builds to a Stylus program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Contract {
    /// The package's name in snake case, which names its WASM file.
    pub name: String,
    pub package: String,
    pub manifest: PathBuf,
    /// The name of its library target, which names the compiler's output.
    pub(crate) library: String,
}

impl Contract {
    /// Whether it is in `contracts/`, and so can be a [`Project`](crate::Project).
    pub fn is_exportable(&self) -> bool {
        self.manifest.starts_with(root().join("contracts"))
    }

    pub(crate) fn folder(&self) -> &Path {
        self.manifest.parent().unwrap_or(&self.manifest)
    }
}

/// Every `cdylib` package of a manifest's workspace, in order of name.
pub(crate) fn contracts_of(manifest: &Path) -> Result<Vec<Contract>> {
    let mut cargo = process::cargo();
    cargo.args(["metadata", "--no-deps", "--format-version=1", "--manifest-path"]);
    contracts_in(&process::output(cargo.arg(manifest).stdin(Stdio::null()))?)
}

fn contracts_in(metadata: &str) -> Result<Vec<Contract>> {
    let Metadata { packages } =
        serde_json::from_str(metadata).map_err(Error::unreadable("cargo metadata"))?;
    let mut contracts: Vec<_> = packages.into_iter().filter_map(Package::into_contract).collect();
    contracts.sort();
    Ok(contracts)
}

pub(crate) fn snake_case(name: &str) -> String {
    name.replace('-', "_")
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    manifest_path: PathBuf,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
}

impl Package {
    fn into_contract(self) -> Option<Contract> {
        let is_cdylib = |target: &Target| target.kind.iter().any(|kind| kind == "cdylib");
        let library = self.targets.into_iter().find(is_cdylib)?.name;
        let name = snake_case(&self.name);
        Some(Contract { name, package: self.name, manifest: self.manifest_path, library })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const METADATA: &str = r#"{"packages": [
        {"name": "core", "manifest_path": "a", "targets": [{"name": "core", "kind": ["lib"]}]},
        {"name": "my-token", "manifest_path": "b", "targets": [
            {"name": "abi", "kind": ["bin"]}, {"name": "token", "kind": ["lib", "cdylib"]}]}
    ]}"#;

    #[test]
    fn a_cdylib_package_is_found_by_either_spelling() {
        let contracts = contracts_in(METADATA).unwrap();
        for name in ["my-token", "my_token"] {
            let found = Sdk::V0_9.find(&contracts, name).unwrap();
            assert_eq!(
                [&found.name, &found.package, &found.library],
                ["my_token", "my-token", "token"]
            );
        }
    }

    #[test]
    fn an_unknown_name_lists_the_contracts() {
        let contracts = contracts_in(METADATA).unwrap();
        assert_eq!(
            Sdk::V0_10.find(&contracts, "core").unwrap_err().to_string(),
            "no contract is named `core` on stylus-sdk 0.10; there are: my_token"
        );
    }
}
