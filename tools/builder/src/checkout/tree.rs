//! A folder's files, in memory.

use std::path::Path;

use alloy_primitives::{B256, Keccak256, keccak256};

use crate::{
    Result,
    files::{self, Tree},
};

/// The files below `folder`, but for build output and git's own.
pub fn read(folder: &Path) -> Result<Tree> {
    files::read_files(folder, |_| true)
}

pub fn write(folder: &Path, tree: &Tree) -> Result<()> {
    tree.iter().try_for_each(|(name, bytes)| files::write(&folder.join(name), bytes))
}

/// Differs between any two trees.
pub fn digest(tree: &Tree) -> B256 {
    let mut digest = Keccak256::new();
    for (name, bytes) in tree {
        digest.update(keccak256(name.as_os_str().as_encoded_bytes()));
        digest.update(keccak256(bytes));
    }
    digest.finalize()
}
