//! The tuned build: unstable flags that make a contract smaller, and that no verifier repeats.

use std::{
    env,
    path::{Path, PathBuf},
};

use crate::{
    Contract, Result, Toolchain, files,
    optimise::{Globals, optimise},
    process,
    toolchain::TARGET,
    wasm_opt::Table,
};

/// The default of 1 MiB would add 15,000 gas to every call.
pub const SMALL_STACK: &str = "-Clink-arg=-zstack-size=16384";
/// `memory.copy` and `memory.fill` are both smaller and cheaper than a run of loads and stores.
pub const BULK_COPIES: &str =
    "-Cllvm-args=-max-store-memcpy=1 -max-store-memmove=1 -max-store-memset=1";

pub const STACK_FLAG: &str = "stack-size";
pub const COPIES_FLAG: &str = "max-store-memcpy";

const RUSTFLAGS: &[&str] = &[
    // A panic traps at once, which leaves its message and the formatting code out.
    "-Zunstable-options",
    "-Cpanic=immediate-abort",
    "-Zlocation-detail=none",
    // Exactly the instructions that Nitro activates.
    "-Ctarget-cpu=mvp",
    "-Ctarget-feature=+bulk-memory,+sign-ext",
];

/// Returns the finished WASM. The caller holds the lock of cargo's `target` folder.
pub fn build(toolchain: &Toolchain, contract: &Contract, target: &Path) -> Result<Vec<u8>> {
    toolchain.require_library_source(contract.folder())?;
    let mut cargo = toolchain.command_in(contract.folder(), "cargo");
    // As a `cdylib` alone, because cargo skips LTO for a crate that is also a `lib`.
    cargo.args(["rustc", "--lib", "--crate-type=cdylib", "--release", "--target", TARGET]);
    cargo.args(["-Zbuild-std=std,panic_abort", "--target-dir"]).arg(target);
    // Rebuilding the standard library with these flags is an unstable feature.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    // Cargo adds these to the crate's own flags, where a variable would replace them.
    let flags = toml_edit::Array::from_iter(rustflags(toolchain, contract));
    cargo.arg(format!(r#"--config=target.'cfg(target_arch = "wasm32")'.rustflags={flags}"#));
    process::run(&mut cargo)?;
    let compiled =
        files::read(&target.join(TARGET).join(format!("release/{}.wasm", contract.library)))?;
    optimise(&compiled, Some(&Table::recommended()), Globals::Hidden)
}

fn rustflags(toolchain: &Toolchain, contract: &Contract) -> Vec<String> {
    let remap = |from: &Path, to| format!("--remap-path-prefix={}={to}", from.display());
    // These two come first, as they would from the crate's own settings, so both cases compile alike.
    let mut flags = Vec::new();
    for (name, flag) in [(STACK_FLAG, SMALL_STACK), (COPIES_FLAG, BULK_COPIES)] {
        flags.extend((!contract.has_flag(name)).then(|| flag.to_owned()));
    }
    flags.extend(RUSTFLAGS.iter().map(ToString::to_string));
    // No path of this machine may reach the output. Cargo names the workspace's own files by relative
    // paths, and a flag for its folder would keep two projects from sharing what they compile.
    flags.extend(cargo_home().map(|home| remap(&home, "cargo")));
    flags.push(remap(&toolchain.sysroot, "rust"));
    flags
}

fn cargo_home() -> Option<PathBuf> {
    env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")))
}
