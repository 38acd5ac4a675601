//! A shell for tests, with a node of its own and the tools that users have: cargo-stylus, with the
//! `wasm-opt` that it needs, and `cast`. They are installed into the builder's cache on first use.

use std::{
    env,
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use builder::{Toolchain, crates::CARGO_STYLUS, npm::Package, wasm_opt};
use devnet::{ArbOs, Chain, DEV_KEY};
use node::{Like, Node};
use tempfile::TempDir;

use crate::docker;

const CAST: Package = Package { name: "@foundry-rs/cast", version: "1.7.1" };

/// `cast` looks unknown selectors up on the web. With the node as its proxy, that goes nowhere.
const PRELUDE: &str =
    r#"cast() { HTTPS_PROXY="$RPC_URL" FOUNDRY_OFFLINE=true command cast "$@"; }"#;

/// Runs command lines as a user would type them. They start in an empty folder, and may use:
///
/// | Variable | Value |
/// |---|---|
/// | `RPC_URL` | The node's URL. |
/// | `KEY`, `KEY_FILE` | The development key, and a file that holds it. |
/// | `ROOT` | The repository's root. |
///
/// `in_docker COMMAND` runs a command in the folders of cargo-stylus's Docker image.
pub struct Shell {
    node: Node,
    folder: TempDir,
}

impl Shell {
    /// Starts a node on the usual genesis, after `change`.
    pub fn open(change: impl FnOnce(&mut Chain)) -> Self {
        Self::like(None, change)
    }

    /// As [`Self::open`], with the limits of a live endpoint if one is named.
    pub fn like(like: Option<Like>, change: impl FnOnce(&mut Chain)) -> Self {
        let mut chain = node::genesis().unwrap();
        change(&mut chain);
        Self::serving(like, chain)
    }

    /// Starts a node under another version's rules.
    pub fn on(arbos: ArbOs) -> Self {
        Self::serving(None, node::genesis_under(arbos).unwrap())
    }

    fn serving(like: Option<Like>, chain: Chain) -> Self {
        let shell = Self {
            node: Node::start_like(like, chain, 0).unwrap(),
            folder: TempDir::new().unwrap(),
        };
        fs::write(shell.folder().join("key"), DEV_KEY.to_string()).unwrap();
        shell
    }

    pub fn url(&self) -> String {
        self.node.url()
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// The standard output of a line that must succeed, trimmed.
    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        self.run_expecting(true, line).0
    }

    /// The standard error of a line that must fail.
    #[track_caller]
    pub fn fail(&self, line: &str) -> String {
        self.run_expecting(false, line).1
    }

    #[track_caller]
    fn run_expecting(&self, success: bool, line: &str) -> (String, String) {
        let mut sh = Command::new("sh");
        builder::process::forget_this_package(&mut sh);
        // The tool removes it too, and a build with it would share nothing with one without.
        sh.env_remove("CARGO_INCREMENTAL");
        let script = [PRELUDE, docker::shell_function(), line].join("\n");
        sh.args(["-e", "-c", &script]).current_dir(self.folder());
        sh.envs(Toolchain::obtain().unwrap().env).env("PATH", search_path());
        sh.env("RPC_URL", self.url()).env("NO_PROXY", "127.0.0.1").env("ROOT", builder::root());
        sh.env("KEY", DEV_KEY.to_string()).env("KEY_FILE", self.folder().join("key"));
        sh.env("XDG_STATE_HOME", self.folder().join(".state"));

        let output = sh.stdin(Stdio::null()).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).trim().to_owned());
        assert_eq!(output.status.success(), success, "$ {line}\n{stdout}\n{stderr}");
        (stdout, stderr)
    }
}

fn search_path() -> OsString {
    let tools = [CARGO_STYLUS.install().unwrap(), wasm_opt::folder().unwrap(), cast()];
    let inherited = env::var_os("PATH").unwrap_or_default();
    env::join_paths(tools.into_iter().chain(env::split_paths(&inherited))).unwrap()
}

/// The folder of the native binary. The package's launcher hides the exit status.
fn cast() -> PathBuf {
    let packages = fs::read_dir(CAST.install().unwrap().join("@foundry-rs")).unwrap();
    let mut folders = packages.map(|package| package.unwrap().path().join("bin"));
    folders.find(|folder| folder.join("cast").is_file()).expect("cast supports this platform")
}
