//! `cargo stylus-auth replay`

use std::{
    fs,
    path::{Path, PathBuf},
};

use alloy_primitives::Address;
use anyhow::Context;
use devnet::{
    ArbOs, Chain, Receipt,
    transcript::{Scenario, Transcript},
};

#[derive(clap::Args)]
#[command(override_usage = "replay [OPTIONS] [WASM] <TRANSCRIPT>")]
pub struct Args {
    /// A compiled contract and its transcript, or a transcript that installs its own contracts
    #[arg(value_name = "FILE", num_args = 1..=2, required = true, action = clap::ArgAction::Set)]
    files: Vec<PathBuf>,
    /// The version of Arbitrum's rules. A program in fragments needs 61
    #[arg(long, value_name = "VERSION", default_value_t = ArbOs::V51)]
    arbos: ArbOs,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let (transcript, wasm) = args.files.split_last().context("no transcript")?;
    let mut chain = Chain::with_arbos(args.arbos);
    let contract = wasm.first().map(|wasm| install(&mut chain, wasm)).transpose()?;
    let name = transcript.display();
    let receipts = replay(&mut chain, contract, transcript).context(name.to_string())?;
    println!("{name}: all {} transactions match", receipts.len());
    Ok(())
}

fn install(chain: &mut Chain, path: &Path) -> anyhow::Result<Address> {
    let wasm = fs::read(path).with_context(|| path.display().to_string())?;
    chain.install(&wasm).with_context(|| format!("cannot activate {}", path.display()))
}

fn replay(
    chain: &mut Chain,
    contract: Option<Address>,
    path: &Path,
) -> anyhow::Result<Vec<Receipt>> {
    let text = deployer::read_text(path, "transcript")?;
    Ok(match contract {
        Some(contract) => text.parse::<Transcript>()?.replay(chain, contract)?,
        None => {
            text.parse::<Scenario>()?.replay(chain, |wasm| fs::read(path.with_file_name(wasm)))?
        }
    })
}
