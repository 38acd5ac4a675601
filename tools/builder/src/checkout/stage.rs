//! The one folder in which each line's projects are built, in turn.
//!
//! A portable build is the same from any folder. In this one cargo finds the library and its
//! dependencies compiled already, whichever contract is the root package.

use std::{
    fs::File,
    path::{Path, PathBuf},
};

use devnet::ProgramCode;

use super::{root, tree};
use crate::{
    Paths, Recipe, Result, Sdk, Toolchain,
    cache::Cache,
    cargo_config::Config,
    contract::Metadata,
    files::{self, Tree},
    optimise::Compiled,
    target::copy_unless_present,
};

/// The code of the contract `name`, which is the root package of a project with these files.
pub fn build(recipe: Recipe, sdk: Sdk, name: &str, project: &Tree) -> Result<ProgramCode> {
    let toolchain = Toolchain::obtain()?;
    let tools = tree::digest(&tree::read(&root().join("tools/builder/src"))?);
    let settings = Config::seen_from(root())?;
    let how = format!("{recipe} {} {} {tools} {settings}", toolchain.route, toolchain.version);
    Cache::open()?.remember_json(&[how.as_bytes(), &tree::digest(project)[..]], || {
        eprintln!("Building {name} ({recipe}) on stylus-sdk {sdk}");
        compile(&toolchain, recipe, sdk, name, project)?.finish()
    })
}

fn compile(
    toolchain: &Toolchain,
    recipe: Recipe,
    sdk: Sdk,
    name: &str,
    project: &Tree,
) -> Result<Compiled> {
    let target = target_folder(toolchain, recipe, sdk);
    if recipe == Recipe::Tuned {
        seed_target_folder(sdk, &target)?;
    }
    let _lock = lock(&target)?;
    let folder = target.with_added_extension("source");
    replace_files(&folder, project)?;
    let contracts = Metadata::of(&folder)?.contracts();
    recipe.compile(Paths::Portable, toolchain, sdk.find(&contracts, name)?, &target)
}

/// Cargo judges a crate by its files' times, so the library's unchanged files keep theirs. The root
/// package's are all written, since every build of it makes a file of the same name.
fn replace_files(folder: &Path, new: &Tree) -> Result<()> {
    files::create_dir(folder)?;
    let old = tree::read(folder)?;
    for name in old.keys().filter(|name| !new.contains_key(*name)) {
        files::remove(&folder.join(name))?;
    }
    for (name, bytes) in new {
        if !name.starts_with("crates") || old.get(name) != Some(bytes) {
            files::write(&folder.join(name), bytes)?;
        }
    }
    Ok(())
}

/// The tuned build has a folder of its own, since its flags would have cargo compile all anew.
pub fn target_folder(toolchain: &Toolchain, recipe: Recipe, sdk: Sdk) -> PathBuf {
    let flags = if recipe == Recipe::Tuned { recipe } else { Recipe::Standard };
    root().join(format!("target/wasm-build/{}-{flags}-{sdk}", toolchain.route))
}

pub fn lock(target: &Path) -> Result<File> {
    files::lock(&target.with_added_extension("lock"))
}

/// Starts the target folder `new` with what a line's standard build has compiled, unless it exists.
///
/// Cargo judges a local crate by its files' times, so a project with its own copy of the library
/// must be written after this, or cleaned.
pub fn seed_target_folder(sdk: Sdk, new: &Path) -> Result<()> {
    if new.exists() {
        return Ok(());
    }
    let standard = target_folder(&Toolchain::obtain()?, Recipe::Standard, sdk);
    let _lock = lock(&standard)?;
    copy_unless_present(&standard, new)
}
