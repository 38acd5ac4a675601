//! The files of a contract as a project of its own, which is what verification needs.

use std::path::{Path, PathBuf};

use toml_edit::DocumentMut;

use super::{other_line, root, tree};
use crate::{
    Contract, Error, Result, Sdk,
    files::{self, Tree},
    process,
};

pub const LIBRARY: &str = "crates/stylus-auth";
pub const MANIFEST: &str = "Cargo.toml";
pub const LOCKFILE: &str = "Cargo.lock";
const PORTABLE: &str = "[package.metadata.stylus-auth]\nportable = true\n";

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
pub fn contract(sdk: Sdk, name: &str) -> Result<Contract, ExportError> {
    let mut all = sdk.contracts()?;
    all.retain(Contract::is_exportable);
    sdk.find(&all, name).cloned().map_err(|_| {
        let known = all.iter().map(|contract| contract.name.replace('_', "-")).collect();
        ExportError::NotAContract { name: name.to_owned(), known }
    })
}

/// Every file of the project. Its lockfile is still the workspace's: see [`prune_lockfile`].
pub fn sources(sdk: Sdk, contract: &Contract) -> Result<Tree> {
    let inherited = inherited_manifest(contract)?;
    let mut tree = tree::read(contract.folder())?;
    // They keep their places, so the workspace's paths to them still hold.
    let dependencies = inherited["workspace"]["dependencies"].as_table().into_iter().flatten();
    for folder in dependencies.filter_map(|(_, dependency)| dependency.get("path")?.as_str()) {
        let files = tree::read(&root().join(folder))?.into_iter();
        let files = files.filter(|(name, _)| !name.starts_with("tests"));
        tree.extend(files.map(|(name, bytes)| (Path::new(folder).join(name), bytes)));
    }
    tree.retain(|name, _| is_source(name));

    let abi = Path::new("interfaces").join(&contract.name).with_extension("json");
    let as_they_are =
        [LOCKFILE, "LICENSE", "rust-toolchain.toml", "rustfmt.toml"].map(PathBuf::from);
    // An example has no such file, and nor has a new contract.
    for name in as_they_are.into_iter().chain(root().join(&abi).is_file().then_some(abi)) {
        tree.insert(name.clone(), files::read(&root().join(name))?);
    }

    let mut link_flags = files::read_toml(&root().join(".cargo/config.toml"))?;
    link_flags.retain(|key, _| key == "target");
    let recipe = files::read_text(&root().join("Stylus.toml"))?;
    let written = [
        (MANIFEST, format!("{}\n{PORTABLE}\n{inherited}", files::read_text(&contract.manifest)?)),
        (".cargo/config.toml", link_flags.to_string().trim_start().to_owned()),
        (".gitignore", "target/\n".to_owned()),
        ("README.md", include_str!("exported.md").replace("NAME", &contract.name)),
        ("Stylus.toml", format!("[contract]\n\n{recipe}")),
    ];
    tree.extend(written.map(|(name, text)| (name.into(), text.into())));
    if sdk == Sdk::V0_10 {
        other_line::convert(&mut tree)?;
    }
    Ok(tree)
}

/// What a build reads in an exported project. A key or an `.env` beside them is left where it is.
pub fn is_build_input(name: &Path) -> bool {
    is_source(name)
        || name.extension().is_some_and(|kind| kind == "rs")
        || [LOCKFILE, ".cargo/config", ".cargo/config.toml"].iter().any(|file| name.ends_with(file))
}

/// An editor's or a system's stray file could change the code, and so move a registry.
fn is_source(name: &Path) -> bool {
    let is_hidden = name.iter().any(|part| part.as_encoded_bytes().starts_with(b"."));
    let kind = name.extension().and_then(|kind| kind.to_str());
    !is_hidden && (matches!(kind, Some("md" | "rs" | "sol" | "toml")) || name.ends_with("LICENSE"))
}

/// Drops the packages that only the rest of the workspace needs, so that `--locked` accepts the
/// lockfile. Every other version stays.
pub fn prune_lockfile(tree: &mut Tree) -> Result<()> {
    let scratch = files::scratch()?;
    tree::write(scratch.path(), tree)?;
    process::output(process::cargo_in(scratch.path()).args(["update", "--workspace"]))?;
    tree.insert(LOCKFILE.into(), files::read(&scratch.path().join(LOCKFILE))?);
    Ok(())
}

/// The workspace's manifest, with no crate of the checkout but the library and the contract's own.
fn inherited_manifest(contract: &Contract) -> Result<DocumentMut> {
    let own = files::read_toml(&contract.manifest)?;
    let mut inherited = files::read_toml(&Sdk::V0_9.manifest())?;
    if let Some(workspace) = inherited["workspace"].as_table_mut() {
        workspace.retain(|key, _| !matches!(key, "members" | "exclude"));
    }
    if let Some(dependencies) = inherited["workspace"]["dependencies"].as_table_mut() {
        dependencies.retain(|name, dependency| {
            let path = dependency.get("path").and_then(|path| path.as_str());
            path.is_none_or(|path| path.starts_with("crates/"))
                || own["dependencies"].get(name).is_some()
        });
    }
    Ok(inherited)
}
