//! What the suites share, beside the harness in `xtask`.
#![forbid(unsafe_code)]

pub mod abi;
#[cfg(unix)]
mod scripts;
#[cfg(unix)]
mod shell;
#[cfg(unix)]
pub mod targets;

use std::{env, path::PathBuf, sync::Once};

use builder::{Sdk, process, root};
#[cfg(unix)]
pub use shell::Shell;

/// Solidity contracts that answer every call badly.
pub const MISBEHAVING: &str = include_str!("misbehaving.sol");

/// The standard build of a contract.
pub fn wasm(name: &str) -> Vec<u8> {
    xtask::harness::wasm(Sdk::V0_9, &name.replace('-', "_"))
}

/// The binary of `cargo xtask`, as the working tree has it.
pub fn xtask_binary() -> PathBuf {
    static BUILT: Once = Once::new();
    if env::var_os(xtask::harness::BUILT_VARIABLE).is_none() {
        BUILT.call_once(|| {
            let mut cargo = process::cargo();
            cargo.args(["build", "--quiet", "--bin=xtask", "--manifest-path"]);
            process::run(cargo.arg(root().join("tools/Cargo.toml"))).unwrap();
        });
    }
    env::current_exe().unwrap().parent().unwrap().with_file_name("xtask")
}
