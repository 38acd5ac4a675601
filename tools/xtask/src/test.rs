//! `cargo xtask test`

use std::{path::Path, process::Command};

use anyhow::{Context, ensure};
use builder::{Recipe, Sdk, process, root};
use harness::{BUILT_VARIABLE, RECIPE_VARIABLE, SDK_VARIABLE};

const TOOLS: &str = "tools/Cargo.toml";

pub fn run() -> anyhow::Result<()> {
    let mut failed = Vec::new();
    let mut test = |name: String, cargo: &mut Command| {
        eprintln!("Testing {name}");
        let passed = cargo.status().context("cannot run cargo")?.success();
        failed.extend((!passed).then_some(name));
        anyhow::Ok(())
    };

    for sdk in Sdk::ALL {
        test(format!("the library on SDK {sdk}"), &mut cargo_test(&sdk.manifest(), "--workspace"))?;
    }
    let builds = [Recipe::Standard, Recipe::Reentrant].map(|it| Sdk::ALL.map(|sdk| (it, sdk)));
    // All ahead of the tests, since some compare one build with another.
    for (recipe, sdk) in builds.concat() {
        recipe.build(sdk, &[])?;
    }
    for (recipe, sdk) in builds.concat() {
        let mut cargo = cargo_test(&root().join(TOOLS), "--package=e2e");
        cargo.env(SDK_VARIABLE, sdk.to_string()).env(RECIPE_VARIABLE, recipe.to_string());
        test(format!("the {recipe} WASM of SDK {sdk}"), cargo.env(BUILT_VARIABLE, "1"))?;
    }
    test("the tools".into(), cargo_test(&root().join(TOOLS), "--workspace").arg("--exclude=e2e"))?;

    ensure!(failed.is_empty(), "tests failed in: {}", failed.join("; "));
    Ok(())
}

fn cargo_test(manifest: &Path, packages: &str) -> Command {
    let mut cargo = process::cargo();
    cargo.args(["test", packages, "--no-fail-fast", "--manifest-path"]).arg(manifest);
    cargo
}
