//! `cargo stylus-auth build`

use std::{env, path::Path};

use anyhow::Context;
use builder::{Advice, Artifact, Paths, Recipe, Sdk, StylusCrate, Toolchain};
use devnet::{ArbOs, ProgramCode};

use crate::invocation;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    #[command(flatten)]
    pub recipe: RecipeArgs,
    /// Fail for a program that a chain with this ArbOS would refuse: 61 or 51
    #[arg(long, value_name = "VERSION", default_value_t)]
    arbos: ArbOs,
}

#[derive(clap::Args)]
pub struct RecipeArgs {
    /// The smaller build, for chains that need no verification: `cargo stylus verify` refuses it
    #[arg(long)]
    tuned: bool,
    /// Make the bytes of cargo-stylus's Docker build, which anyone can verify [default: as the
    /// crate's Cargo.toml says]
    #[arg(long, conflicts_with = "tuned")]
    portable: bool,
    /// Make the bytes of `cargo stylus deploy --no-verify`, which hold this machine's paths
    #[arg(long, conflicts_with_all = ["tuned", "portable"])]
    no_portable: bool,
}

impl RecipeArgs {
    pub fn recipe(&self) -> Recipe {
        if self.tuned { Recipe::Tuned } else { Recipe::Standard }
    }

    /// None if the choice is left to the contract.
    pub fn paths(&self) -> Option<Paths> {
        self.portable.then_some(Paths::Portable).or(self.no_portable.then_some(Paths::Local))
    }

    /// The contract, with the paths that were asked for.
    pub fn apply(&self, contract: StylusCrate) -> StylusCrate {
        let paths = self.paths().unwrap_or(contract.paths());
        contract.with_paths(paths)
    }

    /// Why no one could verify this build, if that is so.
    pub fn warning(&self, toolchain: &Toolchain) -> Option<&'static str> {
        let tuned = "this is the tuned build, which cannot be verified";
        self.tuned.then_some(tuned).or(toolchain.warning())
    }
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let contract = args.recipe.apply(invocation::find()?);
    let artifact = contract.build(args.recipe.recipe())?;
    let toolchain = contract.toolchain()?;
    let fit = report(args, &[artifact], &toolchain, &env::current_dir()?);
    if !args.recipe.tuned {
        if let (None, Some(obstacle)) = (toolchain.warning(), contract.obstacle_to_verifying()?) {
            eprintln!("warning: {obstacle}");
        }
        match contract.advice() {
            Ok(advice) => advice.iter().for_each(advise),
            Err(error) => {
                eprintln!("warning: the build is done, but a trial of its settings failed: {error}")
            }
        }
        if contract.sdk() == Some(Sdk::V0_10) {
            eprintln!(
                "note: stylus-sdk 0.10 always links `std`. The same contract costs less on 0.9."
            );
        }
    }
    fit
}

fn advise(Advice { problem, saving, is_upper_bound, place, lines, .. }: &Advice) {
    let bound = if *is_upper_bound { "up to " } else { "" };
    println!("\nIt costs gas that {problem}.");
    println!(
        "  Saving: {bound}{} gas on a cached call, {} on an uncached one, and {} bytes.",
        saving.cached_gas, saving.uncached_gas, saving.deployed_bytes
    );
    println!("  Put this in {place}:");
    lines.lines().for_each(|line| println!("      {line}"));
}

/// Prints the table of builds, with paths from `folder`. Fails if the chain would refuse one.
pub fn report(
    args: &Args,
    artifacts: &[Artifact],
    toolchain: &Toolchain,
    folder: &Path,
) -> anyhow::Result<()> {
    println!("WASM bytes  Deployed  Pages  Entry gas  Uncached  File");
    for artifact @ Artifact { path, measures, .. } in artifacts {
        let form = match artifact.code()? {
            ProgramCode::Whole(_) => String::new(),
            split => format!(" (in {} fragments)", split.pieces().len()),
        };
        println!(
            "{:>10}  {:>8}  {:>5}  {:>9}  {:>8}  {}{form}",
            measures.wasm_bytes,
            measures.deployed_bytes,
            measures.shape.pages,
            measures.shape.entry_gas(true),
            measures.shape.entry_gas(false),
            path.strip_prefix(folder).unwrap_or(path).display(),
        );
    }
    if let Some(warning) = args.recipe.warning(toolchain) {
        eprintln!("warning: {warning}");
    }
    for artifact in artifacts {
        let unfit = || format!("{} is unfit for ArbOS {}", artifact.name, args.arbos);
        args.arbos.check(&artifact.code()?).with_context(unfit)?;
    }
    Ok(())
}
