//! Runs other programs, keeping standard output free for results.

use std::{
    env,
    ffi::OsStr,
    io,
    path::Path,
    process::{Command, ExitStatus, Stdio},
    time::Duration,
};

use wait_timeout::ChildExt;

use crate::{Error, Result};

/// It holds a deployment's key, which no build script or tool may see.
pub const KEY_VARIABLE: &str = "STYLUS_AUTH_KEY";

/// The starts of the variables that change what cargo makes, which a verifier would not have set.
const SETTINGS: &[&str] = &[
    "CARGO_BUILD_RUST",
    "CARGO_BUILD_INCREMENTAL",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_INCREMENTAL",
    "CARGO_PROFILE_",
    "CARGO_TARGET_WASM32_",
    "CARGO_UNSTABLE_",
    "RUSTC",
    "RUSTFLAGS",
    "RUSTUP_TOOLCHAIN",
];

/// The cargo that started this program, so that every step uses one toolchain.
pub fn cargo() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    forget_this_package(&mut cargo);
    cargo
}

/// Removes what cargo told this program about itself. Some build scripts watch those variables, so a
/// second cargo would compile their crates again.
pub fn forget_this_package(command: &mut Command) {
    remove_variables(command, &["CARGO_MANIFEST_", "CARGO_PKG_"]);
}

fn remove_variables(command: &mut Command, prefixes: &[&str]) {
    for (name, _) in env::vars_os() {
        if prefixes.iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            command.env_remove(name);
        }
    }
}

/// The cargo that a user would get in `folder`, whose project may pin another toolchain.
pub fn cargo_in(folder: &Path) -> Command {
    without_settings("cargo", folder)
}

/// A program as it would run in `folder` on a machine with no settings of its own.
pub(crate) fn without_settings(program: impl AsRef<OsStr>, folder: &Path) -> Command {
    let mut command = Command::new(program);
    // `CARGO` names the binary of the toolchain that started this program.
    command.current_dir(folder).env_remove(KEY_VARIABLE).env_remove("CARGO");
    remove_variables(&mut command, SETTINGS);
    command
}

/// Runs a command to success, showing all that it prints on standard error.
pub fn run(command: &mut Command) -> Result<()> {
    let status = shown(command).status().map_err(|cause| not_started(command, cause))?;
    require_success(command, status, &[])
}

/// Like [`run`], for a download, which might otherwise wait for ever.
pub fn run_within(limit: Duration, command: &mut Command) -> Result<()> {
    let mut child = shown(command).spawn().map_err(|cause| not_started(command, cause))?;
    match child.wait_timeout(limit).map_err(|cause| not_started(command, cause))? {
        Some(status) => require_success(command, status, &[]),
        None => {
            // Either fails only if the child has just ended by itself.
            let _ = child.kill();
            let _ = child.wait();
            Err(Error::TimedOut { command: describe(command), limit })
        }
    }
}

/// Runs a command to success and returns its standard output, trimmed.
pub fn output(command: &mut Command) -> Result<String> {
    let output =
        command.env_remove(KEY_VARIABLE).output().map_err(|cause| not_started(command, cause))?;
    require_success(command, output.status, &output.stderr)?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn shown(command: &mut Command) -> &mut Command {
    command.env_remove(KEY_VARIABLE).stdin(Stdio::null()).stdout(io::stderr())
}

fn require_success(command: &Command, status: ExitStatus, stderr: &[u8]) -> Result<()> {
    if status.success() {
        return Ok(());
    }
    let stderr = String::from_utf8_lossy(stderr).into_owned();
    Err(Error::Failed { command: describe(command), status, stderr })
}

fn not_started(command: &Command, cause: io::Error) -> Error {
    let program = command.get_program().to_string_lossy().into_owned();
    let package = match (cause.kind(), program.as_str()) {
        (io::ErrorKind::NotFound, "node" | "npm") => "Node.js 20 or later, with npm",
        (io::ErrorKind::NotFound, "rustup" | "rustc" | "cargo") => "Rust through rustup",
        _ => {
            return Error::Spawn { command: describe(command), cause };
        }
    };
    Error::MissingProgram { program, package: package.to_owned() }
}

fn describe(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_stalled_command_is_ended_at_its_limit() {
        let stalled = run_within(Duration::from_millis(50), Command::new("sleep").arg("60"));
        assert_eq!(stalled.unwrap_err().to_string(), "`sleep 60` did not finish within 50ms");
    }

    #[test]
    fn a_failure_carries_what_the_command_said() {
        let failure = output(Command::new("sh").args(["-c", "echo no >&2; exit 3"]));
        assert!(failure.unwrap_err().to_string().ends_with("(exit status: 3)\nno"));
    }

    #[test]
    fn no_program_gets_the_key() {
        let leaking = || {
            let mut sh = Command::new("sh");
            sh.args(["-c", &format!("test -z \"${KEY_VARIABLE}\"")]).env(KEY_VARIABLE, "1");
            sh
        };
        assert!(!leaking().status().unwrap().success());
        run(&mut leaking()).and(output(&mut leaking())).unwrap();
    }

    #[test]
    fn a_missing_node_says_what_to_install() {
        let empty = tempfile::tempdir().unwrap();
        let missing = run(Command::new("node").env("PATH", empty.path()));
        assert!(missing.unwrap_err().to_string().contains("install Node.js"));
    }
}
