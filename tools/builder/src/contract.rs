//! The contracts of a workspace, as cargo reports them.

use std::{
    path::{Path, PathBuf},
    process::Stdio,
};

use serde::Deserialize;

use crate::{Error, Result, process};

/// A package that builds to a Stylus program.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Contract {
    /// The package's name in snake case, which names its WASM file.
    pub name: String,
    pub package: String,
    pub manifest: PathBuf,
    /// The name of its library target, which names the compiler's output.
    pub(crate) library: String,
    pub(crate) workspace: PathBuf,
}

impl Contract {
    pub fn folder(&self) -> &Path {
        self.manifest.parent().unwrap_or(&self.manifest)
    }

    /// Whether a configuration file of cargo that applies to it sets the flag with this name.
    pub(crate) fn has_flag(&self, name: &str) -> bool {
        let files = self.folder().ancestors().flat_map(|above| {
            ["config.toml", "config"].map(|file| above.join(".cargo").join(file))
        });
        let text: String = files.flat_map(std::fs::read_to_string).collect();
        text.lines().any(|line| line.split('#').next().is_some_and(|code| code.contains(name)))
    }
}

pub(crate) fn snake_case(name: &str) -> String {
    name.replace('-', "_")
}

#[derive(Deserialize)]
pub(crate) struct Metadata {
    pub packages: Vec<Package>,
    pub target_directory: PathBuf,
    workspace_root: PathBuf,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Package {
    pub name: String,
    pub manifest_path: PathBuf,
    pub targets: Vec<Target>,
    pub dependencies: Vec<Dependency>,
    pub features: serde_json::Map<String, serde_json::Value>,
    pub metadata: serde_json::Value,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Target {
    pub name: String,
    pub kind: Vec<String>,
    pub src_path: PathBuf,
}

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Dependency {
    pub name: String,
    pub req: String,
    pub path: Option<PathBuf>,
}

impl Metadata {
    /// Of the workspace that `folder` is in.
    pub fn of(folder: &Path) -> Result<Self> {
        let mut cargo = process::cargo_in(folder);
        cargo.args(["metadata", "--no-deps", "--format-version=1"]).stdin(Stdio::null());
        serde_json::from_str(&process::output(&mut cargo)?)
            .map_err(Error::unreadable("cargo metadata"))
    }

    /// Every `cdylib` package, in order of name.
    pub fn contracts(&self) -> Vec<Contract> {
        let contract = |package: &Package| {
            Some(Contract {
                name: snake_case(&package.name),
                package: package.name.clone(),
                manifest: package.manifest_path.clone(),
                library: package.target("cdylib")?.name.clone(),
                workspace: self.workspace_root.clone(),
            })
        };
        let mut contracts: Vec<_> = self.packages.iter().filter_map(contract).collect();
        contracts.sort();
        contracts
    }
}

impl Package {
    pub fn target(&self, kind: &str) -> Option<&Target> {
        self.targets_of(kind).next()
    }

    pub fn targets_of(&self, kind: &str) -> impl Iterator<Item = &Target> {
        self.targets.iter().filter(move |target| target.kind.iter().any(|it| it == kind))
    }
}

#[cfg(all(test, feature = "checkout"))]
mod tests {
    use super::*;
    use crate::Sdk;

    const METADATA: &str = r#"{"workspace_root": "w", "target_directory": "t", "packages": [
        {"name": "core", "manifest_path": "a", "targets": [{"name": "core", "kind": ["lib"]}]},
        {"name": "my-token", "manifest_path": "b", "targets": [
            {"name": "abi", "kind": ["bin"]}, {"name": "token", "kind": ["lib", "cdylib"]}]}
    ]}"#;

    fn contracts() -> Vec<Contract> {
        serde_json::from_str::<Metadata>(METADATA).unwrap().contracts()
    }

    #[test]
    fn a_cdylib_package_is_found_by_either_spelling() {
        let contracts = contracts();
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
        let contracts = contracts();
        assert_eq!(
            Sdk::V0_10.find(&contracts, "core").unwrap_err().to_string(),
            "no contract is named `core` on stylus-sdk 0.10; there are: my_token"
        );
    }
}
