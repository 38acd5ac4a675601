//! What cargo's configuration files say about a build for WASM.

use std::{
    env, fmt,
    path::{Path, PathBuf},
    process::Command,
};

use cargo_platform::{Cfg, Platform};
use toml_edit::{DocumentMut, Item};

use crate::{Error, Result, Toolchain, files, process, toolchain::TARGET};

/// Configuration files, the one that counts least first.
pub struct Config(Vec<(PathBuf, DocumentMut)>);

impl Config {
    /// All that cargo reads when it runs in `folder`.
    pub fn seen_from(folder: &Path) -> Result<Self> {
        let mut homes = Vec::from_iter(folder.ancestors().map(|above| above.join(".cargo")));
        homes.extend(cargo_home(folder).filter(|home| !homes.contains(home)));
        let found = homes.iter().rev().filter_map(|home| {
            ["config", "config.toml"]
                .map(|name| home.join(name))
                .into_iter()
                .find(|it| it.is_file())
        });
        let read = found.map(|path| Ok((path.clone(), files::read_toml(&path)?)));
        read.collect::<Result<_>>().map(Self)
    }

    /// The project's own file, and the others, which no one else would have.
    pub fn split(self, project: &Path) -> (Self, Self) {
        let home = project.join(".cargo");
        let (own, others) = self.0.into_iter().partition(|(path, _)| path.parent() == Some(&home));
        (Self(own), Self(others))
    }

    /// A file that sets this key.
    pub fn file_with(&self, key: &[&str]) -> Option<&Path> {
        let found = self.0.iter().find(|(_, file)| look_up(file.as_item(), key).is_some());
        found.map(|(path, _)| path.as_path())
    }

    /// As cargo chooses them: those of every matching `[target]` table, or else those of `[build]`.
    pub fn rustflags(&self, toolchain: &Toolchain, folder: &Path) -> Result<Vec<String>> {
        let mut flags = self.words(&["target", TARGET, "rustflags"]);
        let tables = self.0.iter().filter_map(|(_, file)| file.get("target")?.as_table_like());
        let mut conditions = Vec::from_iter(tables.flat_map(|it| it.iter()).map(|(key, _)| key));
        conditions.retain(|key| key.starts_with("cfg("));
        conditions.sort_unstable();
        conditions.dedup();
        if !conditions.is_empty() {
            let mut rustc = toolchain.command_in(folder, "rustc");
            let printed = process::output(rustc.args(["--print=cfg", "--target", TARGET]))?;
            let cfg = Vec::from_iter(printed.lines().flat_map(str::parse::<Cfg>));
            for condition in conditions {
                let platform: Platform = condition.parse().map_err(Error::unreadable("cargo"))?;
                if platform.matches(TARGET, &cfg) {
                    flags.extend(self.words(&["target", condition, "rustflags"]));
                }
            }
        }
        Ok(if flags.is_empty() { self.words(&["build", "rustflags"]) } else { flags })
    }

    /// Cargo joins the lists of all files, and takes a string from the one that counts most.
    fn words(&self, key: &[&str]) -> Vec<String> {
        let mut words = Vec::new();
        for item in self.0.iter().filter_map(|(_, file)| look_up(file.as_item(), key)) {
            if let Some(text) = item.as_str() {
                words = text.split_whitespace().collect();
            }
            words.extend(item.as_array().into_iter().flatten().filter_map(|it| it.as_str()));
        }
        words.into_iter().map(String::from).collect()
    }
}

/// The files' text.
impl fmt::Display for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(_, file)| writeln!(f, "{file}"))
    }
}

fn look_up<'a>(item: &'a Item, key: &[&str]) -> Option<&'a Item> {
    key.iter().try_fold(item, |table, part| table.get(part))
}

/// That of a cargo which runs in `folder`.
pub fn cargo_home(folder: &Path) -> Option<PathBuf> {
    let chosen = env::var_os("CARGO_HOME").filter(|home| !home.is_empty());
    chosen.map(|home| folder.join(home)).or_else(|| Some(env::home_dir()?.join(".cargo")))
}

/// Has cargo use these flags, in place of those of every configuration file.
pub fn set_rustflags(cargo: &mut Command, flags: &[String]) {
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
}

/// The flag that has rustc write `to` wherever it would name the folder `from`.
pub fn remap(from: &Path, to: &str) -> String {
    format!("--remap-path-prefix={}={to}", from.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flags(files: &[&str]) -> Vec<String> {
        let config = Config(files.iter().map(|it| ("".into(), it.parse().unwrap())).collect());
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
        config.rustflags(&Toolchain::obtain_in(folder).unwrap(), folder).unwrap()
    }

    #[test]
    fn matching_targets_replace_the_flags_of_every_build() {
        let build = "build.rustflags = '-a  -b'";
        let native = "target.'cfg(unix)'.rustflags = ['-n']";
        let wasm = "target.'cfg(target_arch = \"wasm32\")'.rustflags = ['-w x']";
        let triple = "target.wasm32-unknown-unknown.rustflags = ['-t']";
        assert_eq!(flags(&[build, native]), ["-a", "-b"]);
        assert_eq!(flags(&[build, native, wasm, triple, triple]), ["-t", "-t", "-w x"]);
    }
}
