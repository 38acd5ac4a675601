//! Binaryen's `wasm-opt`, and the table of `Stylus.toml` that asks for it.

use std::{
    io,
    path::{Path, PathBuf},
    process::Command,
};

use toml_edit::Item;

use crate::{Contract, Error, Result, cache::Cache, files, npm::BINARYEN, process};

// Never add `--traps-never-happen`: a panic can be a trap, so it would delete bounds checks.
pub(crate) const FLAGS: &[&str] = &[
    "--remove-exports=__*",
    "--always-inline-max-function-size=8",
    "-Oz",
    "--converge",
    "--mvp-features",
    "--enable-sign-ext",
    // Plain `--enable-bulk-memory` adds a data-count section, which Nitro refuses.
    "--enable-bulk-memory-opt",
];

/// The `[wasm-opt]` table that applies to a contract.
pub(crate) struct Table {
    pub version: String,
    pub flags: Vec<String>,
}

impl Table {
    /// A contract opts in with a table of its own, whose gaps the workspace's fills.
    pub fn of(contract: &Contract) -> Result<Option<Self>> {
        let read = |folder: &Path| {
            let path = folder.join("Stylus.toml");
            let file = path.is_file().then(|| files::read_toml(&path)).transpose()?;
            Ok::<_, Error>(file.and_then(|file| file.get("wasm-opt").cloned()))
        };
        let Some(own) = read(contract.folder())? else { return Ok(None) };
        let inherited = read(&contract.workspace)?.unwrap_or_default();
        let field = |name| own.get(name).or(inherited.get(name));
        let flags = field("flags").and_then(Item::as_array).into_iter().flatten();
        let version = field("version").and_then(Item::as_str).ok_or_else(|| {
            let cause = format!("[wasm-opt] needs a version, such as version = {:?}", version());
            Error::at(&contract.folder().join("Stylus.toml"))(io::Error::other(cause))
        })?;
        Ok(Some(Self {
            version: version.into(),
            flags: flags.filter_map(|flag| flag.as_str().map(String::from)).collect(),
        }))
    }

    /// The table that the templates have.
    pub fn recommended() -> Self {
        Self { version: version().into(), flags: FLAGS.iter().map(|it| (*it).into()).collect() }
    }

    /// Any version but ours is the user's to install.
    fn command(&self) -> Result<Command> {
        if self.version == version() {
            return Ok(Command::new(folder()?.join("wasm-opt")));
        }
        let printed = process::output(Command::new("wasm-opt").arg("--version"));
        if printed.is_ok_and(|text| text.split_whitespace().nth(2) == Some(&self.version)) {
            return Ok(Command::new("wasm-opt"));
        }
        Err(Error::MissingProgram {
            program: format!("wasm-opt {}", self.version),
            package: format!("that version of Binaryen, or ask for {} in Stylus.toml", version()),
        })
    }

    /// Runs `wasm-opt`, unless it has seen this module before.
    pub fn optimise(&self, wasm: &[u8]) -> Result<Vec<u8>> {
        let recipe = format!("wasm-opt {:?} {:?}", self.version, self.flags);
        Cache::open()?.remember(&[recipe.as_bytes(), wasm], || {
            let mut wasm_opt = self.command()?;
            let scratch = files::scratch()?;
            let (input, output) = (scratch.path().join("in.wasm"), scratch.path().join("out.wasm"));
            files::write(&input, wasm)?;
            process::run(wasm_opt.arg(&input).args(&self.flags).arg("-o").arg(&output))?;
            files::read(&output)
        })
    }
}

/// Binaryen's, as `Stylus.toml` spells it.
pub(crate) fn version() -> &'static str {
    BINARYEN.version.trim_end_matches(".0.0")
}

/// The folder that holds `wasm-opt`, installed if need be.
pub fn folder() -> Result<PathBuf> {
    let packages = BINARYEN.install()?;
    #[cfg(unix)]
    if crate::npm::has_quick_start() {
        return quick::launcher(&packages.join(".bin/wasm-opt"));
    }
    Ok(packages.join(".bin"))
}

/// cargo-stylus starts `wasm-opt` itself, so only a script can give Node.js its flags.
#[cfg(unix)]
mod quick {
    use std::{
        fs::{self, Permissions},
        os::unix::fs::{PermissionsExt, symlink},
        path::{Path, PathBuf},
    };

    use alloy_primitives::keccak256;

    use crate::{Error, Result, cache::Cache, files, npm::QUICK_START};

    /// A folder whose `wasm-opt` runs `script` with the flags.
    pub fn launcher(script: &Path) -> Result<PathBuf> {
        let place = format!("{:x}", keccak256(script.as_os_str().as_encoded_bytes()));
        Cache::open()?.install(&format!("wasm-opt-{}", &place[..16]), |folder| {
            let launcher = folder.join("wasm-opt");
            let flags = QUICK_START.join(" ");
            let text = format!("#!/bin/sh\nexec node {flags} \"$0.js\" \"$@\"\n");
            files::write(&launcher, text.as_bytes())?;
            fs::set_permissions(&launcher, Permissions::from_mode(0o755))
                .and_then(|()| symlink(script, launcher.with_extension("js")))
                .map_err(Error::at(&launcher))
        })
    }
}
