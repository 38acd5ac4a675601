//! `cargo xtask`. Results go to standard output and progress to standard error.

mod commands;

use std::process::ExitCode;

use cargo_stylus_auth::{exit_code, node, replay};
use clap::Parser;
use commands::{build, client_abis, demo, export, gas, interfaces, page, source, test};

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
    Deploy(source::DeployArgs),
    /// Write a contract as a project of its own, in which `cargo stylus verify` works
    Export(export::Args),
    /// Write the Solidity interfaces and JSON ABIs in interfaces/, and the client's ABIs
    Interfaces,
    /// Write only the client's ABIs, which compiles no contract
    ClientAbis,
    /// Serve the local chain over JSON-RPC on 127.0.0.1, and print its URL
    Node(node::Args),
    /// Start a node with sample rights, and serve the page that shows and revokes them
    Page(page::Args),
    /// Replay a transcript on a WASM on the local chain, and fail at the first difference
    Replay(replay::Args),
    /// Report a deployed program's code, activation, time left and caching
    Status(source::StatusArgs),
    /// Build the WASM, then run the tests
    Test(test::Args),
}

fn main() -> ExitCode {
    exit_code(match Command::parse() {
        Command::Build(args) => build::run(&args),
        Command::Gas(args) => gas::run(&args),
        Command::Demo(args) => demo::run(&args),
        Command::Deploy(args) => source::deploy(&args),
        Command::Export(args) => export::run(&args),
        Command::Interfaces => interfaces::run().and_then(|()| client_abis::run()),
        Command::ClientAbis => client_abis::run(),
        Command::Node(args) => node::run(&args),
        Command::Page(args) => page::run(&args),
        Command::Replay(args) => replay::run(&args),
        Command::Status(args) => source::status(&args),
        Command::Test(args) => test::run(&args),
    })
}
