//! Cargo's target folders. A new one starts as a copy of the standard build's, so that the
//! dependencies which they share are compiled once.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use walkdir::WalkDir;

use crate::{Error, Recipe, Result, Sdk, Toolchain, files, root};

/// Each build of a package writes a file of the same name, so each has a folder of its own.
pub(crate) fn folder(toolchain: &Toolchain, recipe: Recipe, sdk: Sdk) -> PathBuf {
    root().join(format!("target/wasm-build/{}-{recipe}-{sdk}", toolchain.route))
}

pub(crate) fn lock(folder: &Path) -> Result<File> {
    files::lock(&folder.with_added_extension("lock"))
}

/// Starts the target folder `new` with what a line's standard build has compiled, unless it exists.
///
/// Cargo judges a local crate by its files' times, so a project with its own copy of the library
/// must be written after this, or cleaned.
pub fn seed_target_folder(sdk: Sdk, new: &Path) -> Result<()> {
    if new.exists() {
        return Ok(());
    }
    let standard = folder(&Toolchain::obtain()?, Recipe::Standard, sdk);
    let _lock = lock(&standard)?;
    copy_unless_present(&standard, new)
}

fn copy_unless_present(from: &Path, to: &Path) -> Result<()> {
    if to.exists() || !from.exists() {
        return Ok(());
    }
    let staging = files::staging_beside(to)?;
    let staged = staging.path().join("staged");
    copy_with_times(from, &staged).map_err(Error::at(from))?;
    fs::rename(&staged, to).map_err(Error::at(to))
}

fn copy_with_times(from: &Path, to: &Path) -> io::Result<()> {
    for entry in WalkDir::new(from) {
        let entry = entry?;
        let copy = to.join(entry.path().strip_prefix(from).map_err(io::Error::other)?);
        if entry.file_type().is_dir() {
            fs::create_dir_all(copy)?;
        } else {
            fs::copy(entry.path(), &copy)?;
            File::options().write(true).open(copy)?.set_modified(entry.metadata()?.modified()?)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, SystemTime};

    use super::*;

    #[test]
    fn a_copy_keeps_the_times_that_cargo_judges_by_and_never_replaces_a_folder() {
        let scratch = files::scratch().unwrap();
        let [from, to] = ["from", "to"].map(|name| scratch.path().join(name));
        copy_unless_present(&from, &to).unwrap();
        assert!(!to.exists());

        let (file, time) = ("deps/sdk.rlib", SystemTime::UNIX_EPOCH + Duration::from_secs(1_000));
        files::write(&from.join(file), b"first").unwrap();
        File::options().write(true).open(from.join(file)).unwrap().set_modified(time).unwrap();
        copy_unless_present(&from, &to).unwrap();
        assert_eq!(to.join(file).metadata().unwrap().modified().unwrap(), time);

        files::write(&from.join(file), b"second").unwrap();
        copy_unless_present(&from, &to).unwrap();
        assert_eq!(files::read(&to.join(file)).unwrap(), b"first");
    }
}
