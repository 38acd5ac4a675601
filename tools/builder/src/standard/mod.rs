//! The standard build: cargo-stylus makes the bytes, from the crate's own files and nothing else.

mod recorder;

use std::{
    env, io,
    path::{Path, PathBuf},
    process::Command,
};

use devnet::ProgramCode;
use recorder::Recorder;
use serde_json::Value;

use crate::{
    Contract, Error, Result, Toolchain,
    cache::Cache,
    crates::CARGO_STYLUS,
    files,
    npm::BINARYEN,
    optimise::{Globals, optimise},
    process,
    toolchain::TARGET,
    wasm_opt::Table,
};

/// The files outside a contract's folder that cargo-stylus reads itself, in any folder above it.
const INHERITED: [&str; 2] = ["Stylus.toml", "rust-toolchain.toml"];

/// How the custom section of 45 bytes starts, whose name has 12.
const HASH_HEADER: &[u8] = b"\x00\x2d\x0cproject_hash";

/// What cargo-stylus would make of the compiler's output, with zero for its hash.
pub fn preview(compiled: &[u8], table: Option<&Table>) -> Result<Vec<u8>> {
    Ok([&optimise(compiled, table, Globals::Exported)?, HASH_HEADER, &[0; 32]].concat())
}

/// A WASM without the section that cargo-stylus appends, in which it hashes the sources and their
/// paths. That section never runs.
pub fn without_project_hash(wasm: &[u8]) -> &[u8] {
    let before_hash = wasm.split_last_chunk::<32>().map(|(before, _)| before);
    before_hash.and_then(|before| before.strip_suffix(HASH_HEADER)).unwrap_or(wasm)
}

#[derive(Clone, Copy)]
pub struct Standard<'a> {
    pub toolchain: &'a Toolchain,
    pub contract: &'a Contract,
    /// Cargo's folder, if it is not the project's own. The caller holds its lock.
    pub target: Option<&'a Path>,
    pub features: &'a [&'a str],
}

impl Standard<'_> {
    pub fn build(&self) -> Result<ProgramCode> {
        // Compiling first shows its progress, and tells whether cargo-stylus has anything new to do.
        self.remembered(&self.compile()?, || self.ask_cargo_stylus())
    }

    pub fn preview(&self) -> Result<Vec<u8>> {
        preview(&self.compile()?, Table::of(self.contract)?.as_ref())
    }

    /// What `make` gave before for the same sources, tools and `compiled` WASM, or gives now.
    pub fn remembered(
        &self,
        compiled: &[u8],
        make: impl FnOnce() -> Result<ProgramCode>,
    ) -> Result<ProgramCode> {
        let folder = self.contract.folder();
        let mut sources = files::read_rust(folder)?;
        let inherited = folder.ancestors().flat_map(|above| INHERITED.map(|name| above.join(name)));
        for path in inherited.filter(|path| path.is_file()) {
            sources.insert(path.clone(), files::read(&path)?);
        }
        let tools = [CARGO_STYLUS.version, BINARYEN.version, &self.toolchain.version].join(" ");
        // The folder counts too: cargo-stylus hashes each source's whole path into the program.
        let place = folder.as_os_str().as_encoded_bytes();

        let inputs = [tools.as_bytes(), place, &files::digest(&sources)[..], compiled];
        Cache::open()?.remember_json(&inputs, make)
    }

    /// Returns the compiler's output.
    pub fn compile(&self) -> Result<Vec<u8>> {
        self.compile_with("build", &[])
    }

    /// Returns what a cargo command such as `rustc` compiles, given further arguments.
    pub fn compile_with(&self, command: &str, arguments: &[&str]) -> Result<Vec<u8>> {
        let mut cargo = self.command("cargo");
        cargo.args([command, "--lib", "--release", "--target", TARGET]).args(self.feature_flags());
        cargo.arg("--message-format=json-render-diagnostics").args(arguments).stderr(io::stderr());
        let messages = process::output(&mut cargo)?;
        let messages = messages.lines().rev().flat_map(serde_json::from_str::<Value>);
        let outputs = messages.flat_map(|it| it["filenames"].as_array().cloned()).flatten();
        let mut wasm = outputs.filter_map(|name| name.as_str().map(String::from));
        let wasm = wasm.find(|name| name.ends_with(".wasm")).ok_or("it names no WASM file");
        files::read(Path::new(&wasm.map_err(Error::unreadable("cargo build"))?))
    }

    fn ask_cargo_stylus(&self) -> Result<ProgramCode> {
        let mut check = self.command(cargo_stylus()?);
        let wasm_opt = Table::of(self.contract)?.map(|table| table.folder()).transpose()?.flatten();
        eprintln!("Finishing {} with cargo-stylus", self.contract.name);
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(wasm_opt.into_iter().chain(env::split_paths(&inherited)));
        check.env("PATH", path.map_err(Error::unreadable("the search path"))?);

        Recorder::start()?.record(|url| {
            check.args(["stylus", "check", "--endpoint", url]).env("NO_PROXY", "127.0.0.1");
            process::output(check.args(self.feature_flags())).map(drop)
        })
    }

    /// In the contract's folder, where cargo builds it alone, without its neighbours' features.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = self.toolchain.command_in(self.contract.folder(), program.as_ref());
        command.envs(self.target.map(|target| ("CARGO_TARGET_DIR", target)));
        command
    }

    fn feature_flags(&self) -> impl Iterator<Item = String> {
        self.features.iter().map(|feature| format!("--features={feature}"))
    }
}

/// The user's own, if it is the version that we have tested.
fn cargo_stylus() -> Result<PathBuf> {
    let version = process::output(Command::new(CARGO_STYLUS.name).args(["stylus", "--version"]));
    if version.is_ok_and(|text| text.split(' ').next_back() == Some(CARGO_STYLUS.version)) {
        return Ok(CARGO_STYLUS.name.into());
    }
    Ok(CARGO_STYLUS.install()?.join(CARGO_STYLUS.name))
}
