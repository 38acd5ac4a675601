//! `cargo xtask interfaces`

use std::fs;

use anyhow::Context;
use xtask::interfaces;

pub fn run() -> anyhow::Result<()> {
    for (name, text) in interfaces::generate()? {
        let path = interfaces::folder().join(&name);
        fs::write(&path, text).with_context(|| format!("writing {}", path.display()))?;
        println!("interfaces/{name}");
    }
    interfaces::client::record()
}
