//! The commands of `cargo xtask` that need the node, the deployer or the tool.

mod build;
mod export;
mod interfaces;
mod page;
mod source;

use std::process::ExitCode;

use cargo_stylus_auth::{exit_code, node, replay, upkeep};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    Activate(upkeep::Args),
    Build(build::Args),
    Deploy(source::DeployArgs),
    Export(export::Args),
    Interfaces,
    Keepalive(upkeep::Args),
    Node(node::Args),
    Page(page::Args),
    Registries,
    Replay(replay::Args),
    Status(source::StatusArgs),
}

fn main() -> ExitCode {
    exit_code(match Command::parse() {
        Command::Activate(args) => upkeep::activate(&args, source::TOOL),
        Command::Build(args) => build::run(&args),
        Command::Deploy(args) => source::deploy(&args),
        Command::Export(args) => export::run(&args),
        Command::Interfaces => interfaces::run(),
        Command::Keepalive(args) => upkeep::keepalive(&args, source::TOOL),
        Command::Node(args) => node::run(&args),
        Command::Page(args) => page::run(&args),
        Command::Registries => xtask::registries::record(),
        Command::Replay(args) => replay::run(&args),
        Command::Status(args) => source::status(&args),
    })
}
