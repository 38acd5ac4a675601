//! The usual route: rustup adds the WASM target, and the library's source for the tuned build.

use std::{path::Path, time::Duration};

use super::{Environment, Host, TARGET};
use crate::{Result, cache::Cache, process};

const DOWNLOAD_LIMIT: Duration = Duration::from_secs(120);

pub(super) fn is_ready(host: &Host) -> bool {
    host.sysroot.join("lib/rustlib").join(TARGET).join("lib").is_dir()
}

pub(super) fn obtain(host: &Host, cache: &Cache) -> Result<Environment> {
    if !is_ready(host) {
        add("target", TARGET, &host.folder, cache)?;
    }
    Ok(Environment::new())
}

pub(super) fn add_library_source(sysroot: &Path, folder: &Path, cache: &Cache) -> Result<()> {
    if !sysroot.join("lib/rustlib/src/rust/library").is_dir() {
        add("component", "rust-src", folder, cache)?;
    }
    Ok(())
}

fn add(kind: &str, name: &str, folder: &Path, cache: &Cache) -> Result<()> {
    // rustup takes no lock of its own.
    let _lock = cache.lock("rustup")?;
    eprintln!("Asking rustup for {name}");
    let mut rustup = process::without_settings("rustup", folder);
    process::run_within(DOWNLOAD_LIMIT, rustup.args([kind, "add", name]))
}
