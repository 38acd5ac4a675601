//! The whole pipeline: compile, finish, check, publish.

use std::{
    collections::BTreeMap,
    fmt,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
    thread,
};

use devnet::ProgramCode;

use crate::{
    Contract, Error, Measures, Result, Sdk, Toolchain, check::check, files, standard::Standard,
    target, tuned,
};

/// How many contracts are finished at once. Under Node.js, `wasm-opt` is slow and uses one core.
const OPTIMISERS: usize = 2;
const CODE_EXTENSION: &str = "code.json";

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

/// A contract's finished WASM.
#[derive(Clone, Debug)]
pub struct Artifact {
    /// The package's name in snake case.
    pub name: String,
    pub path: PathBuf,
    pub measures: Measures,
}

impl Artifact {
    /// The WASM as the build compressed it. Another Brotli encoder would give other bytes.
    pub fn code(&self) -> Result<ProgramCode> {
        let json = files::read(&self.path.with_extension(CODE_EXTENSION))?;
        serde_json::from_slice(&json).map_err(Error::unreadable("an earlier build"))
    }
}

/// [`Recipe::build`] for the standard build.
pub fn build(sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
    Recipe::Standard.build(sdk, names)
}

/// [`Recipe::wasm_path`] for the standard build.
pub fn wasm_path(sdk: Sdk, name: &str) -> Result<PathBuf> {
    Recipe::Standard.wasm_path(sdk, name)
}

impl Recipe {
    pub const ALL: &[Self] = &[Self::Standard, Self::Reentrant, Self::Tuned];

    /// Builds the named contracts of a line, or all of them if `names` is empty.
    pub fn build(self, sdk: Sdk, names: &[&str]) -> Result<Vec<Artifact>> {
        let all = sdk.contracts()?;
        let chosen: Vec<&Contract> = match names {
            [] => all.iter().collect(),
            _ => names.iter().map(|name| sdk.find(&all, name)).collect::<Result<_>>()?,
        };
        let toolchain = Toolchain::obtain()?;
        let target = target::folder(&toolchain, self, sdk);
        if self != Self::Standard {
            target::seed_target_folder(sdk, &target)?;
        }
        let _lock = target::lock(&target)?;

        let built = in_parallel(&chosen, |contract| {
            eprintln!("Building {} ({self}) on stylus-sdk {sdk}", contract.name);
            let code = self.make(&toolchain, contract, &target)?;
            publish(&self.wasm_folder(sdk), &contract.name, &code)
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
        match self {
            Self::Standard => sdk.wasm_folder(),
            _ => sdk.wasm_folder().join(self.to_string()),
        }
    }

    fn make(
        self,
        toolchain: &Toolchain,
        contract: &Contract,
        target: &Path,
    ) -> Result<ProgramCode> {
        let features: &[&str] = match self {
            Self::Standard => &[],
            Self::Reentrant => &["stylus-sdk/reentrant"],
            Self::Tuned => {
                let wasm = tuned::build(toolchain, contract, target)?;
                return ProgramCode::compress(&wasm).map_err(Error::unreadable("wasm-opt"));
            }
        };
        Standard { toolchain, contract, target: Some(target), features }.build()
    }
}

/// Writes a module to `folder` if it passes, and sets it aside for study if not.
pub(crate) fn publish(folder: &Path, name: &str, code: &ProgramCode) -> Result<Artifact> {
    let name = name.to_owned();
    let path = folder.join(format!("{name}.wasm"));
    let (kept_at, code_path) =
        (path.with_added_extension("refused"), path.with_extension(CODE_EXTENSION));
    let wasm = code.wasm().map_err(Error::unreadable("the build"))?;
    match check(&wasm, code) {
        Ok(measures) => {
            files::remove(&kept_at)?;
            files::write(&code_path, serde_json::json!(code).to_string().as_bytes())?;
            files::write(&path, &wasm)?;
            Ok(Artifact { name, path, measures })
        }
        Err(reason) => {
            // An earlier build must not pass for this one.
            files::remove(&path)?;
            files::remove(&code_path)?;
            files::write(&kept_at, &wasm)?;
            Err(Error::Undeployable { name, reason, kept_at })
        }
    }
}

/// Maps `items` in order, on [`OPTIMISERS`] threads.
fn in_parallel<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let queue = Mutex::new(items.iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let results = Mutex::new(BTreeMap::new());
    thread::scope(|scope| {
        for _ in 0..OPTIMISERS {
            scope.spawn(|| {
                while let Some((index, item)) = next() {
                    let result = work(item);
                    results.lock().unwrap_or_else(PoisonError::into_inner).insert(index, result);
                }
            });
        }
    });
    results.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_module_withdraws_the_earlier_build() {
        let folder = tempfile::tempdir().unwrap();
        let good = wat::parse_str(
            r#"(module (memory (export "memory") 1 1)
                 (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
        )
        .unwrap();
        let publish = |wasm| publish(folder.path(), "token", &ProgramCode::compress(wasm).unwrap());
        let path = publish(&good).unwrap().path;
        assert_eq!(files::read(&path).unwrap(), good);

        let Err(Error::Undeployable { kept_at, .. }) = publish(b"bad") else {
            panic!("a bad module was published");
        };
        assert_eq!(files::read(&kept_at).unwrap(), b"bad");
        assert!(!path.exists());
    }
}
