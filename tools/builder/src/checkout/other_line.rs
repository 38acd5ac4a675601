//! Moves a project to stylus-sdk 0.10: the same sources, with that line's manifests.

use std::path::Path;

use toml_edit::{DocumentMut, value};

use super::export::{LIBRARY, LOCKFILE, MANIFEST};
use crate::{
    Error, Result, Sdk,
    files::{self, Tree},
};

pub fn convert(project: &mut Tree) -> Result<()> {
    let workspace = Sdk::V0_10.manifest();
    project.insert(LOCKFILE.into(), files::read(&workspace.with_file_name(LOCKFILE))?);
    for name in [MANIFEST, "build.rs"] {
        let own = files::read(&workspace.with_file_name("stylus-auth").join(name))?;
        project.insert(Path::new(LIBRARY).join(name), own);
    }
    // motsu exists on 0.9 alone.
    project.retain(|name, _| !name.starts_with("tests"));

    let of_line = files::read_toml(&workspace)?;
    for (name, bytes) in project.iter_mut().filter(|(name, _)| name.ends_with(MANIFEST)) {
        let text = String::from_utf8_lossy(bytes);
        let mut manifest: DocumentMut = text.parse().map_err(Error::unreadable("the export"))?;
        manifest.remove("dev-dependencies");
        if name == Path::new(MANIFEST) {
            take_dependencies(&mut manifest, &of_line);
        }
        *bytes = manifest.to_string().into();
    }
    Ok(())
}

fn take_dependencies(manifest: &mut DocumentMut, of_line: &DocumentMut) {
    let dependencies = &mut manifest["workspace"]["dependencies"];
    let theirs = of_line["workspace"]["dependencies"].as_table().into_iter().flatten();
    for (name, dependency) in theirs.filter(|(_, dependency)| dependency.get("path").is_none()) {
        dependencies[name] = dependency.clone();
    }
    dependencies["stylus-auth"]["package"] = value(Sdk::V0_10.library());
}
