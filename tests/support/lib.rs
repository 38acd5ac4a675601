//! What the suites share, beside the harness in `xtask`.

pub mod abi;
#[cfg(all(unix, feature = "outside"))]
mod docker;
#[cfg(all(unix, feature = "outside"))]
mod scripts;
#[cfg(all(unix, feature = "outside"))]
mod shell;
#[cfg(all(unix, feature = "outside"))]
pub mod targets;

use std::{
    env,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use builder::Sdk;
#[cfg(all(unix, feature = "outside"))]
pub use shell::Shell;

/// Solidity contracts that answer every call badly.
pub const MISBEHAVING: &str = include_str!("misbehaving.sol");

/// Prints, in hex, the code that creates cargo-stylus's build of the current crate.
pub const PRINT_CODE: &str =
    r#"cargo stylus get-initcode --output "$KEY_FILE.code" >&2 && cat "$KEY_FILE.code""#;

/// The standard build of a contract.
pub fn wasm(name: &str) -> Vec<u8> {
    xtask::harness::wasm(Sdk::V0_9, &name.replace('-', "_"))
}

/// The program behind the commands of `cargo xtask` that need the node, as the working tree has it.
pub fn xtask_binary() -> &'static Path {
    static BINARY: OnceLock<PathBuf> = OnceLock::new();
    BINARY.get_or_init(|| match env::var_os(xtask::harness::BUILT_VARIABLE) {
        Some(_) => env::current_exe().unwrap().parent().unwrap().with_file_name("xtask-full"),
        None => xtask::full_binary().unwrap(),
    })
}
