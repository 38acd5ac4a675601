//! The standard build: the bytes that cargo-stylus 0.10.10 makes of a crate's own files.

mod docker;
mod hash;

use std::{io, path::Path, process::Command};

pub use docker::obstacle;
pub use hash::{with_project_hash, without_project_hash};
use serde_json::Value;

use crate::{
    Contract, Error, Paths, Result, Toolchain, cargo_config, files,
    optimise::Compiled,
    process,
    toolchain::{Pin, TARGET},
    wasm_opt::Table,
};

/// What cargo-stylus adds for a nightly compiler.
const NIGHTLY_FLAGS: [&str; 2] =
    ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=panic_immediate_abort"];

#[derive(Clone, Copy)]
pub struct Standard<'a> {
    pub toolchain: &'a Toolchain,
    pub contract: &'a Contract,
    /// Cargo's folder. The caller holds its lock, if it is shared.
    pub target: &'a Path,
    pub paths: Paths,
    pub features: &'a [&'a str],
}

impl Standard<'_> {
    pub fn compile(&self) -> Result<Compiled> {
        self.compile_with("build", &[])
    }

    /// What a cargo command such as `rustc` compiles, given further arguments.
    pub fn compile_with(&self, command: &str, arguments: &[&str]) -> Result<Compiled> {
        let (pin, table) = (Pin::above(self.folder())?, Table::of(self.contract)?);
        let mut cargo = self.cargo();
        if self.paths == Paths::Portable {
            let flags = docker::rustflags(self.toolchain, self.folder(), &pin)?;
            cargo_config::set_rustflags(&mut cargo, &flags);
            // Or a user's `build.incremental` would override the release profile.
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        cargo.args([command, "--lib", "--release", "--target", TARGET]);
        cargo.args(self.features.iter().map(|feature| format!("--features={feature}")));
        cargo.args(NIGHTLY_FLAGS.iter().filter(|_| pin.is_nightly()));
        cargo.arg("--message-format=json-render-diagnostics").args(arguments).stderr(io::stderr());
        let wasm = self.wasm_among(&process::output(&mut cargo)?)?;

        // Only now, since cargo may have written the lockfile.
        let shown_at = match self.paths {
            Paths::Portable => Path::new(docker::SOURCE),
            Paths::Local => self.folder(),
        };
        let sources = hash::sources(self.folder(), shown_at, &pin)?;
        let version = process::output(self.cargo().arg("version"))? + "\n";
        let project_hash = Some(hash::of(&version, table.as_ref(), &sources));
        Ok(Compiled { wasm, table, project_hash })
    }

    pub fn cargo(&self) -> Command {
        let mut cargo = self.toolchain.command_in(self.folder(), "cargo");
        cargo.env("CARGO_TARGET_DIR", self.target);
        cargo
    }

    /// Where cargo-stylus runs. In Docker that is the workspace's root, whichever contract it builds.
    fn folder(&self) -> &Path {
        match self.paths {
            Paths::Portable => &self.contract.workspace,
            Paths::Local => self.contract.folder(),
        }
    }

    /// The contract's module, from cargo's report of all that it built.
    fn wasm_among(&self, messages: &str) -> Result<Vec<u8>> {
        let mut messages = messages.lines().flat_map(serde_json::from_str::<Value>);
        let path = messages.find_map(|message| {
            let mut outputs = message["filenames"].as_array()?.iter().filter_map(Value::as_str);
            let is_own = message["target"]["name"] == self.contract.library;
            outputs.find(|name| is_own && name.ends_with(".wasm")).map(String::from)
        });
        let missing = format!("in {} it builds no {}", self.folder().display(), self.contract.name);
        files::read(Path::new(&path.ok_or(missing).map_err(Error::unreadable("cargo build"))?))
    }
}
