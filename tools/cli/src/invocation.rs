//! What every command knows of how it was started: the tool's name, and the crate that it runs in.

use std::env;

use builder::StylusCrate;

/// The command that advice names.
pub const TOOL: &str = "cargo stylus-auth";

pub fn find() -> anyhow::Result<StylusCrate> {
    Ok(StylusCrate::find(&env::current_dir()?)?)
}
