//! The target folders of this repository's builds.

use std::{
    fs::File,
    path::{Path, PathBuf},
};

use crate::{Recipe, Result, Sdk, Toolchain, files, root, target::copy_unless_present};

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
