//! A user's project, in a temporary folder.

use std::{
    fs,
    path::PathBuf,
    sync::{Mutex, Once, PoisonError},
};

use alloy_json_abi::JsonAbi;
use alloy_primitives::Address;
use builder::Sdk;
use e2e::{Shell, targets};

use crate::source::Source;

/// Where each project's node has an ERC-926 registry.
pub const REGISTRY: Address = Address::repeat_byte(0x92);

pub struct Project {
    pub shell: Shell,
    /// The lines that come before any command.
    settings: String,
    /// No two tests of one line may use the same at once, since they share a target folder.
    name: String,
    sdk: Sdk,
}

impl Project {
    /// The place for a project, on a machine that has nothing of ours yet.
    pub fn place(name: &str, sdk: Sdk, source: Source) -> Self {
        let shell = Shell::open(|chain| {
            chain.install_at(REGISTRY, &e2e::wasm("metadata_registry")).unwrap()
        });
        // As in the workspaces, so that cargo can use what they have compiled.
        let (patches, target) = (source.cargo_config(&shell), targets::for_new_projects(sdk));
        let profile = targets::dev_profile(&sdk.manifest());
        let config = format!("{patches}{profile}[build]\ntarget-dir = {target:?}\n");
        fs::create_dir(shell.folder().join(".cargo")).unwrap();
        fs::write(shell.folder().join(".cargo/config.toml"), config).unwrap();
        let settings = format!("{}\n{}", source.settings(), targets::for_docker(sdk));
        Self { shell, settings, name: name.into(), sdk }
    }

    /// From `cargo stylus-auth new`, with the tool installed from git.
    pub fn new(name: &str, sdk: Sdk, template: &str) -> Self {
        let project = Self::place(name, sdk, Source::Git);
        project.install_from_git();
        project.run_outside(&format!(
            "cargo stylus-auth new {name} --sdk {sdk} --template {template}"
        ));
        project
    }

    pub fn install_from_git(&self) {
        static INSTALL: Once = Once::new();
        let arguments = Source::Git.install_arguments(&self.shell);
        INSTALL
            .call_once(|| drop(self.run_outside(&format!("cargo install --locked {arguments}"))));
    }

    /// The standard output of commands that must succeed in the folder above the project.
    #[track_caller]
    pub fn run_outside(&self, commands: &str) -> String {
        self.shell.run(&format!("{}\n{commands}", self.settings))
    }

    /// The standard output of commands that must succeed in the project's folder.
    #[track_caller]
    pub fn run(&self, commands: &str) -> String {
        self.run_outside(&format!("cd {}\n{commands}", self.name))
    }

    /// The standard error of commands that must fail there.
    #[track_caller]
    pub fn fail(&self, commands: &str) -> String {
        self.shell.fail(&format!("{}\ncd {}\n{commands}", self.settings, self.name))
    }

    #[track_caller]
    pub fn assert_refuses(&self, commands: &str, words: &str) {
        let refusal = self.fail(commands);
        assert!(refusal.contains(words), "{refusal}");
    }

    /// All that `cargo stylus-auth test` prints.
    #[track_caller]
    pub fn test_wasm(&self) -> String {
        // Every project's tests are one package to cargo, which judges it by its files' times.
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let target = builder::root().join("tools/target");
        self.run(&format!(
            "touch wasm-tests/*/*.rs; cargo stylus-auth test --target-dir {target:?} -- --nocapture 2>&1"
        ))
    }

    /// solc makes it of the Solidity, so that compiles too.
    #[track_caller]
    pub fn abi(&self) -> JsonAbi {
        serde_json::from_str(&self.run("cargo stylus-auth abi --json")).unwrap()
    }

    /// The last build that went to this folder of `target/wasm`.
    pub fn wasm(&self, build: &str) -> Vec<u8> {
        let file = format!("wasm/{build}/{}.wasm", self.name.replace('-', "_"));
        fs::read(targets::for_new_projects(self.sdk).join(file)).unwrap()
    }

    /// Whether `cargo stylus verify` accepts a deployment at `/source`. It would begin by deleting the compiled
    /// dependencies.
    pub fn verifies(&self, transaction: &str) -> bool {
        let verify =
            "in_docker cargo stylus verify --no-verify --skip-clean --endpoint \"$RPC_URL\"";
        self.run(&format!("{verify} --deployment-tx {transaction} 2>&1"))
            .contains("Verification successful")
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::write(self.path(file), text).unwrap();
    }

    #[track_caller]
    pub fn replace(&self, file: &str, from: &str, to: &str) {
        let text = self.read(file);
        assert!(text.contains(from), "{file} has no `{from}`");
        self.write(file, &text.replace(from, to));
    }

    fn path(&self, file: &str) -> PathBuf {
        self.shell.folder().join(&self.name).join(file)
    }
}
