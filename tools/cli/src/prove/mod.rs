//! `cargo stylus-auth prove`

mod list;
mod report;

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use alloy_json_abi::JsonAbi;
use anyhow::{Context, bail};
use prover::{Program, Stranger};

use crate::{abi, build::RecipeArgs, invocation};
use list::{List, UNLISTED};
use report::Report;

/// The list of the functions that are meant to be open, beside the crate's manifest.
pub(crate) const LIST: &str = "open-functions.toml";

#[derive(clap::Args)]
pub struct Args {
    /// A compiled contract, in place of this crate's
    #[arg(long, value_name = "FILE", requires = "abi", conflicts_with = "RecipeArgs")]
    wasm: Option<PathBuf>,
    /// The contract's JSON ABI, with its constructor
    #[arg(long, value_name = "FILE")]
    abi: Option<PathBuf>,
    /// The functions that are meant to be open [default: this crate's open-functions.toml]
    #[arg(long, value_name = "FILE")]
    open: Option<PathBuf>,
    /// The time for each function, after which it is not proved
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    #[command(flatten)]
    recipe: RecipeArgs,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let given_abi = args.abi.as_deref().map(read_abi).transpose()?;
    let (wasm, abi, own_list) = match (&args.wasm, given_abi) {
        (Some(wasm), Some(abi)) => (wasm.clone(), abi, None),
        (_, given_abi) => {
            let contract = args.recipe.apply(invocation::find()?);
            let abi =
                given_abi.map_or_else(|| abi::json(&contract, &abi::source(&contract)?), Ok)?;
            let list = Some(contract.contract().folder().join(LIST)).filter(|path| path.exists());
            (contract.build_unchecked(args.recipe.recipe())?.path, abi, list)
        }
    };
    let path = args.open.as_ref().or(own_list.as_ref());
    let list = path.map(|path| List::read(path, &abi)).transpose()?.unwrap_or_default();
    let read = || Ok::<_, anyhow::Error>(Program::new(&fs::read(&wasm)?)?);
    let program = read().with_context(|| wasm.display().to_string())?;

    let limit = Duration::from_secs(args.timeout);
    let mut stranger = Stranger::new(&program, &abi, &list.trusted, limit)?;
    if stranger.start_is_bounded() {
        eprintln!(
            "note: the constructor takes a string or a list, or calls out, so every result is bounded"
        );
    }
    let mut report = Report::new(abi.functions().map(|function| function.signature()));
    for function in abi.functions() {
        let name = function.signature();
        println!("{}", report.add(&name, &stranger.call(function)?, &list));
    }
    println!("{}", report.add(UNLISTED, &stranger.call_unlisted()?, &list));
    println!("\n{}", report.summary());
    if let Some(failure) = report.failure(path.map_or(Path::new(LIST), PathBuf::as_path)) {
        bail!(failure);
    }
    Ok(())
}

fn read_abi(path: &Path) -> anyhow::Result<JsonAbi> {
    let text = deployer::read_text(path, "ABI")?;
    serde_json::from_str(&text).with_context(|| format!("{} is no JSON ABI", path.display()))
}
