//! The commands behind `cargo xtask`, one module each.
//!
//! Results go to standard output and progress to standard error.

mod build;
mod demo;
mod deploy;
mod export;
mod gas;
mod interfaces;
mod node;
mod replay;
mod source;
mod status;
mod test;

use std::process::ExitCode;

use clap::Parser;

/// Builds, tests and runs the stylus-auth contracts.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Build contracts as cargo-stylus does, into target/wasm, and print their sizes
    Build(build::Args),
    /// Measure the gas scenarios, beside their budgets and the Solidity peers
    Gas(gas::Args),
    /// Run each system as WASM on the local chain, in one short story each
    Demo(demo::Args),
    /// Deploy, activate and construct a contract, and print its address
    Deploy(deploy::Args),
    /// Write a contract as a project of its own, in which `cargo stylus verify` works
    Export(export::Args),
    /// Write the Solidity interfaces and JSON ABIs in interfaces/
    Interfaces,
    /// Serve the local chain over JSON-RPC on 127.0.0.1, and print its URL
    Node(node::Args),
    /// Replay a transcript on a WASM on the local chain, and fail at the first difference
    Replay(replay::Args),
    /// Report a deployed program's code, activation, time left and caching
    Status(status::Args),
    /// Build the WASM, then run the tests of every workspace
    Test,
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Build(args) => build::run(&args),
        Command::Gas(args) => gas::run(&args),
        Command::Demo(args) => demo::run(&args),
        Command::Deploy(args) => deploy::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Interfaces => interfaces::run(),
        Command::Node(args) => node::run(&args),
        Command::Replay(args) => replay::run(&args),
        Command::Status(args) => status::run(&args),
        Command::Test => test::run(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
