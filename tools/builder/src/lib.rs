//! Builds the contracts to WASM, exports them as projects, and fetches the tools that takes.
//!
//! Any number of threads and processes may call this crate at once. Progress goes to standard
//! error, never to standard output.
//!
//! ```no_run
//! let path = builder::wasm_path(builder::Sdk::V0_9, "delegation_registry")?;
//! # Ok::<(), builder::Error>(())
//! ```

mod build;
pub mod cache;
mod check;
pub mod crates;
mod error;
mod export;
mod files;
pub mod npm;
pub mod process;
mod project;
pub mod solidity;
mod standard;
mod target;
mod toolchain;
mod tuned;
pub mod wasm_opt;
mod workspace;

pub use build::{Artifact, Recipe, build, wasm_path};
pub use check::{Measures, Refusal};
pub use error::{Error, Result};
pub use export::ExportError;
pub use project::Project;
pub use standard::without_project_hash;
pub use target::seed_target_folder;
pub use toolchain::{Route, Toolchain};
pub use workspace::{Contract, Sdk, root};
