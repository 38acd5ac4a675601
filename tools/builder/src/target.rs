//! Cargo's target folders. A new one can start as a copy of another's WASM build, so that the
//! dependencies which they share are compiled once.

use std::{
    fs::{self, File},
    io,
    path::Path,
};

use walkdir::WalkDir;

use crate::{Error, Result, files, process, toolchain::TARGET};

/// What a release build for WASM writes.
const PARTS: [&str; 2] = ["release", TARGET];

pub fn copy_unless_present(from: &Path, to: &Path) -> Result<()> {
    if to.exists() || !from.exists() {
        return Ok(());
    }
    // Cargo holds this while it builds, so no half-written file is copied.
    let _idle = files::lock(&from.join("release/.cargo-lock"))?;
    let staging = files::staging_beside(to)?;
    let staged = staging.path().join("staged");
    files::create_dir(&staged)?;
    for part in PARTS.into_iter().filter(|part| from.join(part).exists()) {
        copy_with_times(&from.join(part), &staged.join(part)).map_err(Error::at(from))?;
    }
    // Another build may have made it meanwhile.
    fs::rename(&staged, to).or_else(|cause| to.exists().then_some(()).ok_or(Error::at(to)(cause)))
}

/// Cargo judges a workspace's own crates by their files' times. In a folder that projects share, it
/// would take another's crate of the same name for this one's.
pub fn forget_local_crates(workspace: &Path, target: &Path) -> Result<()> {
    let mut cargo = process::cargo_in(workspace);
    cargo.args(["clean", "--workspace", "--release", "--target", TARGET, "--target-dir"]);
    process::output(cargo.arg(target)).map(drop)
}

fn copy_with_times(from: &Path, to: &Path) -> io::Result<()> {
    for entry in WalkDir::new(from) {
        let entry = entry?;
        let copy = to.join(entry.path().strip_prefix(from).map_err(io::Error::other)?);
        if entry.path().is_dir() {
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

        let (file, time) =
            ("release/deps/sdk.rlib", SystemTime::UNIX_EPOCH + Duration::from_secs(1_000));
        files::write(&from.join(file), b"first").unwrap();
        File::options().write(true).open(from.join(file)).unwrap().set_modified(time).unwrap();
        copy_unless_present(&from, &to).unwrap();
        assert_eq!(to.join(file).metadata().unwrap().modified().unwrap(), time);

        files::write(&from.join(file), b"second").unwrap();
        copy_unless_present(&from, &to).unwrap();
        assert_eq!(files::read(&to.join(file)).unwrap(), b"first");
    }
}
