//! File operations that stay correct when several builds run at once.

use std::{
    collections::BTreeMap,
    fs::{self, File, TryLockError},
    io::ErrorKind,
    path::{Path, PathBuf},
};

use tempfile::TempDir;
use toml_edit::DocumentMut;
use walkdir::{DirEntry, WalkDir};

use crate::{Error, Result};

/// The contents of files, by their paths from one folder.
pub type Tree = BTreeMap<PathBuf, Vec<u8>>;

/// Holds an exclusive lock until the returned file is dropped, or the process dies.
pub fn lock(path: &Path) -> Result<File> {
    create_parent(path)?;
    let file = File::create(path).map_err(Error::at(path))?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            eprintln!("Waiting for the holder of {}", path.display());
            file.lock().map_err(Error::at(path))?;
        }
        Err(TryLockError::Error(cause)) => return Err(Error::at(path)(cause)),
    }
    Ok(file)
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(Error::at(path))
}

pub fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).map_err(Error::at(path))
}

pub fn read_toml(path: &Path) -> Result<DocumentMut> {
    let text = read_text(path)?;
    text.parse().map_err(|cause| Error::at(path)(std::io::Error::other(cause)))
}

/// The wanted files below `folder`, by their paths from it, but for build output and git's own.
pub fn read_files(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> Result<Tree> {
    let is_source = |entry: &DirEntry| {
        entry.depth() == 0 || !matches!(entry.file_name().to_str(), Some("target" | ".git"))
    };
    let mut tree = Tree::new();
    for entry in WalkDir::new(folder).follow_links(true).into_iter().filter_entry(is_source) {
        let entry = match entry {
            // A broken link, such as an editor's lock.
            Err(cause) if cause.depth() > 0 && cause.path().is_some_and(|it| !it.exists()) => {
                continue;
            }
            entry => entry.map_err(|cause| Error::at(folder)(cause.into()))?,
        };
        if let (true, Ok(name)) = (
            entry.file_type().is_file() && is_wanted(entry.path()),
            entry.path().strip_prefix(folder),
        ) {
            tree.insert(name.to_owned(), read(entry.path())?);
        }
    }
    Ok(tree)
}

/// Replaces a file in one step, so that no reader sees half of it.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let staging = staging_beside(path)?;
    let staged = staging.path().join("staged");
    fs::write(&staged, bytes).map_err(Error::at(path))?;
    fs::rename(&staged, path).map_err(Error::at(path))
}

/// Removes a file, if it is there.
pub fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(Error::at(path)(cause)),
        _ => Ok(()),
    }
}

/// A temporary folder on the file system of `path`, from which a rename to it is atomic.
pub fn staging_beside(path: &Path) -> Result<TempDir> {
    let parent = create_parent(path)?;
    TempDir::new_in(parent).map_err(Error::at(parent))
}

pub fn create_dir(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(Error::at(path))
}

fn create_parent(path: &Path) -> Result<&Path> {
    let parent = path.parent().unwrap_or(path);
    create_dir(parent)?;
    Ok(parent)
}

/// A folder that is removed when dropped.
pub fn scratch() -> Result<TempDir> {
    TempDir::new().map_err(Error::at(&std::env::temp_dir()))
}
