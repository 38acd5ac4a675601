//! `cargo xtask demo`

use std::env;

use clap::builder::PossibleValuesParser;
use xtask::demo::{self, STORIES, Story};

#[derive(clap::Args)]
pub struct Args {
    /// The story to tell [default: all]
    #[arg(value_parser = PossibleValuesParser::new(STORIES.iter().map(|story| story.name)))]
    name: Option<String>,
}

#[expect(unsafe_code, reason = "it sets a variable for every cargo that the stories start")]
pub fn run(args: &Args) -> anyhow::Result<()> {
    xtask::system::provide(&[builder::system::NODE])?;
    // The builder names each contract, which is progress enough. Cargo still shows its errors.
    // SAFETY: no other thread has started.
    unsafe { env::set_var("CARGO_TERM_QUIET", "true") };
    eprintln!("Each story builds its contracts when it starts. The first takes the longest.");

    let is_chosen = |story: &&Story| args.name.as_ref().is_none_or(|name| name == story.name);
    demo::tell(&Vec::from_iter(STORIES.iter().filter(is_chosen)), &mut anstream::stdout())
}
