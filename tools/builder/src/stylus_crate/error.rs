//! What keeps a user's crate from being built, each with its remedy.

use std::path::PathBuf;

use crate::{Error, Sdk};

/// Each message is complete without a chain of sources.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CrateError {
    #[error(
        "{} is in no Stylus crate. Run this in a package whose `crate-type` has \"cdylib\", or \
         start one with `cargo stylus-auth new NAME`",
        .0.display()
    )]
    NotFound(PathBuf),
    #[error("this workspace has several contracts. Run this in the folder of one: {}", .0.join(", "))]
    Several(Vec<String>),
    #[error(
        "`{library}` does not work with stylus-sdk {sdk}. In Cargo.toml, give the dependency \
         `stylus-auth` the key `package = \"{}\"`",
        sdk.library()
    )]
    WrongLine { library: &'static str, sdk: Sdk },
    #[error("stylus-auth works with stylus-sdk 0.9.0 and 0.10, and Cargo.toml asks for {0}")]
    UnsupportedSdk(String),
    #[error("cargo-stylus needs {}. Create it with these lines:\n\n{text}", path.display())]
    MissingFile { path: PathBuf, text: String },
    #[error(
        "cargo-stylus looks for {package}.wasm, and cargo writes {library}.wasm. In Cargo.toml, name \
         the package \"{library}\""
    )]
    Misnamed { package: String, library: String },
    #[error(
        "{0} cannot print its interface. Give it the feature `export-abi = \
         [\"stylus-auth/export-abi\"]` and a src/main.rs, as `cargo stylus-auth new` does"
    )]
    NoExport(String),
    #[error(
        "{0}\nIf src/main.rs compiles lib.rs as a module, lib.rs must declare its modules `pub`, and \
         must import macros without `#[macro_use]`"
    )]
    ExportFailed(Error),
    #[error("cargo-stylus needs an exact version in {}, such as:\n\n{text}", path.display())]
    LoosePin { path: PathBuf, text: String },
    #[error("`portable` under [package.metadata.stylus-auth] is {0}. Write true or false")]
    NotTrueOrFalse(String),
    #[error(transparent)]
    Build(#[from] Error),
}
