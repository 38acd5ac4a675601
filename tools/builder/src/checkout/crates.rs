//! Tools that `cargo install` builds, at fixed versions, into the cache on first use.

use std::path::PathBuf;

use super::system::OPENSSL;
use crate::{Result, cache::Cache, process};

/// The official command line of Stylus, to whose bytes the tests hold ours.
pub const CARGO_STYLUS: Crate = Crate { name: "cargo-stylus", version: "0.10.10" };

/// One exact version of a crate that has a binary.
#[derive(Clone, Copy, Debug)]
pub struct Crate {
    pub name: &'static str,
    pub version: &'static str,
}

impl Crate {
    /// Installs the crate if need be, and returns the folder of its binaries.
    pub fn install(self) -> Result<PathBuf> {
        let spec = format!("{}@{}", self.name, self.version);
        let root = Cache::open()?.install(&format!("cargo-{spec}"), |root| {
            OPENSSL.require()?;
            eprintln!("Installing {spec} with cargo, once, which takes several minutes");
            let mut cargo = process::cargo();
            // Unoptimised, since the tool itself does little, but without a debug build's extra code.
            cargo.args(["install", &spec, "--locked", "--debug", "--root"]).arg(root);
            for setting in ["DEBUG", "DEBUG_ASSERTIONS", "INCREMENTAL", "OVERFLOW_CHECKS"] {
                cargo.env(format!("CARGO_PROFILE_DEV_{setting}"), "false");
            }
            process::run(&mut cargo)
        })?;
        Ok(root.join("bin"))
    }
}
