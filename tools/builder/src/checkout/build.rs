//! Builds this repository's contracts by name.

use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use super::target;
use crate::{
    Artifact, Contract, Recipe, Result, Sdk, Toolchain, artifact::publish, check::MAX_PAGES,
    lanes::in_two_lanes, recipe::Finish,
};

/// [`Recipe::build`] for the standard build.
pub fn build(sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
    Recipe::Standard.build(sdk, names)
}

/// [`Recipe::wasm_path`] for the standard build.
pub fn wasm_path(sdk: Sdk, name: &str) -> Result<PathBuf> {
    Recipe::Standard.wasm_path(sdk, name)
}

impl Recipe {
    /// Builds the named contracts of a line, or all of them if `names` is empty.
    pub fn build(self, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        self.build_with(Finish::CargoStylus, sdk, names)
    }

    /// The same programs as [`Self::build`] makes, for tests. They need no cargo-stylus, and do not
    /// verify: their hash of the sources is zero, and they are compressed differently.
    pub fn preview(self, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        self.build_with(Finish::Preview, sdk, names)
    }

    /// The path of one contract's WASM, which is brought up to date once in each process.
    pub fn wasm_path(self, sdk: Sdk, name: &str) -> Result<PathBuf> {
        self.path_with(Finish::CargoStylus, sdk, name)
    }

    /// [`Self::wasm_path`] for a [preview](Self::preview).
    pub fn preview_path(self, sdk: Sdk, name: &str) -> Result<PathBuf> {
        self.path_with(Finish::Preview, sdk, name)
    }

    /// Where a line's finished WASM goes.
    pub fn wasm_folder(self, sdk: Sdk) -> PathBuf {
        self.place_in(&sdk.wasm_folder(), Finish::CargoStylus)
    }

    /// Where a line's [previews](Self::preview) go.
    pub fn preview_folder(self, sdk: Sdk) -> PathBuf {
        self.place_in(&sdk.wasm_folder(), Finish::Preview)
    }

    /// Cargo's folder for this build.
    pub fn target_folder(self, sdk: Sdk) -> Result<PathBuf> {
        Ok(target::folder(&Toolchain::obtain()?, self, sdk))
    }

    fn build_with(self, finish: Finish, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        let all = sdk.contracts()?;
        let chosen: Vec<&Contract> = match names {
            [] => all.iter().collect(),
            _ => names.iter().map(|name| sdk.find(&all, name)).collect::<Result<_>>()?,
        };
        let (toolchain, target) = (Toolchain::obtain()?, self.target_folder(sdk)?);
        if self != Self::Standard {
            target::seed_target_folder(sdk, &target)?;
        }
        let _lock = target::lock(&target)?;

        // One is compiled while the other is in `wasm-opt`, which is slow and uses one core.
        let built = in_two_lanes(&chosen, |contract| {
            eprintln!("Building {} ({self}) on stylus-sdk {sdk}", contract.name);
            let code = self.make(finish, &toolchain, contract, &target)?;
            publish(&self.place_in(&sdk.wasm_folder(), finish), &contract.name, &code, MAX_PAGES)
        });
        built.into_iter().collect()
    }

    fn path_with(self, finish: Finish, sdk: Sdk, name: &str) -> Result<PathBuf> {
        type Key = (Recipe, Finish, Sdk, String);
        static BUILT: Mutex<BTreeMap<Key, PathBuf>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self, finish, sdk, name.to_owned());
        if !built.contains_key(&key) {
            built.insert(key.clone(), self.build_with(finish, sdk, &[name])?.remove(0).path);
        }
        Ok(built[&key].clone())
    }
}
