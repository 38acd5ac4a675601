//! `cargo xtask test`

use std::{path::Path, process::Command};

use anyhow::{Context, ensure};
use builder::{Recipe, Sdk, process, root};
use harness::{RECIPE_VARIABLE, SDK_VARIABLE};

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
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        for sdk in Sdk::ALL {
            // Ahead of the tests, whose harness would hide the progress of a long first build.
            recipe.build(sdk, &[])?;
            let mut cargo = cargo_test(&root().join(TOOLS), "--package=e2e");
            cargo.env(SDK_VARIABLE, sdk.to_string()).env(RECIPE_VARIABLE, recipe.to_string());
            test(format!("the {recipe} WASM of SDK {sdk}"), &mut cargo)?;
        }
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
