//! `cargo xtask build`

use builder::{Paths, Project, Sdk, Toolchain, root};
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

pub fn run(&Args { sdk, ref build, ref names }: &Args) -> anyhow::Result<()> {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let artifacts = if build.recipe.paths() == Some(Paths::Local) {
        let local = |contract| Ok(Project::cached_on(sdk, contract)?.build()?);
        sdk.choose(&names)?.iter().map(local).collect::<anyhow::Result<_>>()?
    } else {
        build.recipe.recipe().build(sdk, &names)?
    };
    build::report(build, &artifacts, &Toolchain::obtain()?, root())
}
