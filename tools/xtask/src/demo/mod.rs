//! Tells one short story for each system, on the compiled WASM and the local chain.
//!
//! All that a step shows is decoded from its receipt. A step that goes wrong ends the demo.

mod decoder;
mod examples;
mod page;
mod stage;
mod stories;

use std::{collections::BTreeSet, io::Write};

use anyhow::{Context, Result};
use builder::{Recipe, Sdk};
use page::Page;
use stage::Stage;
pub use stories::{STORIES, Story};

/// Builds the WASM that these stories need, and tells them. The text has ANSI colours.
pub fn tell(stories: &[&Story], out: &mut dyn Write) -> Result<()> {
    let names = BTreeSet::from_iter(stories.iter().flat_map(|story| story.contracts).copied());
    let artifacts = Recipe::Standard.preview(Sdk::V0_9, &Vec::from_iter(names))?;
    for story in stories {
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
