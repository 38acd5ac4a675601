//! Target folders in which a project outside the checkout finds its dependencies compiled.

use std::{
    fs,
    os::unix::fs::symlink,
    path::{Path, PathBuf},
};

use builder::{Recipe, Sdk, root};

/// For projects whose packages have other names than ours.
pub fn for_new_projects(sdk: Sdk) -> PathBuf {
    let folder = root().join(format!("target/users-{sdk}"));
    builder::seed_target_folder(sdk, &folder).unwrap();
    link(&Recipe::Standard.target_folder(sdk).unwrap(), &folder.join("stylus-auth/portable"));
    link(&sdk.manifest().with_file_name("target/debug"), &folder.join("debug"));
    if sdk == Sdk::V0_9 {
        let tuned = Recipe::Tuned.target_folder(sdk).unwrap();
        builder::seed_target_folder(sdk, &tuned).unwrap();
        link(&tuned, &folder.join("stylus-auth/tuned"));
    }
    folder
}

/// The shell line that gives `in_docker` a folder. Nothing that we compiled is in it.
pub fn for_docker(sdk: Sdk) -> String {
    format!("DOCKER_TARGET={:?}", root().join(format!("target/docker-{sdk}")))
}

/// The `dev` profile of a workspace. Cargo shares nothing between builds whose profiles differ.
pub fn dev_profile(manifest: &Path) -> String {
    let manifest = fs::read_to_string(manifest).unwrap();
    let profiles = &manifest[manifest.find("[profile.dev]").unwrap()..];
    profiles.split("[profile.release]").next().unwrap().to_owned()
}

fn link(original: &Path, link: &Path) {
    fs::create_dir_all(original).and_then(|()| fs::create_dir_all(link.parent().unwrap())).unwrap();
    // Another test may have made it.
    let _ = symlink(original, link);
    assert!(link.is_dir());
}
