//! Where Z3 comes from.

use std::{env, path::PathBuf, process::Command, time::Duration};

use builder::{cache::Cache, process};

use crate::Result;

/// Z3's own wheel, which holds its program.
const WHEEL: &str = "z3-solver==5.5.0.0";
const INSTALL_LIMIT: Duration = Duration::from_secs(600);

/// `$STYLUS_AUTH_Z3`, or else the tested version, which is fetched into the cache on first use.
pub(super) fn z3() -> Result<PathBuf> {
    if let Some(program) = env::var_os("STYLUS_AUTH_Z3").filter(|value| !value.is_empty()) {
        return Ok(program.into());
    }
    let folder = Cache::open()?.install(&WHEEL.replace("==", "-"), |folder| {
        eprintln!("Installing {WHEEL} from PyPI");
        let mut pip = Command::new("python3");
        pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
        pip.args(["--no-deps", "--no-compile", "--only-binary=:all:", WHEEL, "--target"]);
        // It goes into a folder of its own, so it cannot harm the system's packages.
        pip.env("PIP_ROOT_USER_ACTION", "ignore");
        process::run_within(INSTALL_LIMIT, pip.arg(folder))
    })?;
    Ok(folder.join("bin").join("z3"))
}
