//! `cargo xtask export`

use std::path::PathBuf;

use builder::{Project, Sdk};

#[derive(clap::Args)]
pub struct Args {
    /// The contract, from contracts/
    name: String,
    /// The project's folder, which must be new or empty
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The line of stylus-sdk: 0.9 or 0.10
    #[arg(long, default_value_t = Sdk::V0_9)]
    sdk: Sdk,
}

pub fn run(Args { name, folder, sdk }: &Args) -> anyhow::Result<()> {
    let project = Project::export_on(*sdk, name, folder)?;
    let folder = project.folder().display();
    println!("{folder}");
    eprintln!(
        "Publish it as a repository of its own, for anyone to verify what this deploys:\n  \
         cargo xtask deploy {name} [ARGS] --project '{folder}' --rpc-url URL"
    );
    Ok(())
}
