//! `cargo xtask test`

use std::{fs, path::Path, process::Command, time::Instant};

use anyhow::{Context, ensure};
use builder::{
    Recipe, Sdk, process, root,
    system::{NODE, OPENSSL},
};
use xtask::harness::{BUILT_VARIABLE, RECIPE_VARIABLE, SDK_VARIABLE};

/// The suites of `tests/` that install outside tools, or compile projects of their own.
const OUTSIDE: [&str; 4] = ["adoption", "deployment", "export", "interop"];
/// The suites in which no contract is re-entered, so that a second run would show nothing.
const SAME_WITHOUT_GUARD: [&str; 4] = ["calldata", "gas", "interfaces", "storage"];

#[derive(clap::Args)]
pub struct Args {
    /// Also test SDK 0.10 and the builds without the re-entry guard throughout, and run the tests
    /// that install outside tools or start new projects
    #[arg(long)]
    all: bool,
}

pub fn run(&Args { all }: &Args) -> anyhow::Result<()> {
    super::system::provide(&[NODE, OPENSSL])?;
    let mut failed = Vec::new();
    let mut test = |name: String, cargo: &mut Command| {
        eprintln!("Testing {name}");
        let start = Instant::now();
        let passed = cargo.status().context("cannot run cargo")?.success();
        eprintln!("Tested {name} in {} seconds", start.elapsed().as_secs());
        failed.extend((!passed).then_some(name));
        anyhow::Ok(())
    };
    let lines: &[Sdk] = if all { &Sdk::ALL } else { &[Sdk::V0_9] };
    let recipes: &[Recipe] =
        if all { &[Recipe::Standard, Recipe::Reentrant] } else { &[Recipe::Standard] };
    let builds =
        Vec::from_iter(recipes.iter().flat_map(|&it| lines.iter().map(move |&sdk| (it, sdk))));

    for sdk in lines {
        test(format!("the library on SDK {sdk}"), &mut cargo_test(&sdk.manifest(), []))?;
    }
    // All ahead of the tests, since some compare one build with another.
    for (recipe, sdk) in &builds {
        recipe.preview(*sdk, &[])?;
    }
    let (tools, suites) = (root().join("tools/Cargo.toml"), wasm_suites()?);
    // First, since a new release of some outside tool is the likeliest thing to fail.
    for suite in OUTSIDE.into_iter().filter(|_| all) {
        test(suite.into(), cargo_test(&tools, [suite]).env(BUILT_VARIABLE, "1"))?;
    }
    for (recipe, sdk) in builds {
        let is_needed =
            |suite: &&str| recipe == Recipe::Standard || !SAME_WITHOUT_GUARD.contains(suite);
        let mut cargo = cargo_test(&tools, suites.iter().map(String::as_str).filter(is_needed));
        cargo.env(SDK_VARIABLE, sdk.to_string()).env(RECIPE_VARIABLE, recipe.to_string());
        // Otherwise a test that compares builds makes the others that it needs.
        cargo.envs(all.then_some((BUILT_VARIABLE, "1")));
        test(format!("the {recipe} WASM of SDK {sdk}"), &mut cargo)?;
    }
    test("the tools".into(), cargo_test(&tools, []).arg("--exclude=e2e"))?;

    ensure!(failed.is_empty(), "tests failed in: {}", failed.join("; "));
    Ok(())
}

/// The folders of `tests/` that need nothing but the compiled WASM.
fn wasm_suites() -> anyhow::Result<Vec<String>> {
    let folders = fs::read_dir(root().join("tests"))?.flatten();
    let suites = folders.filter(|folder| folder.path().join("main.rs").is_file());
    let names = suites.map(|suite| suite.file_name().to_string_lossy().into_owned());
    Ok(names.filter(|name| !OUTSIDE.contains(&name.as_str())).collect())
}

/// Always on the whole workspace, so that every run has the same features and compiles nothing again.
fn cargo_test<'a>(manifest: &Path, suites: impl IntoIterator<Item = &'a str>) -> Command {
    let mut cargo = process::cargo();
    cargo.args(["test", "--workspace", "--no-fail-fast", "--manifest-path"]).arg(manifest);
    cargo.args(suites.into_iter().map(|suite| format!("--test={suite}")));
    cargo
}
