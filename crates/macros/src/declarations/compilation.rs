//! The sources of the running compilation, from rustc's command line. Outside rustc there are none.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use super::scan::Scan;

/// They declare nothing that a contract's interface holds, and are slow to read.
const SKIPPED: [&str; 3] = ["alloy_", "motsu", "stylus_sdk"];

pub fn own_sources() -> Scan {
    let root = arguments().into_iter().find(|argument| argument.ends_with(".rs"));
    root.map(|root| Scan::of_crate(Path::new(&root))).unwrap_or_default()
}

/// One scan for each file of the direct dependencies that may hold a declaration or a component.
pub fn dependency_files() -> Vec<Scan> {
    dependency_files_with(&["sol!", "storage"])
}

/// One scan for each file of the direct dependencies that has any of these words.
pub fn dependency_files_with(words: &[&str]) -> Vec<Scan> {
    let arguments = arguments();
    let externs = arguments.windows(2).filter(|pair| pair[0] == "--extern");
    let libraries = externs.filter_map(|pair| pair[1].split_once('='));
    let libraries = libraries.filter(|(name, _)| !SKIPPED.iter().any(|it| name.starts_with(it)));
    let files = libraries.flat_map(|(_, library)| sources_of(Path::new(library)));
    let may_matter = |file: &PathBuf| {
        fs::read_to_string(file).is_ok_and(|text| words.iter().any(|it| text.contains(it)))
    };
    files.filter(may_matter).map(|file| Scan::of_file(&file)).collect()
}

/// rustc lists them beside the library, as rules for `make` in which each stands on a line too.
fn sources_of(library: &Path) -> Vec<PathBuf> {
    let stem = library.file_stem().unwrap_or_default().to_string_lossy();
    let list = library.with_file_name(format!("{}.d", stem.strip_prefix("lib").unwrap_or(&stem)));
    let list = fs::read_to_string(list).unwrap_or_default();
    let files = list.lines().filter_map(|line| line.strip_suffix(':'));
    files.filter(|file| file.ends_with(".rs")).map(|it| it.replace("\\ ", " ").into()).collect()
}

/// Cargo passes a long command line in a file.
fn arguments() -> Vec<String> {
    let given = env::args_os().map(|argument| argument.to_string_lossy().into_owned());
    let expand = |argument: String| match argument.strip_prefix('@').map(fs::read_to_string) {
        Some(Ok(file)) => file.lines().map(String::from).collect(),
        _ => vec![argument],
    };
    given.flat_map(expand).collect()
}
