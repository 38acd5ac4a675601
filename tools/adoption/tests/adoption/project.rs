//! A user's crate, in a temporary folder.

use std::{
    fs,
    path::PathBuf,
    sync::{Mutex, MutexGuard, Once, PoisonError},
};

use builder::{Sdk, root};
use interop::Shell;

use crate::{quick_start::block, source::Source};

const NAME: &str = "my-token";

/// Every project builds here, so that the dependencies are compiled once for each line.
pub fn target_folder() -> PathBuf {
    root().join("target/adoption")
}

/// Shell lines that keep cargo's output in [`target_folder`], and small.
pub fn cargo_settings() -> String {
    format!(
        "export CARGO_TARGET_DIR='{}' CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0",
        target_folder().display()
    )
}

pub struct Project {
    shell: Shell,
    /// The projects have one name and one target folder, so they take turns.
    _turn: MutexGuard<'static, ()>,
}

impl Project {
    /// Follows the quick start up to its last commands.
    pub fn create(sdk: Sdk, source: Source) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        let project = Self { shell: Shell::open(|_| ()), _turn };
        static TIDY: Once = Once::new();
        TIDY.call_once(|| {
            builder::seed_target_folder(Sdk::V0_9, &target_folder()).unwrap();
            remove_earlier_builds(&project.shell);
        });

        project.shell.run(&block("create"));
        assert!(!project.path("Cargo.lock").exists());
        let manifest = block("manifest") + &block(&format!("dependencies {sdk}"));
        project.write("Cargo.toml", &source.supply(&project.shell, sdk, &manifest));
        project.write(".cargo/config.toml", &block("link flags"));
        project.write("src/lib.rs", &(block("contract") + &block(&format!("test {sdk}"))));
        project
    }

    /// The standard output of commands that must succeed in the project's folder.
    #[track_caller]
    pub fn run(&self, commands: &str) -> String {
        self.shell.run(&inside(commands))
    }

    /// The standard error of commands that must fail.
    #[track_caller]
    pub fn fail(&self, commands: &str) -> String {
        self.shell.fail(&inside(commands))
    }

    /// Departs from the quick start.
    #[track_caller]
    pub fn replace(&self, file: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.path(file)).unwrap();
        assert!(text.contains(from), "{file} has no `{from}`");
        self.write(file, &text.replace(from, to));
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn path(&self, file: &str) -> PathBuf {
        self.shell.folder().join(NAME).join(file)
    }
}

/// Each run has new paths, so cargo would keep its builds of the project and the library for ever.
fn remove_earlier_builds(shell: &Shell) {
    shell.run(&format!(
        r#"{}
           mkdir -p "$CARGO_TARGET_DIR"
           find "$CARGO_TARGET_DIR" -mindepth 1 \( -name '*my?token*' -o -name '*stylus?auth[-_]*' \) \
             -prune -exec rm -r {{}} +"#,
        cargo_settings(),
    ));
}

fn inside(commands: &str) -> String {
    format!("{}\ncd {NAME}\n{commands}", cargo_settings())
}
