//! The generated files of `interfaces/`.

mod by_name;
pub mod client;
#[cfg(feature = "full")]
mod exported;

use std::{fs, path::PathBuf};

use alloy_json_abi::JsonAbi;
use anyhow::{Context, Result};
use builder::{Contract, Sdk};
#[cfg(feature = "full")]
pub use exported::generate;

/// How the name of a contract's JSON ABI ends, and those of its halves if it has overloads.
const WHOLE: &str = ".json";
const HALVES: [&str; 2] = [".client.json", ".overloads.json"];

/// The folder of the generated files.
pub fn folder() -> PathBuf {
    builder::root().join("interfaces")
}

/// The names of the crates in `contracts/`, in snake case.
pub fn contracts() -> Result<Vec<String>> {
    Ok(crates()?.into_iter().map(|contract| contract.name).collect())
}

/// A contract's JSON ABI, as it stands in [`folder`].
pub fn committed_abi(name: &str) -> Result<JsonAbi> {
    let path = folder().join(format!("{name}{WHOLE}"));
    Ok(serde_json::from_str(&fs::read_to_string(&path).context(path.display().to_string())?)?)
}

/// The files in [`folder`] from which, between them, a client can call each function by name.
pub fn recommended_abis(name: &str) -> Result<Vec<String>> {
    let is_split = by_name::split(&committed_abi(name)?)?.is_some();
    let endings: &[_] = if is_split { &HALVES } else { &[WHOLE] };
    Ok(endings.iter().map(|ending| format!("{name}{ending}")).collect())
}

fn crates() -> Result<Vec<Contract>> {
    Ok(Sdk::V0_9.contracts()?.into_iter().filter(Contract::is_exportable).collect())
}
