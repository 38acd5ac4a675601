//! `cargo xtask export`

use std::path::PathBuf;

use builder::Project;

#[derive(clap::Args)]
pub struct Args {
    /// The contract, from contracts/
    name: String,
    /// The project's folder, which must be new or empty
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Args { name, folder }: &Args) -> anyhow::Result<()> {
    let project = Project::export(name, folder)?;
    let folder = project.folder().display();
    println!("{folder}");
    eprintln!(
        "The folder's path is part of the code, so deploy from it and verify in it:\n  \
         cargo xtask deploy {name} [ARGS] --project '{folder}' --rpc-url URL"
    );
    Ok(())
}
