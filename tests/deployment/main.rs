//! `cargo xtask build`, `export`, `node`, `deploy` and `status`, as a user meets them.
#![cfg(unix)]
#![allow(clippy::duplicate_mod, reason = "some suites run against two kinds of node")]

mod build;
mod cargo_stylus;
mod exported;
mod gate;
mod node;

#[path = "."]
mod usual {
    const LIKE: Option<::node::Like> = None;
    #[path = "each_node/mod.rs"]
    mod node;
}

#[path = "."]
mod public {
    const LIKE: Option<::node::Like> = Some(::node::Like::Public);
    #[path = "each_node/mod.rs"]
    mod node;
}

use std::fmt;

use alloy_primitives::Address;
use devnet::DEV_ACCOUNT;
use e2e::Shell;

/// What stands for `cargo xtask` in a line for the shell.
static XTASK: Xtask = Xtask;

struct Xtask;

impl fmt::Display for Xtask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}'", e2e::xtask_binary().display())
    }
}

/// The line for `cargo xtask` against the shell's node.
fn xtask(arguments: &str) -> String {
    format!(r#"{XTASK} {arguments} --rpc-url "$RPC_URL""#)
}

#[track_caller]
fn deploy(shell: &Shell, arguments: &str) -> Address {
    shell.run(&xtask(&format!("deploy {arguments} --dev"))).parse().unwrap()
}

/// What the constructor of one of `contracts/` takes.
fn arguments(shell: &Shell, name: &str) -> String {
    match name {
        "authorisation_provider" => deploy(shell, "metadata-registry").to_string(),
        "agent_token" | "dauth_token" => format!("{DEV_ACCOUNT} 900 Gold GLD"),
        "keyring" | "bounded_keyring" | "changeable_keyring" => DEV_ACCOUNT.to_string(),
        "roles" | "delayed_roles" => format!("{DEV_ACCOUNT} 86400"),
        _ => String::new(),
    }
}

fn skip_days(shell: &Shell, days: u64) {
    shell.run(&format!(r#"cast rpc evm_increaseTime {} --rpc-url "$RPC_URL""#, days * 86_400));
}

/// Those mined so far. A node that is like a live one starts at a round number.
fn blocks(shell: &Shell) -> u64 {
    shell.run(r#"cast block-number --rpc-url "$RPC_URL""#).parse::<u64>().unwrap() % 1_000_000
}
