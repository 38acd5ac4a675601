//! Has the compiler name every file as it would in cargo-stylus's Docker image.
//!
//! That image is the official `rust` one for x86-64 Linux, with the standard library's source added.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use alloy_primitives::keccak256;
use serde_json::Value;
use walkdir::WalkDir;

use crate::{
    Contract, Error, Result, Route, Toolchain,
    cache::Cache,
    cargo_config::{Config, cargo_home, remap},
    contract::Metadata,
    files, process,
    toolchain::{Pin, TARGET, host_triple},
};

/// Where the workspace is.
pub const SOURCE: &str = "/source";
const CARGO_HOME: &str = "/usr/local/cargo";
const TOOLCHAINS: &str = "/usr/local/rustup/toolchains";
const HOST: &str = "x86_64-unknown-linux-gnu";
/// The folder of `CARGO_HOME` in which cargo unpacks the packages of its default registry.
const PACKAGES: &str = "registry/src/index.crates.io-1949cf8c6b5b557f";
/// From this minor version on, rustc names all of a workspace's files by relative paths.
const RELATIVE_FROM: u32 = 95;

/// The project's own flags, and those that rename this machine's folders.
pub fn rustflags(toolchain: &Toolchain, workspace: &Path, pin: &Pin) -> Result<Vec<String>> {
    let (own, others) = Config::seen_from(workspace)?.split(workspace);
    if let Some(file) = others.file_with(&["profile", "release"]) {
        let cause = "its [profile.release] would change the code, and no verifier has this file. \
                     Move that table to the project's Cargo.toml, or give --no-portable";
        return Err(Error::at(file)(io::Error::other(cause)));
    }
    let mut flags = own.rustflags(toolchain, workspace)?;
    // Only where it is needed, since it keeps two projects from sharing what they compile.
    if toolchain.minor_version() < RELATIVE_FROM {
        flags.push(remap(workspace, SOURCE));
    }
    flags.extend(cargo_home(workspace).map(|home| remap(&home, CARGO_HOME)));
    if others.file_with(&["source", "crates-io", "replace-with"]).is_some() {
        flags.extend(mirror(workspace)?.map(|it| remap(&it, &format!("{CARGO_HOME}/{PACKAGES}"))));
    }
    let mut sysroot = toolchain.sysroot.clone();
    if pin.is_nightly() {
        toolchain.require_library_source(workspace)?;
    } else if toolchain.route == Route::Rustup {
        sysroot = sysroot_with_source(toolchain)?;
        flags.push(format!("--sysroot={}", sysroot.display()));
    }
    flags.push(remap(&sysroot, &format!("{TOOLCHAINS}/{}-{HOST}", pin.channel)));
    Ok(flags)
}

/// Why a verifier in Docker may not get this contract's portable build, if that is so.
pub fn obstacle(toolchain: &Toolchain, contract: &Contract) -> Result<Option<&'static str>> {
    let workspace = &contract.workspace;
    let (packages, pin) = (Metadata::of(workspace)?.packages, Pin::above(workspace)?);
    let dependencies = packages.iter().flat_map(|package| &package.dependencies);
    let mut folders = dependencies.filter_map(|dependency| dependency.path.as_ref());
    let (_, others) = Config::seen_from(workspace)?.split(workspace);
    let obstacles = [
        (
            folders.any(|folder| !folder.starts_with(workspace)),
            "a dependency's `path` leads out of the workspace, where Docker cannot follow, so this \
             build cannot be verified. Take it from git or a registry, or give --no-portable",
        ),
        (
            ["patch", "paths"].iter().any(|key| others.file_with(&[key]).is_some()),
            "a cargo configuration outside the workspace has `patch` or `paths`. If that replaces a \
             dependency, this build cannot be verified",
        ),
        (
            cargo_home(workspace).is_some_and(|home| home.starts_with(workspace)),
            "CARGO_HOME is inside the workspace, so the hash of the sources includes every package \
             that cargo has fetched, and this build cannot be verified. Move it out",
        ),
        (
            !workspace.join(Pin::FILE).is_file(),
            "rust-toolchain.toml is not at the workspace's root, where Docker looks for it, so this \
             build cannot be verified",
        ),
        (
            !pin.admits(&toolchain.version),
            "the compiler is not the one that rust-toolchain.toml names, so this build cannot be \
             verified. Run cargo through rustup, with no `rustup override`",
        ),
        (
            host_triple(workspace)? != HOST,
            "cargo hashes the kind of machine into the names that order the code, so Docker may \
             not verify this build. Deploy from x86-64 Linux to be sure",
        ),
    ];
    Ok(obstacles.into_iter().find_map(|(applies, warning)| applies.then_some(warning)))
}

/// The folder of the packages that this machine takes from a mirror of the default registry.
fn mirror(workspace: &Path) -> Result<Option<PathBuf>> {
    let mut cargo = process::cargo_in(workspace);
    cargo.args(["metadata", "--format-version=1", "--filter-platform", TARGET]);
    let metadata: Value = serde_json::from_str(&process::output(&mut cargo)?)
        .map_err(Error::unreadable("cargo metadata"))?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let sdk = packages.find(|package| package["name"] == "stylus-sdk");
    let manifest = sdk.and_then(|package| package["manifest_path"].as_str());
    Ok(manifest.and_then(|path| Path::new(path).ancestors().nth(2)).map(PathBuf::from))
}

/// A copy of the compiler's library for WASM, beside what passes for its source.
///
/// rustc names the library's files by their real paths only if it finds their source. Installing that
/// would change the local builds of every other project on this machine.
fn sysroot_with_source(toolchain: &Toolchain) -> Result<PathBuf> {
    let name = format!("sysroot-{}", &format!("{:x}", keccak256(&toolchain.version))[..16]);
    Cache::open()?.install(&name, |copy| {
        files::write(&copy.join("lib/rustlib/src/rust/library/std/src/lib.rs"), b"")?;
        let library = Path::new("lib/rustlib").join(TARGET);
        let (from, to) = (toolchain.sysroot.join(&library), copy.join(&library));
        link_files(&from, &to).map_err(Error::at(&from))
    })
}

fn link_files(from: &Path, to: &Path) -> io::Result<()> {
    for entry in WalkDir::new(from).follow_links(true) {
        let original = entry?.into_path();
        let copy = to.join(original.strip_prefix(from).map_err(io::Error::other)?);
        if original.is_dir() {
            fs::create_dir_all(copy)?;
        } else if fs::hard_link(original.canonicalize()?, &copy).is_err() {
            fs::copy(original, copy)?;
        }
    }
    Ok(())
}
