//! Builds this repository's contracts by name, each as a project of its own, and portably.

use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use super::{export, lanes::in_two_lanes, stage};
use crate::{
    Artifact, Contract, Recipe, Result, Sdk, Toolchain, artifact::publish, check::MAX_PAGES,
};

/// [`Recipe::build`] for the standard build.
pub fn build(sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
    Recipe::Standard.build(sdk, names)
}

/// [`Recipe::wasm_path`] for the standard build.
pub fn wasm_path(sdk: Sdk, name: &str) -> Result<PathBuf> {
    Recipe::Standard.wasm_path(sdk, name)
}

impl Sdk {
    /// The named contracts of this line, or all of them if `names` is empty.
    pub fn choose(self, names: &[&str]) -> Result<Vec<Contract>> {
        let all = self.contracts()?;
        match names {
            [] => Ok(all),
            _ => names.iter().map(|name| self.find(&all, name).cloned()).collect(),
        }
    }
}

impl Recipe {
    /// Builds the named contracts of a line, or all of them if `names` is empty.
    pub fn build(self, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        // One is compiled while the other is in `wasm-opt`.
        let built = in_two_lanes(&sdk.choose(names)?, |contract| {
            let code = stage::build(self, sdk, &contract.name, &export::sources(sdk, contract)?)?;
            publish(&self.wasm_folder(sdk), &contract.name, &code, MAX_PAGES)
        });
        built.into_iter().collect()
    }

    /// The path of one contract's WASM, which is brought up to date once in each process.
    pub fn wasm_path(self, sdk: Sdk, name: &str) -> Result<PathBuf> {
        static BUILT: Mutex<BTreeMap<(Recipe, Sdk, String), PathBuf>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self, sdk, name.to_owned());
        if !built.contains_key(&key) {
            built.insert(key.clone(), self.build(sdk, &[name])?.remove(0).path);
        }
        Ok(built[&key].clone())
    }

    /// Where a line's finished WASM goes.
    pub fn wasm_folder(self, sdk: Sdk) -> PathBuf {
        self.place_in(&sdk.wasm_folder())
    }

    /// Cargo's folder for this build.
    pub fn target_folder(self, sdk: Sdk) -> Result<PathBuf> {
        Ok(stage::target_folder(&Toolchain::obtain()?, self, sdk))
    }

    #[deprecated = "there is one build: use `build`"]
    pub fn preview(self, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        self.build(sdk, names)
    }

    #[deprecated = "there is one build: use `wasm_path`"]
    pub fn preview_path(self, sdk: Sdk, name: &str) -> Result<PathBuf> {
        self.wasm_path(sdk, name)
    }

    #[deprecated = "there is one build: use `wasm_folder`"]
    pub fn preview_folder(self, sdk: Sdk) -> PathBuf {
        self.wasm_folder(sdk)
    }
}
