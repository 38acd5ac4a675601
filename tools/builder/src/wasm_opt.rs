//! The `wasm-opt` that cargo-stylus looks for on the search path.

use std::path::PathBuf;

use crate::{Result, npm::BINARYEN};

/// The folder that holds `wasm-opt`, installed if need be.
pub fn folder() -> Result<PathBuf> {
    let packages = BINARYEN.install()?;
    #[cfg(unix)]
    if quick::is_supported() {
        return quick::launcher(&packages.join(".bin/wasm-opt"));
    }
    Ok(packages.join(".bin"))
}

/// Binaryen's npm build is itself WASM, and Node.js spends longer optimising it than running it.
#[cfg(unix)]
mod quick {
    use std::{
        fs::{self, Permissions},
        os::unix::fs::{PermissionsExt, symlink},
        path::{Path, PathBuf},
        process::Command,
    };

    use alloy_primitives::keccak256;

    use crate::{Error, Result, cache::Cache, files, process};

    const BASELINE_COMPILER_ONLY: &str = "--liftoff-only";

    /// Node.js makes no promise to keep V8's flags.
    pub fn is_supported() -> bool {
        process::output(Command::new("node").args([BASELINE_COMPILER_ONLY, "--eval", "0"])).is_ok()
    }

    /// A folder whose `wasm-opt` runs `script` with the flag.
    pub fn launcher(script: &Path) -> Result<PathBuf> {
        let place = format!("{:x}", keccak256(script.as_os_str().as_encoded_bytes()));
        Cache::open()?.install(&format!("wasm-opt-{}", &place[..16]), |folder| {
            let launcher = folder.join("wasm-opt");
            let text = format!("#!/bin/sh\nexec node {BASELINE_COMPILER_ONLY} \"$0.js\" \"$@\"\n");
            files::write(&launcher, text.as_bytes())?;
            fs::set_permissions(&launcher, Permissions::from_mode(0o755))
                .and_then(|()| symlink(script, launcher.with_extension("js")))
                .map_err(Error::at(&launcher))
        })
    }
}
