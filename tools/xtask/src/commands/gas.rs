//! `cargo xtask gas`

use std::fs;

use anyhow::Context;
use builder::{Recipe, Sdk};
use serde_json::{Map, json};
use xtask::gas;

#[derive(clap::Args)]
pub struct Args {
    /// The line of stylus-sdk: 0.9 or 0.10. The DAuth token is always on 0.9
    #[arg(long, default_value_t = Sdk::V0_9)]
    sdk: Sdk,
    /// Measure the tuned build, which cannot be verified
    #[arg(long)]
    tuned: bool,
    /// Print only {"<id>": {"cached": N, "uncached": N}}
    #[arg(long)]
    json: bool,
    /// Rewrite both lines' snapshots, the tables of docs/gas.md and the chart
    #[arg(long, conflicts_with_all = ["sdk", "tuned"])]
    record: bool,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let recipe = if args.tuned { Recipe::Tuned } else { Recipe::Standard };
    let snapshot = gas::measure(recipe, args.sdk)?;
    if args.record {
        let both = [snapshot.clone(), gas::measure(Recipe::Standard, Sdk::V0_10)?];
        for (path, text) in gas::published(&both)? {
            fs::write(&path, text).with_context(|| path.display().to_string())?;
        }
        let unexplained = gas::unexplained(&snapshot);
        anyhow::ensure!(unexplained.is_empty(), "{}", unexplained.join("\n"));
    }
    if args.json {
        let figures = snapshot
            .scenarios
            .into_iter()
            .map(|row| (row.id, json!({ "cached": row.cached, "uncached": row.uncached })));
        println!("{:#}", json!(figures.collect::<Map<_, _>>()));
    } else {
        print!("{}", gas::comparison(&snapshot));
    }
    Ok(())
}
