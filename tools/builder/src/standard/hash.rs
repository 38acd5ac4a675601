//! The hash of the sources, which cargo-stylus appends to a program in a section that never runs.

use std::path::{Path, PathBuf};

use alloy_primitives::{B256, Keccak256};

use crate::{Result, files, toolchain::Pin, wasm_opt::Table};

/// How the custom section of 45 bytes starts, whose name has 12.
const HEADER: &[u8] = b"\x00\x2d\x0cproject_hash";
/// It stands for cargo-stylus's default, which leaves the level of optimisation to the manifest.
const MANIFESTS_LEVEL: u8 = 1;

/// Each file's whole path, and its contents.
type Sources = Vec<(PathBuf, Vec<u8>)>;

/// The files that are hashed in `folder`, in order, as if that folder were at `shown_at`.
pub fn sources(folder: &Path, shown_at: &Path, pin: &Pin) -> Result<Sources> {
    let mut all = files::read_files(folder, |path| {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        matches!(name, b"Cargo.toml" | b"Cargo.lock" | [.., b'.', b'r', b's'])
    })?;
    if let Some(path) = &pin.path {
        // One above the folder keeps its whole path.
        all.insert(path.strip_prefix(folder).unwrap_or(path).into(), files::read(path)?);
    }
    let mut sources =
        Vec::from_iter(all.into_iter().map(|(name, bytes)| (shown_at.join(name), bytes)));
    sources.sort();
    Ok(sources)
}

pub fn of(cargo_version: &str, table: Option<&Table>, sources: &Sources) -> B256 {
    fn with_length(hash: &mut Keccak256, bytes: &[u8]) {
        hash.update((bytes.len() as u64).to_be_bytes());
        hash.update(bytes);
    }
    let mut hash = Keccak256::new();
    hash.update(cargo_version);
    hash.update([MANIFESTS_LEVEL]);
    if let Some(Table { version, flags }) = table {
        hash.update([1]);
        with_length(&mut hash, version.as_bytes());
        hash.update((flags.len() as u64).to_be_bytes());
        flags.iter().for_each(|flag| with_length(&mut hash, flag.as_bytes()));
    }
    for (path, bytes) in sources {
        with_length(&mut hash, path.as_os_str().as_encoded_bytes());
        with_length(&mut hash, bytes);
    }
    hash.finalize()
}

pub fn with_project_hash(wasm: &[u8], hash: B256) -> Vec<u8> {
    [wasm, HEADER, &hash[..]].concat()
}

/// A WASM without the section in which cargo-stylus hashes the sources and their paths. That section
/// never runs.
pub fn without_project_hash(wasm: &[u8]) -> &[u8] {
    let before_hash = wasm.split_last_chunk::<32>().map(|(before, _)| before);
    before_hash.and_then(|before| before.strip_suffix(HEADER)).unwrap_or(wasm)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_rust_and_its_manifests_count_and_a_folder_sorts_before_its_longer_neighbours() {
        let scratch = files::scratch().unwrap();
        let hashed = ["Cargo.lock", "a/Cargo.toml", "a/z.rs", "a-b/a.rs", "rust-toolchain.toml"];
        let ignored = ["Stylus.toml", "a/abi.sol", "a/target/b.rs", ".git/c.rs"];
        for name in hashed.iter().chain(&ignored) {
            files::write(&scratch.path().join(name), b"toolchain.channel = '1.95.0'").unwrap();
        }
        let pin = Pin::above(scratch.path()).unwrap();
        let found = sources(scratch.path(), "/source".as_ref(), &pin).unwrap();
        let paths = Vec::from_iter(found.into_iter().map(|(path, _)| path));
        assert_eq!(paths, hashed.map(|name| Path::new("/source").join(name)));
    }
}
