//! `cargo xtask page`

use anyhow::{Context, ensure};
use xtask::page::{Sample, install_packages};

#[derive(clap::Args)]
pub struct Args {
    /// The page's port on 127.0.0.1. If it is taken, the next free one is used
    #[arg(long, default_value_t = 8548)]
    port: u16,
    /// The node's port on 127.0.0.1 [default: a free one]
    #[arg(long)]
    node_port: Option<u16>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    xtask::system::provide(&[builder::system::NODE])?;
    eprintln!("Compiling the contracts to WASM. The first time, this takes a few minutes.");
    let served = Sample::new()?.serve(args.node_port.unwrap_or(0))?;
    install_packages()?;
    let mut npm = served.npm();
    npm.args(["run", "--silent", "sample", "--", "--port", &args.port.to_string()]);
    ensure!(npm.status().context("cannot run npm")?.success(), "the page's server failed");
    Ok(())
}
