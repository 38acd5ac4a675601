//! What the chores and the tests need from the system.

use std::{env, process::Command};

use crate::{Error, Result, process};

/// cargo-stylus and the SDK's test host link it, on Linux.
pub const OPENSSL: Requirement = Requirement {
    name: "OpenSSL",
    advice: "pkg-config and OpenSSL's headers (`apt-get install pkg-config libssl-dev`, or `dnf \
             install pkgconf openssl-devel`)",
    debian_packages: &["pkg-config", "libssl-dev"],
    is_met: || {
        !cfg!(target_os = "linux")
            || env::var_os("OPENSSL_DIR").is_some()
            || succeeds("pkg-config", &["--exists", "openssl"])
    },
};

/// It runs `wasm-opt` and solc.
pub const NODE: Requirement = Requirement {
    name: "npm",
    advice: "Node.js 20 or later, with npm",
    debian_packages: &["nodejs", "npm"],
    is_met: || succeeds("npm", &["--version"]),
};

/// It gives cargo-stylus the folders of its Docker image, in the tests.
pub const BUBBLEWRAP: Requirement = Requirement {
    name: "bwrap",
    advice: "bubblewrap, on Linux",
    debian_packages: &["bubblewrap"],
    is_met: || succeeds("bwrap", &["--version"]),
};

#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    name: &'static str,
    advice: &'static str,
    pub debian_packages: &'static [&'static str],
    is_met: fn() -> bool,
}

impl Requirement {
    /// Fails with what to install, unless the system has it.
    pub fn require(self) -> Result<()> {
        let (program, package) = (self.name.into(), self.advice.into());
        (self.is_met)().then_some(()).ok_or(Error::MissingProgram { program, package })
    }
}

fn succeeds(program: &str, arguments: &[&str]) -> bool {
    process::output(Command::new(program).args(arguments)).is_ok()
}
