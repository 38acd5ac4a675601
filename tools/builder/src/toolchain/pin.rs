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
}
