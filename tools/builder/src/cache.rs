//! The folder of downloads and remembered results, shared by all clones of one user.

use std::{
    env, fs,
    path::{self, Path, PathBuf},
};

use alloy_primitives::{Keccak256, keccak256};
use serde::{Serialize, de::DeserializeOwned};

use crate::{Error, Result, files};

/// A cache folder. Its entries appear whole or not at all, and never change.
#[derive(Debug)]
pub struct Cache(PathBuf);

impl Cache {
    /// `$STYLUS_AUTH_CACHE`, or else `stylus-auth` in the user's cache directory.
    pub fn open() -> Result<Self> {
        let folder = match env::var_os("STYLUS_AUTH_CACHE").filter(|value| !value.is_empty()) {
            Some(folder) => PathBuf::from(folder),
            None => dirs::cache_dir().ok_or(Error::NoCacheDirectory)?.join("stylus-auth"),
        };
        path::absolute(&folder).map(Self).map_err(Error::at(&folder))
    }

    /// Whether [`Self::install`] has completed `name`.
    pub fn has(&self, name: &str) -> bool {
        self.0.join(name).is_dir()
    }

    /// The folder `name`. If it is missing, `fill` is given an empty folder that then becomes it.
    pub fn install(&self, name: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let folder = self.0.join(name);
        if self.has(name) {
            return Ok(folder);
        }
        let _lock = self.lock(name)?;
        if !self.has(name) {
            let staging = files::staging_beside(&folder)?;
            let staged = staging.path().join("staged");
            files::create_dir(&staged)?;
            fill(&staged)?;
            fs::rename(&staged, &folder).map_err(Error::at(&folder))?;
        }
        Ok(folder)
    }

    /// Excludes other holders of the lock `name` until the returned file is dropped.
    pub(crate) fn lock(&self, name: &str) -> Result<fs::File> {
        files::lock(&self.0.join(format!("{name}.lock")))
    }

    /// The result of `compute`, which must depend on nothing but `inputs`.
    pub fn remember(
        &self,
        inputs: &[&[u8]],
        compute: impl FnOnce() -> Result<Vec<u8>>,
    ) -> Result<Vec<u8>> {
        let mut key = Keccak256::new();
        for input in inputs {
            key.update(keccak256(input));
        }
        let path = self.0.join("results").join(format!("{:x}", key.finalize()));
        if path.is_file() {
            return files::read(&path);
        }
        let result = compute()?;
        files::write(&path, &result)?;
        Ok(result)
    }

    /// [`Self::remember`] for a value.
    pub(crate) fn remember_json<T: Serialize + DeserializeOwned>(
        &self,
        inputs: &[&[u8]],
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let json =
            self.remember(inputs, || Ok(serde_json::json!(compute()?).to_string().into()))?;
        serde_json::from_slice(&json).map_err(Error::unreadable("an earlier build"))
    }
}

#[cfg(test)]
mod tests {
    use std::{
        sync::atomic::{AtomicUsize, Ordering},
        thread,
    };

    use super::*;

    #[test]
    fn concurrent_callers_install_once_and_all_see_it_whole() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache(folder.path().into());
        let installs = AtomicUsize::new(0);
        let fill = |staged: &Path| {
            installs.fetch_add(1, Ordering::Relaxed);
            thread::sleep(std::time::Duration::from_millis(50));
            files::write(&staged.join("tool"), b"whole")
        };
        thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| {
                    let installed = cache.install("tool-1.0", fill).unwrap();
                    assert_eq!(fs::read(installed.join("tool")).unwrap(), b"whole");
                });
            }
        });
        assert_eq!(installs.into_inner(), 1);
    }

    #[test]
    fn a_failed_install_leaves_nothing_to_be_mistaken_for_it() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache(folder.path().into());
        let failure = cache.install("tool", |staged| {
            files::write(&staged.join("first"), b"half")?;
            files::read(&staged.join("missing")).map(drop)
        });
        assert!(matches!(failure, Err(Error::File { .. })));
        assert!(!cache.has("tool"));
    }

    #[test]
    fn a_result_is_reused_for_the_same_inputs_only() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache(folder.path().into());
        assert_eq!(cache.remember(&[b"ab", b"c"], || Ok(vec![1])).unwrap(), [1]);
        assert_eq!(cache.remember(&[b"ab", b"c"], || Ok(vec![2])).unwrap(), [1]);
        assert_eq!(cache.remember(&[b"a", b"bc"], || Ok(vec![3])).unwrap(), [3]);
    }
}
