//! Tells one short story for each system, on the compiled WASM and the local chain.
//!
//! All that a step shows is decoded from its receipt. A step that goes wrong ends the demo.

mod decoder;
mod examples;
mod page;
mod stage;
mod stories;

use std::io::Write;

use anyhow::{Context, Result};
use builder::Sdk;
use page::Page;
use stage::Stage;
pub use stories::{STORIES, Story};

/// Tells these stories, each as soon as its WASM is built. The text has ANSI colours.
pub fn tell(stories: &[&Story], out: &mut dyn Write) -> Result<()> {
    for story in stories {
        let artifacts = builder::build(Sdk::V0_9, story.contracts)?;
        let mut page = Page(out);
        page.heading(story.name, story.title)?;
        (story.steps)(&mut Stage::new(&artifacts, page)?)
            .with_context(|| format!("the {} story went wrong", story.name))?;
    }
    let arbos = devnet::ArbOs::default();
    Page(out).footnote(&format!(
        "Each step ran as a standard build, on the local chain under ArbOS {arbos}'s rules.\n\
         Gas is execution gas, with the programs cached."
    ))
}
