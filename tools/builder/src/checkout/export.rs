//! The files of a contract as a project of its own, which is what verification needs.

use std::path::{Path, PathBuf};

use crate::{
    Contract, Error, Result, Sdk,
    files::{self, Tree},
    process, root,
};

/// The library's crates. They keep their places, so the workspace's paths to them still hold.
const LIBRARY: [&str; 3] = ["crates/core", "crates/macros", "crates/stylus-auth"];
const MANIFEST: &str = "Cargo.toml";
const LOCKFILE: &str = "Cargo.lock";

/// Why a project could not be written or opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    #[error("`{name}` is not in contracts/; there are: {}", known.join(", "))]
    NotAContract { name: String, known: Vec<String> },
    #[error("{} is not empty; name a new folder", .0.display())]
    Occupied(PathBuf),
    #[error("{} holds no project of {name}; `cargo xtask export` writes one", folder.display())]
    NotAProject { folder: PathBuf, name: String },
    #[error(transparent)]
    Build(#[from] Error),
}

/// The crate `name` of `contracts/`, spelt with hyphens or underscores.
pub fn contract(name: &str) -> Result<Contract, ExportError> {
    let mut all = Sdk::V0_9.contracts()?;
    all.retain(Contract::is_exportable);
    Sdk::V0_9.find(&all, name).cloned().map_err(|_| {
        let known = all.iter().map(|contract| contract.name.replace('_', "-")).collect();
        ExportError::NotAContract { name: name.to_owned(), known }
    })
}

/// Every file of the project. Its lockfile is still the workspace's: see [`prune_lockfile`].
pub fn sources(contract: &Contract) -> Result<Tree> {
    let mut tree = files::read_tree(contract.folder())?;
    for folder in LIBRARY {
        let files = files::read_tree(&root().join(folder))?.into_iter();
        let files = files.filter(|(name, _)| !name.starts_with("tests"));
        tree.extend(files.map(|(name, bytes)| (Path::new(folder).join(name), bytes)));
    }

    tree.retain(|name, _| is_source(name));

    let abi = Path::new("interfaces").join(&contract.name).with_extension("json");
    let as_they_are =
        [LOCKFILE, "LICENSE", "rust-toolchain.toml", "rustfmt.toml"].map(PathBuf::from);
    for name in as_they_are.into_iter().chain([abi]) {
        tree.insert(name.clone(), files::read(&root().join(name))?);
    }

    let mut link_flags = files::read_toml(&root().join(".cargo/config.toml"))?;
    link_flags.retain(|key, _| key == "target");
    let recipe = files::read_text(&root().join("Stylus.toml"))?;
    let written = [
        (MANIFEST, manifest(contract)?),
        (".cargo/config.toml", link_flags.to_string().trim_start().to_owned()),
        (".gitignore", "target/\n".to_owned()),
        ("README.md", include_str!("exported.md").replace("NAME", &contract.name)),
        ("Stylus.toml", format!("[contract]\n\n{recipe}")),
    ];
    tree.extend(written.map(|(name, text)| (name.into(), text.into())));
    Ok(tree)
}

/// An editor's or a system's stray file would rename a cached project, and so move a registry.
fn is_source(name: &Path) -> bool {
    let is_hidden = name.iter().any(|part| part.as_encoded_bytes().starts_with(b"."));
    let kind = name.extension().and_then(|kind| kind.to_str());
    !is_hidden && (matches!(kind, Some("md" | "rs" | "sol" | "toml")) || name.ends_with("LICENSE"))
}

/// Drops the packages that only the rest of the workspace needs, so that `--locked` accepts the
/// lockfile. Every other version stays.
pub fn prune_lockfile(tree: &mut Tree) -> Result<()> {
    let scratch = files::scratch()?;
    files::write_tree(scratch.path(), tree)?;
    let mut cargo = process::cargo();
    process::output(cargo.args(["update", "--workspace"]).current_dir(scratch.path()))?;
    tree.insert(LOCKFILE.into(), files::read(&scratch.path().join(LOCKFILE))?);
    Ok(())
}

/// The contract's manifest, followed by what it inherits from the workspace's.
fn manifest(contract: &Contract) -> Result<String> {
    let mut inherited = files::read_toml(&Sdk::V0_9.manifest())?;
    if let Some(workspace) = inherited["workspace"].as_table_mut() {
        workspace.retain(|key, _| !matches!(key, "members" | "exclude"));
    }
    if let Some(dependencies) = inherited["workspace"]["dependencies"].as_table_mut() {
        dependencies.retain(|_, dependency| {
            let path = dependency.get("path").and_then(|path| path.as_str());
            path.is_none_or(|path| LIBRARY.contains(&path))
        });
    }
    Ok(format!("{}\n{inherited}", files::read_text(&contract.manifest)?))
}
