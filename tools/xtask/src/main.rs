//! `cargo xtask`. Results go to standard output and progress to standard error.
//!
//! It leaves out the node, the deployer and the tool, so that the demo and the tests start sooner.
//! The commands that need those are in `xtask-full`, which is compiled when one is first asked for.

mod commands;

use std::{env, ffi::OsString, process::ExitCode};

use anyhow::Context;
use clap::Parser;
use commands::{demo, gas, test};

/// Builds, tests and runs the stylus-auth contracts.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build contracts as cargo-stylus does, into target/wasm, and print their sizes
    Build(Forwarded),
    /// Measure the gas scenarios, beside their budgets and the Solidity peers
    Gas(gas::Args),
    /// Run each system as WASM on the local chain, in one short story each
    Demo(demo::Args),
    /// Deploy, activate and construct a contract, and print its address
    Deploy(Forwarded),
    /// Write a contract as a project of its own, in which `cargo stylus verify` works
    Export(Forwarded),
    /// Write the Solidity interfaces and JSON ABIs in interfaces/, and the client's ABIs
    Interfaces(Forwarded),
    /// Write only the client's ABIs, which compiles no contract
    ClientAbis,
    /// Give each deployed program its whole lifetime again, if a keepalive is due
    Keepalive(Forwarded),
    /// Activate each deployed program that has stopped answering
    Activate(Forwarded),
    /// Serve the local chain over JSON-RPC on 127.0.0.1, and print its URL
    Node(Forwarded),
    /// Start a node with sample rights, and serve the page that shows and revokes them
    Page(Forwarded),
    /// Write the registries' addresses and code hashes into the manual
    Registries(Forwarded),
    /// Replay a transcript on a WASM on the local chain, and fail at the first difference
    Replay(Forwarded),
    /// Report each deployed program's code, activation, time left and caching
    Status(Forwarded),
    /// Build the WASM, then run the tests
    Test(test::Args),
}

#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct Forwarded {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    _arguments: Vec<OsString>,
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Gas(args) => gas::run(&args),
        Command::Demo(args) => demo::run(&args),
        Command::ClientAbis => xtask::interfaces::client::record(),
        Command::Test(args) => test::run(&args),
        _ => forward(),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

/// Returns only if it fails.
fn forward() -> anyhow::Result<()> {
    let mut full = std::process::Command::new(xtask::full_binary()?);
    full.args(env::args_os().skip(1));
    // In this process's place, so that a signal reaches the node.
    #[cfg(unix)]
    let failure = std::os::unix::process::CommandExt::exec(&mut full);
    #[cfg(not(unix))]
    let failure = match full.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(1)),
        Err(failure) => failure,
    };
    Err(failure).context("cannot run xtask-full")
}
