//! The tuned build: unstable flags that make a contract smaller, and that no verifier repeats.

use std::{collections::BTreeSet, path::Path};

use crate::{
    Contract, Result, Toolchain,
    cargo_config::{Config, cargo_home, remap, set_rustflags},
    files,
    optimise::Compiled,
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

/// The caller holds the lock of cargo's `target` folder.
pub fn compile(toolchain: &Toolchain, contract: &Contract, target: &Path) -> Result<Compiled> {
    toolchain.require_library_source(contract.folder())?;
    let mut cargo = toolchain.command_in(contract.folder(), "cargo");
    // As a `cdylib` alone, because cargo skips LTO for a crate that is also a `lib`.
    cargo.args(["rustc", "--lib", "--crate-type=cdylib", "--release", "--target", TARGET]);
    cargo.args(["-Zbuild-std=std,panic_abort", "--target-dir"]).arg(target);
    // Rebuilding the standard library with these flags is an unstable feature.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    set_rustflags(&mut cargo, &rustflags(toolchain, contract)?);
    process::run(&mut cargo)?;
    let wasm =
        files::read(&target.join(TARGET).join(format!("release/{}.wasm", contract.library)))?;
    Ok(Compiled { wasm, table: Some(Table::recommended()), project_hash: None })
}

fn rustflags(toolchain: &Toolchain, contract: &Contract) -> Result<Vec<String>> {
    let folder = contract.folder();
    let mut flags = Config::seen_from(folder)?.rustflags(toolchain, folder)?;
    // A project inside another has both sets, and should still compile alike.
    let mut seen = BTreeSet::new();
    flags
        .retain(|flag| ![SMALL_STACK, BULK_COPIES].contains(&&**flag) || seen.insert(flag.clone()));
    for (name, flag) in [(STACK_FLAG, SMALL_STACK), (COPIES_FLAG, BULK_COPIES)] {
        if !flags.iter().any(|own| own.contains(name)) {
            flags.push(flag.into());
        }
    }
    flags.extend(RUSTFLAGS.iter().map(ToString::to_string));
    // No path of this machine may reach the output. Cargo names the workspace's own files by relative
    // paths, and a flag for its folder would keep two projects from sharing what they compile.
    flags.extend(cargo_home(folder).map(|home| remap(&home, "cargo")));
    flags.push(remap(&toolchain.sysroot, "rust"));
    Ok(flags)
}
