//! The contracts' workspace on SDK 0.10: a copy of the root's, with that line's dependencies.

use std::path::{Path, PathBuf};

use toml_edit::{Array, value};

use super::root;
use crate::{
    Result, Sdk,
    contract::Metadata,
    files::{self, Tree},
};

const MANIFEST: &str = "Cargo.toml";
const LOCKFILE: &str = "Cargo.lock";
/// The lockfile from which cargo made the one beside it.
const SEED: &str = "Cargo.lock.seed";

/// Brings the copy up to date, and returns its folder. Unchanged files keep their times.
pub fn workspace() -> Result<PathBuf> {
    let folder = root().join("target/sdk-0.10");
    let _lock = files::lock(&root().join("target/sdk-0.10.lock"))?;
    files::create_dir(&folder)?;
    let (mut new, mut old) = (sources()?, files::read_tree(&folder)?);
    old.remove(Path::new(LOCKFILE));
    if old.get(Path::new(SEED)) != new.get(Path::new(SEED)) {
        new.insert(LOCKFILE.into(), new[Path::new(SEED)].clone());
    }
    for name in old.keys().filter(|name| !new.contains_key(*name)) {
        files::remove(&folder.join(name))?;
    }
    new.retain(|name, bytes| old.get(name) != Some(bytes));
    files::write_tree(&folder, &new)?;
    Ok(folder)
}

fn sources() -> Result<Tree> {
    let compat = Sdk::V0_10.manifest();
    let mut tree = Tree::from([
        (SEED.into(), files::read(&compat.with_file_name(LOCKFILE))?),
        ("Stylus.toml".into(), files::read(&root().join("Stylus.toml"))?),
    ]);
    let mut members = Array::new();
    for package in Metadata::of(root())?.packages {
        let uses = |name: &str| package.dependencies.iter().any(|it| it.name == name);
        let folder = package.manifest_path.with_file_name("");
        let place = folder.strip_prefix(root()).unwrap_or(&folder).to_owned();
        let folder = match package.name.as_str() {
            "stylus-auth" => compat.with_file_name("stylus-auth"),
            "manual" => continue,
            // OpenZeppelin exists on 0.9 alone.
            _ if uses("openzeppelin-stylus") => continue,
            _ => folder,
        };
        // Only WASM is built here, and motsu too exists on 0.9 alone.
        let mut manifest = files::read_toml(&folder.join(MANIFEST))?;
        manifest.remove("dev-dependencies");
        let mut own = files::read_tree(&folder)?;
        own.retain(|name, _| !name.starts_with("tests"));
        own.insert(MANIFEST.into(), manifest.to_string().into());
        tree.extend(own.into_iter().map(|(name, bytes)| (place.join(name), bytes)));
        members.push(place.to_string_lossy().as_ref());
    }

    let (mut manifest, of_line) =
        (files::read_toml(&Sdk::V0_9.manifest())?, files::read_toml(&compat)?);
    manifest["workspace"]["members"] = value(members);
    let dependencies = &mut manifest["workspace"]["dependencies"];
    for (name, dependency) in of_line["workspace"]["dependencies"].as_table().into_iter().flatten()
    {
        if dependency.get("path").is_none() {
            dependencies[name] = dependency.clone();
        }
    }
    dependencies["stylus-auth"]["package"] = value(Sdk::V0_10.library());
    tree.insert(MANIFEST.into(), manifest.to_string().into());
    Ok(tree)
}
