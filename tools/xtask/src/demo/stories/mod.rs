//! The stories, in the order in which they are told.

mod authorisations;
mod budgets;
mod dauth;
mod delays;
mod delegation;
mod extensions;
mod keys;
mod roles;
mod subaccounts;

use anyhow::Result;

use crate::demo::Stage;

pub struct Story {
    /// What `cargo xtask demo NAME` calls it.
    pub name: &'static str,
    pub(crate) title: &'static str,
    /// The WASM that it needs.
    pub(crate) contracts: &'static [&'static str],
    pub(crate) steps: fn(&mut Stage) -> Result<()>,
}

pub const STORIES: &[Story] = &[
    delegation::STORY,
    extensions::STORY,
    dauth::STORY,
    dauth::LIMITS,
    budgets::STORY,
    authorisations::STORY,
    keys::STORY,
    roles::STORY,
    delays::STORY,
    subaccounts::STORY,
];
