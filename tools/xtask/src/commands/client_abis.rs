//! `cargo xtask client-abis`

use std::fs;

use anyhow::Context;
use xtask::interfaces::client::{FILE, generate};

pub fn run() -> anyhow::Result<()> {
    fs::write(builder::root().join(FILE), generate()?)
        .with_context(|| format!("writing {FILE}"))?;
    println!("{FILE}");
    Ok(())
}
