//! Tools from npm, at fixed versions, installed into the cache on first use.

use std::{path::PathBuf, process::Command, sync::OnceLock, time::Duration};

use crate::{Result, cache::Cache, process};

const INSTALL_LIMIT: Duration = Duration::from_secs(600);

/// Binaryen and solc are themselves WASM, and Node.js spends longer optimising them than running them.
pub(crate) const QUICK_START: [&str; 2] = ["--liftoff-only", "--wasm-lazy-validation"];

/// Binaryen, for `wasm-opt`.
pub const BINARYEN: Package = Package { name: "binaryen", version: "132.0.0" };
/// The Solidity compiler.
pub const SOLC: Package = Package { name: "solc", version: "0.8.39" };

/// One exact version of an npm package.
#[derive(Clone, Copy, Debug)]
pub struct Package {
    pub name: &'static str,
    pub version: &'static str,
}

impl Package {
    /// `name@version`.
    pub fn spec(self) -> String {
        format!("{}@{}", self.name, self.version)
    }

    /// Installs the package if need be, and returns the `node_modules` folder that holds it.
    pub fn install(self) -> Result<PathBuf> {
        install_together(&[self])
    }

    /// A command that runs `script`, a path within the package, under Node.js.
    pub fn command(self, script: &str) -> Result<Command> {
        let mut node = Command::new("node");
        node.args(QUICK_START.iter().filter(|_| has_quick_start()));
        node.arg(self.install()?.join(self.name).join(script));
        Ok(node)
    }
}

/// Node.js makes no promise to keep V8's flags.
pub(crate) fn has_quick_start() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    let ask = || process::output(Command::new("node").args(QUICK_START).arg("--eval=0")).is_ok();
    *ANSWER.get_or_init(ask)
}

/// Installs packages that must see each other, and returns their `node_modules` folder.
pub fn install_together(packages: &[Package]) -> Result<PathBuf> {
    let specs: Vec<_> = packages.iter().map(|package| package.spec()).collect();
    let entry = format!("npm-{}", specs.join("_").replace('/', "+"));
    let prefix = Cache::open()?.install(&entry, |prefix| {
        eprintln!("Installing {} from npm", specs.join(", "));
        let mut npm = Command::new("npm");
        npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix"]);
        process::run_within(INSTALL_LIMIT, npm.arg(prefix).args(&specs))
    })?;
    Ok(prefix.join("node_modules"))
}
