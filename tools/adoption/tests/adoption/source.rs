//! The library as a user gets it. Both forms come from the working tree, committed or not.

use std::{path::PathBuf, sync::OnceLock};

use builder::{Sdk, root};
use interop::Shell;

use crate::project::{cargo_settings, target_folder};

/// How the README's manifest names the library.
const PLACEHOLDER: &str = r#"git = "<GIT_URL>""#;
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Copy)]
pub enum Source {
    Git,
    /// What `cargo package` makes, standing in for the registry.
    Packages,
}

impl Source {
    /// Makes the library available in the shell's folder, and points `manifest` at it.
    pub fn supply(self, shell: &Shell, sdk: Sdk, manifest: &str) -> String {
        assert!(manifest.contains(PLACEHOLDER), "{manifest}");
        let url = format!("file://{}", repository(shell).display());
        match self {
            Self::Git => manifest.replace("<GIT_URL>", &url),
            Self::Packages => {
                let manifest = manifest.replace(PLACEHOLDER, &format!(r#"version = "{VERSION}""#));
                format!("{manifest}\n[patch.crates-io]\n{}", unpack_packages(shell, sdk, &url))
            }
        }
    }
}

/// A repository with one commit of the working tree. Its path is fixed, and equal trees give equal
/// commits, so that cargo keeps no new copy for each run.
fn repository(shell: &Shell) -> &'static PathBuf {
    static REPOSITORY: OnceLock<PathBuf> = OnceLock::new();
    REPOSITORY.get_or_init(|| {
        let repository = target_folder().join("stylus-auth.git");
        shell.run(&format!(
            r#"export GIT_CONFIG_GLOBAL=/dev/null GIT_DIR='{}'
               export GIT_AUTHOR_DATE='@0 +0000' GIT_COMMITTER_DATE='@0 +0000'
               unset GIT_INDEX_FILE GIT_WORK_TREE
               rm -rf "$GIT_DIR"
               mkdir -p "$GIT_DIR"
               git init --bare
               cd "$ROOT"
               git --work-tree=. add --all
               git --work-tree=. -c user.name=test -c user.email= commit --message 'The working tree'"#,
            repository.display(),
        ));
        repository
    })
}

/// Packages and unpacks one line's library and what it needs, and returns a manifest line for each.
fn unpack_packages(shell: &Shell, sdk: Sdk, url: &str) -> String {
    let core = ("stylus-auth-core", Sdk::V0_9);
    let packages = match sdk {
        Sdk::V0_9 => vec![core, ("stylus-auth-macros", sdk), ("stylus-auth", sdk)],
        Sdk::V0_10 => vec![core, ("stylus-auth-sdk-0-10", sdk)],
    };
    let unpacked = |package| shell.folder().join(format!("{package}-{VERSION}"));

    shell.run(&format!("git clone '{url}' clone"));
    let (mut lines, mut options) = (String::new(), String::new());
    for (package, workspace) in packages {
        let manifest = workspace.manifest();
        let manifest = manifest.strip_prefix(root()).unwrap().display();
        shell.run(&format!(
            r#"{}
               cargo package --manifest-path clone/{manifest} --package {package} {options}
               tar -xzf "$CARGO_TARGET_DIR/package/{package}-{VERSION}.crate"
               cmp clone/LICENSE {package}-{VERSION}/LICENSE"#,
            cargo_settings(),
        ));
        let folder = unpacked(package).display().to_string();
        lines += &format!("{package} = {{ path = '{folder}' }}\n");
        // Until it is published, cargo must be told where the next package's copy of it is.
        options += &format!(r#" --config 'patch.crates-io.{package}.path="{folder}"'"#);
    }
    lines
}
