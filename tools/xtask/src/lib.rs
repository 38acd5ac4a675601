//! This repository's own chores, and the harness that its tests share with them.

pub mod demo;
pub mod gas;
pub mod harness;
pub mod interfaces;
#[cfg(feature = "full")]
pub mod page;
#[cfg(feature = "full")]
pub mod registries;
pub mod system;

use std::{io, path::PathBuf};

use anyhow::Context;
use builder::{process, root};
use serde_json::Value;

/// The program `xtask-full`, as the working tree has it.
pub fn full_binary() -> anyhow::Result<PathBuf> {
    let mut cargo = process::cargo();
    // With the whole workspace's features, so that it shares what the tests compile.
    cargo.args(["build", "--workspace", "--bin=xtask-full", "--manifest-path"]);
    cargo.arg(root().join("tools/Cargo.toml")).arg("--message-format=json-render-diagnostics");
    let messages = process::output(cargo.stderr(io::stderr()))?;
    let mut messages = messages.lines().flat_map(serde_json::from_str::<Value>);
    let path = messages.find_map(|message| message["executable"].as_str().map(PathBuf::from));
    path.context("cargo names no program")
}
