//! A contract's own project, in a temporary folder.

use std::{
    fs,
    path::PathBuf,
    sync::{Mutex, MutexGuard, PoisonError},
};

use alloy_primitives::{Address, B256};
use builder::Sdk;
use e2e::{
    Shell,
    targets::{for_docker, for_new_projects},
};
use serde_json::Value;

use crate::{XTASK, xtask};

const FOLDER: &str = "my project";

pub struct Exported<'a> {
    shell: &'a Shell,
    name: &'a str,
    sdk: Sdk,
    /// The projects share one target folder, so that dependencies are compiled once.
    _turn: MutexGuard<'static, ()>,
}

impl<'a> Exported<'a> {
    pub fn new(shell: &'a Shell, name: &'a str) -> Self {
        Self::on(Sdk::V0_9, shell, name)
    }

    pub fn on(sdk: Sdk, shell: &'a Shell, name: &'a str) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        shell.run(&format!("rm -rf '{FOLDER}'; {XTASK} export {name} '{FOLDER}' --sdk {sdk}"));
        let project = Self { shell, name, sdk, _turn };
        // With the originals' times, cargo takes the library that it has compiled for this copy.
        project.run(
            r#"find crates -type f -exec touch -r "$ROOT/{}" {} ';'
               touch -c -r "$ROOT/compat/sdk-0.10/stylus-auth/build.rs" crates/stylus-auth/build.rs"#,
        );
        project
    }

    /// The standard output of commands that must succeed in the project, without colours.
    #[track_caller]
    pub fn run(&self, commands: &str) -> String {
        // Or `deploy` would compile every dependency anew, to ask each project for its constructor.
        let (target, docker) = (for_new_projects(self.sdk), for_docker(self.sdk));
        let settings = format!("export CARGO_TARGET_DIR={target:?}; {docker}; cd '{FOLDER}'");
        let output = self.shell.run(&format!("{settings}\n{commands}"));
        let mut pieces = output.split('\x1b');
        let first = pieces.next().unwrap_or_default();
        let rest = pieces.filter_map(|piece| Some(piece.split_once('m')?.1));
        [first].into_iter().chain(rest).collect()
    }

    #[track_caller]
    pub fn replace(&self, file: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.path(file)).unwrap();
        assert!(text.contains(from), "{file} has no `{from}`");
        fs::write(self.path(file), text.replace(from, to)).unwrap();
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.shell.folder().join(FOLDER).join(file)
    }

    /// Through `cargo xtask deploy`. Returns the contract and the transaction that made it.
    #[track_caller]
    pub fn deploy(&self, arguments: &str) -> (Address, B256) {
        let command = format!("deploy {} {arguments} --project . --dev --json", self.name);
        let report: Value = serde_json::from_str(&self.run(&xtask(&command))).unwrap();
        let field = |name: &str| report[name].as_str().unwrap();
        (field("address").parse().unwrap(), field("transaction").parse().unwrap())
    }

    /// As [`Self::deploy`], through `cargo stylus deploy`.
    #[track_caller]
    pub fn deploy_with_cargo_stylus(&self, arguments: &str) -> (Address, B256) {
        let output = self.run(&format!(
            r#"in_docker cargo stylus deploy --no-verify --endpoint "$RPC_URL" \
                 --private-key-path "$KEY_FILE" {arguments} 2>&1"#
        ));
        // Those of any fragments come first.
        let last = |label| output.rsplit_once(label).expect(&output).1;
        let (address, hash) = (last("deployed code at address: "), last("deployment tx hash: "));
        (address[..42].parse().unwrap(), hash[..66].parse().unwrap())
    }

    /// The verdict of `cargo stylus verify` at `/source`, which reads the same whatever its exit status.
    #[track_caller]
    pub fn verifies(&self, transaction: B256) -> bool {
        // It would otherwise begin by deleting the compiled dependencies.
        let output = self.run(&format!(
            r#"in_docker cargo stylus verify --no-verify --skip-clean --endpoint "$RPC_URL" \
                 --deployment-tx {transaction} 2>&1 || true"#
        ));
        let matches = output.contains("Verification successful");
        assert!(matches || output.contains("does not match local build"), "{output}");
        matches
    }
}
