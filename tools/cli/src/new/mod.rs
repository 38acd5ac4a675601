//! `cargo stylus-auth new`

mod library;
mod project;
mod templates;

use std::{
    fs,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, ensure};
use builder::{Sdk, process};
use library::Library;
use templates::Template;

use crate::test;

/// The project's own dependencies, and the names that cargo or Rust keep for themselves.
const TAKEN: &str = "alloc alloy_primitives alloy_sol_types core crate motsu proc_macro self std \
    stylus_auth stylus_auth_core stylus_auth_macros stylus_sdk super test";

#[derive(clap::Args)]
pub struct Args {
    /// The project's folder, which must be new or empty. Its last part names the package
    #[arg(value_name = "NAME")]
    folder: PathBuf,
    /// The contract to start from
    #[arg(long, value_name = "T", value_enum, default_value_t)]
    template: Template,
    /// The line of stylus-sdk: 0.9 or 0.10. Contracts cost less on 0.9, which motsu and OpenZeppelin need
    #[arg(long, default_value_t = Sdk::V0_9)]
    sdk: Sdk,
    /// The git repository of stylus-auth [default: where this tool was installed from]
    #[arg(long, value_name = "GIT_URL")]
    library: Option<String>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    ensure!(
        args.sdk == Sdk::V0_9 || !args.template.uses_openzeppelin(),
        "this template uses OpenZeppelin, which needs stylus-sdk 0.9. Leave out --sdk"
    );
    let folder = path::absolute(&args.folder)?;
    let package = package_name(&folder)?;
    let is_free = fs::read_dir(&folder).map_or(!folder.exists(), |mut it| it.next().is_none());
    ensure!(is_free, "{} is not empty; name a new folder", args.folder.display());
    let library = args.library.as_deref().map_or_else(Library::of_this_tool, Library::at)?;

    // Beside its place, so that a failure leaves nothing and cargo sees the same settings.
    let parent = folder.parent().context("the project needs a folder of its own")?;
    fs::create_dir_all(parent).with_context(|| parent.display().to_string())?;
    let staging = tempfile::tempdir_in(parent).with_context(|| parent.display().to_string())?;
    for (name, text) in project::files(&package, args.template, args.sdk, &library) {
        let path = staging.path().join(name);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(path, text)?;
    }
    // Both now, since a lockfile that appeared after a deployment would keep it from verifying.
    eprintln!("Locking the dependencies, with stylus-auth from {library}");
    for workspace in ["", test::FOLDER] {
        process::run(process::cargo_in(&staging.path().join(workspace)).args([
            "update",
            "--workspace",
            "--quiet",
        ]))
        .with_context(|| format!("cannot get stylus-auth from {library}. Nothing was written"))?;
    }
    fs::create_dir_all(&folder)?;
    for entry in fs::read_dir(staging.path())? {
        let entry = entry?;
        fs::rename(entry.path(), folder.join(entry.file_name()))?;
    }

    eprintln!("Its README says how to test and deploy it. The project is in:");
    println!("{}", folder.display());
    Ok(())
}

/// With no hyphen, or cargo-stylus would not find the WASM of a crate that is only a `cdylib`.
fn package_name(folder: &Path) -> anyhow::Result<String> {
    let given = folder.file_name().unwrap_or_default().to_string_lossy();
    let name = given.replace('-', "_").to_ascii_lowercase();
    ensure!(
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_'),
        "`{given}` cannot name a package. Start with a letter, and use letters, digits, `-` and `_`"
    );
    ensure!(
        !TAKEN.split(' ').any(|taken| taken == name),
        "`{given}` is the name of something that the project needs. Choose another"
    );
    Ok(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_package_is_named_after_its_folder_if_cargo_and_cargo_stylus_can_use_that() {
        let name = |folder: &str| package_name(Path::new(folder)).ok();
        assert_eq!(name("/a b/My-Token2/").as_deref(), Some("my_token2"));
        for refused in
            ["/", "/a/..", "/2fa", "/my token", "/jetón", "/a\"b", "/core", "/stylus-auth"]
        {
            assert_eq!(name(refused), None, "{refused}");
        }
    }
}
