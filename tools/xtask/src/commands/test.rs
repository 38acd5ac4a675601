//! `cargo xtask test`

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    process::Command,
    time::Instant,
};

use anyhow::{Context, ensure};
use builder::{
    Artifact, Recipe, Sdk,
    crates::CARGO_STYLUS,
    lanes::in_two_lanes,
    process, root,
    system::{BUBBLEWRAP, NODE, OPENSSL},
};
use serde_json::Value;
use xtask::{
    harness::{BUILT_VARIABLE, RECIPE_VARIABLE, SDK_VARIABLE, is_reentered},
    system::provide,
};

/// The one target of `tests/` that needs nothing but the compiled WASM.
const WASM_TESTS: &str = "--test=wasm";
/// Without the tests that need another build, and without the node and the tool.
const QUICK: [&str; 2] = ["--package=e2e", "--no-default-features"];
/// The same features in every step, so that none compiles anything again.
const ALL: [&str; 1] = ["--workspace"];

#[derive(clap::Args)]
pub struct Args {
    /// Also test the tools, SDK 0.10 and the builds without the re-entry guard, and run the tests
    /// that install outside tools or start new projects
    #[arg(long)]
    all: bool,
}

struct Step {
    name: String,
    work: Box<dyn Fn() -> anyhow::Result<()> + Sync>,
}

pub fn run(&Args { all }: &Args) -> anyhow::Result<()> {
    provide(if all { &[NODE, OPENSSL, BUBBLEWRAP] } else { &[NODE, OPENSSL] })?;
    if all { everything() } else { quick() }
}

fn quick() -> anyhow::Result<()> {
    let (recipe, sdk) = (Recipe::Standard, Sdk::V0_9);
    let wasm = step("building the WASM", move || Ok(recipe.build(sdk, &[]).map(drop)?));
    take(&[wasm, compile_tests(&QUICK, &[WASM_TESTS]), library(sdk)])?;
    take(&[test_wasm(&QUICK, recipe, sdk)])
}

fn everything() -> anyhow::Result<()> {
    let wasm = || Sdk::ALL.into_iter().try_for_each(build_with_and_without_guard);
    let mut first = vec![step("building the WASM", wasm)];
    first.extend(Sdk::ALL.map(library));
    first.push(step("installing cargo-stylus", || Ok(CARGO_STYLUS.install().map(drop)?)));
    first.push(compile_tests(&ALL, &["--bins", "--tests"]));
    take(&first)?;

    let mut second = Vec::from_iter(outside_suites()?.into_iter().map(|suite| {
        let target = format!("--test={suite}");
        cargo_step(&format!("the {suite} tests"), move || on_built_wasm(&ALL, &target))
    }));
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        second.extend(Sdk::ALL.map(|sdk| test_wasm(&ALL, recipe, sdk)));
    }
    second.push(cargo_step("the tests of the tools", || {
        let mut cargo = on_built_wasm(&ALL, "--exclude=e2e");
        // Or cargo would pass over each test that needs a feature, and say nothing.
        cargo.arg("--all-features");
        cargo
    }));
    take(&second)
}

/// Two at a time, since each step leaves a core idle for much of its time.
fn take(steps: &[Step]) -> anyhow::Result<()> {
    let failures = in_two_lanes(steps, |Step { name, work }| {
        eprintln!("Starting {name}");
        let (start, outcome) = (Instant::now(), work());
        eprintln!("Finished {name} in {} seconds", start.elapsed().as_secs());
        outcome.err().map(|error| format!("{name}: {error:#}"))
    });
    let failures = Vec::from_iter(failures.into_iter().flatten());
    ensure!(failures.is_empty(), "these steps failed:\n{}", failures.join("\n"));
    Ok(())
}

fn step(name: &str, work: impl Fn() -> anyhow::Result<()> + Sync + 'static) -> Step {
    Step { name: name.into(), work: Box::new(work) }
}

fn build_with_and_without_guard(sdk: Sdk) -> anyhow::Result<()> {
    let guarded = Recipe::Standard.build(sdk, &[])?;
    let mut names = Vec::new();
    for Artifact { name, path, .. } in &guarded {
        names.extend(is_reentered(name, &fs::read(path)?).then_some(name.as_str()));
    }
    Ok(Recipe::Reentrant.build(sdk, &names).map(drop)?)
}

fn library(sdk: Sdk) -> Step {
    cargo_step(&format!("the library's tests on SDK {sdk}"), move || {
        cargo_on(&sdk.manifest(), &[&["test", "--no-fail-fast"], &ALL])
    })
}

fn compile_tests(packages: &'static [&str], targets: &'static [&str]) -> Step {
    cargo_step("compiling the other tests", || cargo_on(&tools(), &[&["build"], packages, targets]))
}

/// Every other test target of `tests/`, as cargo lists them, so that none can be left out.
fn outside_suites() -> anyhow::Result<Vec<String>> {
    let mut cargo = cargo_on(&tools(), &[&["metadata", "--no-deps", "--format-version=1"]]);
    let metadata: Value = serde_json::from_str(&process::output(&mut cargo)?)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let targets = packages.find(|it| it["name"] == "e2e").and_then(|it| it["targets"].as_array());
    let tests = targets.context("no package e2e")?.iter().filter(|it| it["kind"][0] == "test");
    let names = tests.filter_map(|target| target["name"].as_str());
    Ok(names.filter(|name| WASM_TESTS != format!("--test={name}")).map(String::from).collect())
}

fn test_wasm(packages: &'static [&str], recipe: Recipe, sdk: Sdk) -> Step {
    cargo_step(&format!("the tests of the {recipe} WASM on SDK {sdk}"), move || {
        let mut cargo = on_built_wasm(packages, WASM_TESTS);
        cargo.env(SDK_VARIABLE, sdk.to_string()).env(RECIPE_VARIABLE, recipe.to_string());
        cargo
    })
}

/// Its output is shown whole at its end, apart from the other lane's.
fn cargo_step(name: &str, command: impl Fn() -> Command + Sync + 'static) -> Step {
    let file = name.replace(|letter: char| !letter.is_alphanumeric(), "-");
    let path = root().join(format!("target/test-logs/{file}.log"));
    step(name, move || {
        fs::create_dir_all(path.with_file_name(""))?;
        let log = fs::File::create(&path)?;
        let status = command().stdout(log.try_clone()?).stderr(log).status();
        io::stdout().write_all(&fs::read(&path)?)?;
        ensure!(status.context("cannot run cargo")?.success(), "see {}", path.display());
        Ok(())
    })
}

fn on_built_wasm(packages: &[&str], target: &str) -> Command {
    let mut cargo = cargo_on(&tools(), &[&["test", "--no-fail-fast", target], packages]);
    cargo.env(BUILT_VARIABLE, "1");
    cargo
}

fn cargo_on(manifest: &Path, arguments: &[&[&str]]) -> Command {
    let mut cargo = process::cargo();
    cargo.args(arguments.concat()).arg("--manifest-path").arg(manifest);
    cargo
}

fn tools() -> PathBuf {
    root().join("tools/Cargo.toml")
}
