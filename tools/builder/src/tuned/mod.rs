//! Compiles one contract with the flags that make it cheap to call.

use std::{
    env,
    path::{Path, PathBuf},
};

use crate::{Contract, Result, Sdk, Toolchain, files, process, root, toolchain::TARGET};

const RUSTFLAGS: &[&str] = &[
    // A panic traps at once, which leaves its message and the formatting code out.
    "-Zunstable-options",
    "-Cpanic=immediate-abort",
    // Exactly the instructions that Nitro activates.
    "-Ctarget-cpu=mvp",
    "-Ctarget-feature=+bulk-memory,+sign-ext",
    // `memory.copy` and `memory.fill` are both smaller and cheaper than a run of loads and stores.
    "-Cllvm-args=-max-store-memcpy=1 -max-store-memmove=1 -max-store-memset=1",
    // The default of 1 MiB would add 15,000 gas to every call.
    "-Clink-arg=-zstack-size=16384",
];

/// Cargo's folder for a line. The lines share package names and the compilers share nothing, so
/// each pair has its own.
pub fn build_folder(toolchain: &Toolchain, sdk: Sdk) -> PathBuf {
    root().join(format!("target/wasm-build/{}-sdk-{sdk}", toolchain.route))
}

/// Returns the compiler's output. The caller holds the lock of the [`build_folder`].
pub fn compile(toolchain: &Toolchain, sdk: Sdk, contract: &Contract) -> Result<Vec<u8>> {
    let folder = build_folder(toolchain, sdk);
    let mut cargo = process::cargo();
    // One package at a time, or one contract's features (the SDK's `reentrant`, say) would reach
    // the others. As a `cdylib` alone, because cargo skips LTO for a crate that is also a `lib`.
    cargo.args(["rustc", "--lib", "--crate-type=cdylib", "--package", &contract.package]);
    cargo.args(["--release", "--target", TARGET, "-Zbuild-std=std,panic_abort"]);
    cargo.arg("--manifest-path").arg(sdk.manifest()).arg("--target-dir").arg(&folder);
    cargo.current_dir(root()).envs(toolchain.env.iter().cloned());
    // Rebuilding the standard library with these flags is an unstable feature.
    cargo.env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_ENCODED_RUSTFLAGS", rustflags(toolchain).join("\x1f"));
    process::run(&mut cargo)?;
    files::read(&folder.join(TARGET).join("release").join(format!("{}.wasm", contract.library)))
}

fn rustflags(toolchain: &Toolchain) -> Vec<String> {
    let remap = |from: &Path, to| format!("--remap-path-prefix={}={to}", from.display());
    let mut flags: Vec<_> = RUSTFLAGS.iter().map(ToString::to_string).collect();
    // No path of this machine may reach the output. The last prefix that matches wins.
    flags.push(remap(root(), "."));
    flags.extend(cargo_home().map(|home| remap(&home, "cargo")));
    flags.push(remap(&toolchain.sysroot, "rust"));
    flags
}

fn cargo_home() -> Option<PathBuf> {
    env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")))
}
