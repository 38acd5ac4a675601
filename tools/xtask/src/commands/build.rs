//! `cargo xtask build`

use builder::{Sdk, Toolchain, root};
use cargo_stylus_auth::build;

#[derive(clap::Args)]
pub struct Args {
    /// The line of stylus-sdk: 0.9 or 0.10
    #[arg(long, default_value_t = Sdk::V0_9)]
    sdk: Sdk,
    #[command(flatten)]
    build: build::Args,
    /// The contracts to build [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let names: Vec<&str> = args.names.iter().map(String::as_str).collect();
    let artifacts = args.build.recipe.recipe().build(args.sdk, &names)?;
    build::report(&args.build, &artifacts, &Toolchain::obtain()?, root())
}
