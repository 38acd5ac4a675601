//! The folders of cargo-stylus's Docker image, made with bubblewrap, since Docker may be absent.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    sync::OnceLock,
};

use builder::{Toolchain, process, root};

/// Defines `in_docker`, which runs a command with the current folder at `/source`, and with cargo
/// and rustup where the official `rust` image has them. `DOCKER_TARGET` is cargo's target folder.
pub fn shell_function() -> &'static str {
    static TEXT: OnceLock<String> = OnceLock::new();
    TEXT.get_or_init(|| {
        add_library_source();
        let mut mounts = String::new();
        mount_all_but(Path::new("/"), &["source", "usr", ".cargo"], &mut mounts);
        mount_all_but(Path::new("/usr"), &["local"], &mut mounts);
        mount_all_but(Path::new("/usr/local"), &["cargo", "rustup"], &mut mounts);
        let usual = || env::home_dir().unwrap().join(".cargo");
        let cargo = env::var_os("CARGO_HOME").map_or_else(usual, PathBuf::from);
        // Only the toolchain, whose folder here may be a link to one of another name.
        let (sysroot, active) = (ask("rustc --print=sysroot"), ask("rustup show active-toolchain"));
        let toolchain = active.split(' ').next().unwrap();
        // The folder above holds what stands in for a registry.
        format!(
            r#"in_docker() {{
                bwrap{mounts} --bind {cargo:?} /usr/local/cargo \
                    --bind {sysroot:?} /usr/local/rustup/toolchains/{toolchain} \
                    --bind "$PWD" /source --bind-try "$PWD/../.cargo" /.cargo --chdir /source \
                    env -u CARGO -u RUSTUP_TOOLCHAIN CARGO_TARGET_DIR="$DOCKER_TARGET" \
                    CARGO_HOME=/usr/local/cargo RUSTUP_HOME=/usr/local/rustup "$@"
            }}"#
        )
    })
}

/// The image has it, and it changes the paths in panic messages.
fn add_library_source() {
    if Toolchain::obtain().unwrap().warning().is_none() {
        // rustup takes no lock of its own, and two suites run at once.
        let turn = fs::File::create(root().join("target/rust-src.lock")).unwrap();
        turn.lock().unwrap();
        ask("rustup component add rust-src");
    }
}

fn mount_all_but(folder: &Path, hidden: &[&str], mounts: &mut String) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    for entry in entries.filter(|entry| hidden.iter().all(|name| entry.file_name() != *name)) {
        let path = entry.path();
        *mounts += &match fs::read_link(&path) {
            Ok(original) => format!(" --symlink {original:?} {path:?}"),
            Err(_) => format!(" --dev-bind-try {path:?} {path:?}"),
        };
    }
}

/// What a command prints in the repository, under its pinned toolchain.
fn ask(line: &str) -> String {
    let mut sh = Command::new("sh");
    sh.args(["-c", line]).env_remove("RUSTUP_TOOLCHAIN").current_dir(root());
    process::output(&mut sh).unwrap()
}
