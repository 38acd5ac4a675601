//! `cargo xtask replay`

use std::{fs, path::PathBuf};

use anyhow::Context;
use devnet::{ArbOs, Chain, transcript::Transcript};

#[derive(clap::Args)]
pub struct Args {
    /// The compiled contract
    wasm: PathBuf,
    /// Its transactions and their expected results, one JSON object a line
    transcript: PathBuf,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let wasm_name = || args.wasm.display().to_string();
    let transcript_name = || args.transcript.display().to_string();
    let wasm = fs::read(&args.wasm).with_context(wasm_name)?;
    let text = fs::read_to_string(&args.transcript).with_context(transcript_name)?;

    let mut chain = Chain::with_arbos(ArbOs::V51);
    let contract =
        chain.install(&wasm).with_context(|| format!("cannot activate {}", wasm_name()))?;
    let receipts = text
        .parse::<Transcript>()
        .and_then(|transcript| transcript.replay(&mut chain, contract))
        .with_context(transcript_name)?;
    println!("{}: all {} transactions match", transcript_name(), receipts.len());
    Ok(())
}
