//! Builds a Stylus crate to the bytes that cargo-stylus would, and fetches the tools that takes.
//!
//! Any number of threads and processes may call this crate at once. Progress goes to standard
//! error, never to standard output.
//!
//! ```no_run
//! use builder::{Paths, Recipe, StylusCrate};
//!
//! let contract = StylusCrate::find(".".as_ref())?.with_paths(Paths::Portable);
//! let code = contract.build(Recipe::Standard)?.code()?;
//! # Ok::<(), builder::CrateError>(())
//! ```
//!
//! The feature `checkout` adds what only stylus-auth's own repository needs, such as its contracts
//! by name.

mod artifact;
pub mod cache;
mod cargo_config;
mod check;
#[cfg(feature = "checkout")]
mod checkout;
mod contract;
mod error;
mod files;
pub mod npm;
mod optimise;
pub mod process;
mod recipe;
mod sdk;
pub mod solidity;
mod standard;
mod stylus_crate;
mod target;
mod toolchain;
mod tuned;
pub mod wasm_opt;

pub use artifact::Artifact;
pub use check::{Measures, Refusal};
#[cfg(feature = "checkout")]
pub use checkout::{
    ExportError, Project, build, crates, lanes, root, seed_target_folder, system, wasm_path,
};
pub use contract::Contract;
pub use error::{Error, Result};
pub use recipe::{Paths, Recipe, compress};
pub use sdk::Sdk;
pub use standard::without_project_hash;
pub use stylus_crate::{Advice, Cost, CrateError, StylusCrate};
pub use toolchain::{Route, Toolchain};
