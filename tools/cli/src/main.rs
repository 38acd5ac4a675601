//! `cargo stylus-auth`

use std::{env, process::ExitCode};

use cargo_stylus_auth::{
    abi, build, current, exit_code, new, node, prove, replay, test, upkeep, verify,
};
use clap::Parser;

/// Starts, builds, tests and deploys a Stylus contract that uses stylus-auth.
#[derive(Parser)]
#[command(bin_name = "cargo stylus-auth", version)]
enum Command {
    /// Write a new project from a template
    New(new::Args),
    /// Build this crate as cargo-stylus does, and name each setting that costs gas
    Build(build::Args),
    /// Print this crate's whole interface, mixins and events included
    Abi(abi::Args),
    /// Build this crate, and run the tests in wasm-tests/ on its WASM
    Test(test::Args),
    /// Prove what a stranger can change through each function, and fail if one is left open
    Prove(prove::Args),
    /// Deploy, activate and construct this crate, and print its address
    Deploy(current::DeployArgs),
    /// Report each deployed program's code, activation, time left and caching
    Status(current::StatusArgs),
    /// Give each deployed program its whole lifetime again, if a keepalive is due
    Keepalive(upkeep::Args),
    /// Activate each deployed program that has stopped answering
    Activate(upkeep::Args),
    /// Say which build of this crate a deployed program is, and fail if it is none
    Verify(verify::Args),
    /// Serve the local chain over JSON-RPC on 127.0.0.1, and print its URL
    Node(node::Args),
    /// Replay a transcript on a WASM on the local chain, and fail at the first difference
    Replay(replay::Args),
}

fn main() -> ExitCode {
    // Cargo passes the name of its subcommand first.
    let words = env::args_os().enumerate().filter(|(at, word)| *at != 1 || word != "stylus-auth");
    exit_code(match Command::parse_from(words.map(|(_, word)| word)) {
        Command::New(args) => new::run(&args),
        Command::Build(args) => build::run(&args),
        Command::Abi(args) => abi::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Prove(args) => prove::run(&args),
        Command::Deploy(args) => current::deploy(&args),
        Command::Status(args) => current::status(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Keepalive(args) => upkeep::keepalive(&args, current::TOOL),
        Command::Activate(args) => upkeep::activate(&args, current::TOOL),
        Command::Node(args) => node::run(&args),
        Command::Replay(args) => replay::run(&args),
    })
}
