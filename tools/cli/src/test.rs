//! `cargo stylus-auth test`

use std::env;

use anyhow::{Context, ensure};
use builder::{Recipe, process};

use crate::invocation;

/// A workspace of its own, since `devnet` cannot share a lockfile with motsu.
pub const FOLDER: &str = "wasm-tests";
const WASM_VARIABLE: &str = "STYLUS_AUTH_WASM";

#[derive(clap::Args)]
pub struct Args {
    /// Arguments for `cargo test`, such as a test's name
    #[arg(value_name = "ARGS", trailing_var_arg = true, allow_hyphen_values = true)]
    _arguments: Vec<String>,
}

pub fn run(_: &Args) -> anyhow::Result<()> {
    let contract = invocation::find()?;
    let folder = contract.contract().folder().join(FOLDER);
    ensure!(
        folder.join("Cargo.toml").is_file(),
        "{} holds no tests. Copy that folder from a project of `cargo stylus-auth new`",
        folder.display()
    );
    let wasm = contract.build_unchecked(Recipe::Standard)?.path;
    let mut cargo = process::cargo_in(&folder);
    // As they were typed, since the parser drops a `--` that cargo needs.
    cargo.args(env::args_os().skip_while(|word| word != "test")).env(WASM_VARIABLE, wasm);
    ensure!(cargo.status().context("cannot run cargo")?.success(), "the tests of the WASM failed");
    Ok(())
}
