//! Builds a Stylus crate to WASM, and fetches the tools that takes. [`StylusCrate`] is anyone's
//! contract, and [`build`] takes this repository's by name.
//!
//! Any number of threads and processes may call this crate at once. Progress goes to standard
//! error, never to standard output.
//!
//! ```no_run
//! let path = builder::wasm_path(builder::Sdk::V0_9, "delegation_registry")?;
//! # Ok::<(), builder::Error>(())
//! ```

mod artifact;
pub mod cache;
mod check;
mod checkout;
mod contract;
pub mod crates;
mod error;
mod files;
#[doc(hidden)]
pub mod lanes;
pub mod npm;
mod optimise;
pub mod process;
mod recipe;
mod sdk;
pub mod solidity;
mod standard;
mod stylus_crate;
pub mod system;
mod target;
mod toolchain;
mod tuned;
pub mod wasm_opt;

pub use artifact::Artifact;
pub use check::{Measures, Refusal};
pub use checkout::{ExportError, Project, build, root, seed_target_folder, wasm_path};
pub use contract::Contract;
pub use error::{Error, Result};
pub use recipe::{Recipe, compress};
pub use sdk::Sdk;
pub use standard::without_project_hash;
pub use stylus_crate::{Advice, Cost, CrateError, StylusCrate};
pub use toolchain::{Route, Toolchain};
