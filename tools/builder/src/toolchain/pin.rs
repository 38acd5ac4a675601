//! The file that pins a project's compiler.

use std::path::{Path, PathBuf};

use crate::{Result, files};

#[derive(Default)]
pub struct Pin {
    /// None if the project has no such file.
    pub path: Option<PathBuf>,
    pub channel: String,
}

impl Pin {
    pub const FILE: &str = "rust-toolchain.toml";

    /// The nearest one.
    pub fn above(folder: &Path) -> Result<Self> {
        let mut paths = folder.ancestors().map(|above| above.join(Self::FILE));
        let Some(path) = paths.find(|path| path.is_file()) else { return Ok(Self::default()) };
        let file = files::read_toml(&path)?;
        let channel = file.get("toolchain").and_then(|table| table.get("channel")?.as_str());
        Ok(Self { channel: channel.unwrap_or_default().into(), path: Some(path) })
    }

    /// cargo-stylus takes no other, since a verifier could not get it.
    pub fn is_exact(&self) -> bool {
        !matches!(&*self.channel, "" | "stable" | "beta" | "nightly")
    }

    pub fn is_nightly(&self) -> bool {
        self.channel.contains("nightly")
    }

    /// Whether `rustc --version` fits. A dated channel is not the date that its compiler prints.
    pub fn admits(&self, printed: &str) -> bool {
        let version = printed.split(' ').nth(1).unwrap_or_default();
        match self.channel.split('-').next().unwrap_or_default() {
            kind @ ("beta" | "nightly") => version.contains(kind),
            number => format!("{version}.").starts_with(&format!("{number}.")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_pinned_compiler_is_admitted() {
        let admits = |channel: &str, version| {
            Pin { path: None, channel: channel.into() }.admits(&format!("rustc {version} (abc)"))
        };
        assert!(admits("1.95.0", "1.95.0") && admits("1.95", "1.95.1"));
        assert!(admits("nightly-2026-01-01", "1.94.0-nightly"));
        assert!(!admits("1.95.0", "1.96.0") && !admits("1.9", "1.95.0"));
        assert!(!admits("1.95.0", "1.95.0-nightly") && !admits("nightly-2026-01-01", "1.95.0"));
    }
}
