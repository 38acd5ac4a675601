//! Target folders in which a project outside the checkout finds its dependencies compiled.

use std::{
    fs,
    os::unix::fs::symlink,
    path::{Path, PathBuf},
    process::Command,
};

use builder::{Recipe, Sdk, process, root};

const WASM: [&str; 2] = ["release", "wasm32-unknown-unknown"];

/// For projects whose packages have other names than ours.
pub fn for_new_projects(sdk: Sdk) -> PathBuf {
    let (folder, standard) =
        (root().join(format!("target/users-{sdk}")), Recipe::Standard.target_folder(sdk));
    let standard = standard.unwrap();
    WASM.iter().for_each(|part| link(&standard.join(part), &folder.join(part)));
    link_native_builds(sdk, &folder);
    if sdk == Sdk::V0_9 {
        let tuned = Recipe::Tuned.target_folder(sdk).unwrap();
        builder::seed_target_folder(sdk, &tuned).unwrap();
        link(&tuned, &folder.join("stylus-auth/tuned"));
    }
    folder
}

/// The `dev` profile of a workspace. Cargo shares nothing between builds whose profiles differ.
pub fn dev_profile(manifest: &Path) -> String {
    let manifest = fs::read_to_string(manifest).unwrap();
    let profiles = &manifest[manifest.find("[profile.dev]").unwrap()..];
    profiles.split("[profile.release]").next().unwrap().to_owned()
}

/// An exported contract's WASM would replace that of its original, so these start as a copy.
pub fn for_exported_projects() -> PathBuf {
    let folder = root().join("target/exported");
    builder::seed_target_folder(Sdk::V0_9, &folder).unwrap();
    link_native_builds(Sdk::V0_9, &folder);
    folder
}

fn link_native_builds(sdk: Sdk, folder: &Path) {
    let host = process::output(Command::new("rustc").arg("--print=host-tuple")).unwrap();
    for part in ["debug", &host] {
        link(&sdk.manifest().with_file_name("target").join(part), &folder.join(part));
    }
}

fn link(original: &Path, link: &Path) {
    fs::create_dir_all(original).and_then(|()| fs::create_dir_all(link.parent().unwrap())).unwrap();
    // Another test may have made it.
    let _ = symlink(original, link);
    assert!(link.is_dir());
}
