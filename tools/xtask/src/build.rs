//! `cargo xtask build`

use anyhow::Context;
use builder::{Artifact, Recipe, Sdk, Toolchain, root};
use devnet::{ArbOs, ProgramCode};

#[derive(clap::Args)]
pub struct Args {
    /// The line of stylus-sdk: 0.9 or 0.10
    #[arg(long, default_value_t = Sdk::V0_9)]
    sdk: Sdk,
    #[command(flatten)]
    recipe: RecipeArgs,
    /// Fail for a program that a chain with this ArbOS would refuse: 61 or 51
    #[arg(long, value_name = "VERSION", default_value_t)]
    arbos: ArbOs,
    /// The contracts to build [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

#[derive(clap::Args)]
pub struct RecipeArgs {
    /// The smaller build, for chains that need no verification: `cargo stylus verify` refuses it
    #[arg(long)]
    tuned: bool,
}

impl RecipeArgs {
    pub fn recipe(&self) -> Recipe {
        if self.tuned { Recipe::Tuned } else { Recipe::Standard }
    }

    /// Why no one could verify this build, if that is so.
    pub fn warning(&self) -> anyhow::Result<Option<&'static str>> {
        let tuned = "this is the tuned build, which cannot be verified";
        Ok(self.tuned.then_some(tuned).or(Toolchain::obtain()?.warning()))
    }
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let names: Vec<&str> = args.names.iter().map(String::as_str).collect();
    let artifacts = args.recipe.recipe().build(args.sdk, &names)?;

    println!("WASM bytes  Deployed  Pages  Entry gas  Uncached  File");
    for artifact @ Artifact { path, measures, .. } in &artifacts {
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
            path.strip_prefix(root())?.display(),
        );
    }
    if let Some(warning) = args.recipe.warning()? {
        eprintln!("warning: {warning}");
    }
    for artifact in &artifacts {
        let unfit = || format!("{} is unfit for ArbOS {}", artifact.name, args.arbos);
        args.arbos.check(&artifact.code()?).with_context(unfit)?;
    }
    Ok(())
}
