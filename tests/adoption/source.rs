//! The tool and the library as a user gets them. Both forms come from the working tree, committed or
//! not.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use alloy_primitives::keccak256;
use builder::root;
use e2e::{Shell, targets::dev_profile};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The packages of each workspace.
const PACKAGES: [(&str, &[&str]); 3] = [
    (".", &["stylus-auth-core", "stylus-auth-macros", "stylus-auth"]),
    ("compat/sdk-0.10", &["stylus-auth-sdk-0-10"]),
    (
        "tools",
        &[
            "stylus-auth-devnet",
            "stylus-auth-builder",
            "stylus-auth-deployer",
            "stylus-auth-node",
            "stylus-auth-prover",
            "cargo-stylus-auth",
        ],
    ),
];

/// Installs without optimising, from what the workspace has compiled. A release build would take
/// longer than all these tests.
const QUICK_INSTALL: &str = r#"cargo() {
    if [ "$1" = install ]; then
        CARGO_TARGET_DIR="$ROOT/tools/target" command cargo "$@" --debug
    else
        command cargo "$@"
    fi
}"#;

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Git,
    /// What `cargo package` makes, standing in for a registry.
    Packages,
}

impl Source {
    /// What takes the place of `--git <GIT_URL> cargo-stylus-auth`.
    pub fn install_arguments(self, shell: &Shell) -> String {
        match self {
            Self::Git => {
                let url = git_url(shell);
                format!("--git {url:?} cargo-stylus-auth{}", compiled_apart(url))
            }
            Self::Packages => {
                format!("--path {:?}", unpacked(packages(shell), "cargo-stylus-auth"))
            }
        }
    }

    /// Shell lines under which `cargo install` puts the tool where only these tests find it.
    pub fn settings(self) -> String {
        let installed = folder().join(format!("installed-{self:?}"));
        format!(
            "{QUICK_INSTALL}\nexport CARGO_INSTALL_ROOT={installed:?}\nPATH=\"$CARGO_INSTALL_ROOT/bin:$PATH\""
        )
    }

    /// What a user's cargo needs in order to find the library.
    pub fn cargo_config(self, shell: &Shell) -> String {
        match self {
            Self::Git => String::new(),
            Self::Packages => patches(packages(shell)),
        }
    }
}

/// Options that give our packages a profile of their own for each commit. Cargo takes a git checkout
/// for unchanging, so it would otherwise install what it has compiled from an earlier one.
fn compiled_apart(url: &str) -> String {
    let units = 256 + u32::from(u16::from_be_bytes([0, 1].map(|at| keccak256(url)[at])));
    let option = |name| format!(" --config profile.dev.package.{name}.codegen-units={units}");
    PACKAGES[2].1.iter().map(option).collect()
}

fn folder() -> PathBuf {
    root().join("target/adoption")
}

/// A repository with one commit of the working tree. Equal trees give equal commits, so that cargo
/// keeps no new copy for each run. The commit is in the path, so each tree has a URL of its own.
pub fn git_url(shell: &Shell) -> &'static str {
    static URL: OnceLock<String> = OnceLock::new();
    URL.get_or_init(|| {
        let folder = folder().join("git");
        let repository = shell.run(&format!(
            r#"export GIT_CONFIG_GLOBAL=/dev/null GIT_DIR={folder:?}/new
               export GIT_AUTHOR_DATE='@0 +0000' GIT_COMMITTER_DATE='@0 +0000'
               unset GIT_INDEX_FILE GIT_WORK_TREE
               rm -rf {folder:?}
               mkdir -p "$GIT_DIR"
               git init --quiet --bare
               cd "$ROOT"
               git --work-tree=. add --all
               git --work-tree=. -c user.name=test -c user.email= commit --quiet --message 'The working tree'
               repository={folder:?}/stylus-auth-$(git rev-parse --short HEAD).git
               mv "$GIT_DIR" "$repository"
               echo "$repository""#,
        ));
        format!("file://{repository}")
    })
}

/// The folder in which every package is unpacked.
fn packages(shell: &Shell) -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let folder = folder().join("packages");
        shell.run(&format!(
            "git clone {:?} clone; rm -rf {folder:?}; mkdir -p {folder:?}/.cargo",
            git_url(shell)
        ));
        for (workspace, names) in PACKAGES {
            let chosen = String::from_iter(names.iter().flat_map(|name| [" --package ", name]));
            // With `-m`, or cargo would take the packages' fixed times for no change.
            shell.run(&format!(
                "cd clone/{workspace}
                 cargo package --no-verify --exclude-lockfile --target-dir target{chosen}
                 for package in target/package/*.crate; do tar -xzmf $package -C {folder:?}; done"
            ));
        }
        for library in [PACKAGES[0].1, PACKAGES[1].1].concat() {
            shell.run(&format!("cmp clone/LICENSE {:?}/LICENSE", unpacked(&folder, library)));
        }
        // The workspace's versions and profile, under which its dependencies are compiled already.
        // Only our own crates are new to cargo, and they need not be fast here.
        let profile = dev_profile(&root().join("tools/Cargo.toml"));
        let lines = profile.split_inclusive('\n').filter(|line| !line.starts_with("stylus-auth-"));
        let profile = String::from_iter(lines);
        fs::write(folder.join(".cargo/config.toml"), patches(&folder) + &profile).unwrap();
        let tool = unpacked(&folder, "cargo-stylus-auth");
        shell.run(&format!(
            r#"cd {tool:?}; cp "$ROOT/tools/Cargo.lock" .; cargo update --workspace"#
        ));
        folder
    })
}

fn unpacked(folder: &Path, package: &str) -> PathBuf {
    folder.join(format!("{package}-{VERSION}"))
}

fn patches(folder: &Path) -> String {
    let names = PACKAGES.iter().flat_map(|(_, names)| *names);
    let lines = names.map(|name| format!("{name}.path = {:?}\n", unpacked(folder, name)));
    format!("[patch.crates-io]\n{}", String::from_iter(lines))
}
