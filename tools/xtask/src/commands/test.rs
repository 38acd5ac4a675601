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
    system::{NODE, OPENSSL},
};
use xtask::harness::{BUILT_VARIABLE, RECIPE_VARIABLE, SDK_VARIABLE, is_reentered};

/// The suites of `tests/` that install outside tools, or compile projects of their own. The longest
/// come first.
const OUTSIDE: [&str; 5] = ["adoption", "deployment", "client", "export", "interop"];
/// The suites in which no contract is re-entered, so that a second run would show nothing.
const SAME_WITHOUT_GUARD: [&str; 4] = ["calldata", "gas", "interfaces", "storage"];
/// What is in the name of a test that needs another build than the one under test.
const ACROSS_BUILDS: [&str; 2] = ["reentry::", "other_line"];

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
    super::system::provide(&[NODE, OPENSSL])?;
    if all { everything() } else { quick() }
}

fn quick() -> anyhow::Result<()> {
    let (recipe, sdk) = (Recipe::Standard, Sdk::V0_9);
    let suites = wasm_suites(recipe)?;
    let compiled = Vec::from_iter(suites.iter().map(|suite| format!("--test={suite}")));
    take(&[
        wasm(move || Ok(recipe.preview(sdk, &[]).map(drop)?)),
        library(sdk),
        compile_tests(compiled),
    ])?;
    take(&[test_wasm(recipe, sdk, &ACROSS_BUILDS)?])
}

fn everything() -> anyhow::Result<()> {
    let recipes = [Recipe::Standard, Recipe::Reentrant];
    let builds = recipes.map(|recipe| Sdk::ALL.map(|sdk| (recipe, sdk))).concat();

    let mut first = vec![wasm(|| Sdk::ALL.into_iter().try_for_each(build_with_and_without_guard))];
    first.extend(Sdk::ALL.map(library));
    first.extend([cargo_stylus(), compile_tests(vec!["--bins".into(), "--tests".into()])]);
    take(&first)?;

    let mut second = Vec::from(OUTSIDE.map(outside_suite));
    for (recipe, sdk) in builds {
        second.push(test_wasm(recipe, sdk, &[])?);
    }
    second.push(cargo_step("the tests of the tools", || {
        let mut cargo = on_built_wasm(&[]);
        cargo.arg("--exclude=e2e");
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

fn wasm(build: impl Fn() -> anyhow::Result<()> + Sync + 'static) -> Step {
    Step { name: "building the WASM".into(), work: Box::new(build) }
}

fn build_with_and_without_guard(sdk: Sdk) -> anyhow::Result<()> {
    let guarded = Recipe::Standard.preview(sdk, &[])?;
    let mut names = Vec::new();
    for Artifact { name, path, .. } in &guarded {
        names.extend(is_reentered(name, &fs::read(path)?).then_some(name.as_str()));
    }
    Ok(Recipe::Reentrant.preview(sdk, &names).map(drop)?)
}

fn cargo_stylus() -> Step {
    let work = || Ok(CARGO_STYLUS.install().map(drop)?);
    Step { name: "installing cargo-stylus".into(), work: Box::new(work) }
}

fn library(sdk: Sdk) -> Step {
    cargo_step(&format!("the library's tests on SDK {sdk}"), move || cargo_test(&sdk.manifest()))
}

fn compile_tests(targets: Vec<String>) -> Step {
    cargo_step("compiling the other tests", move || {
        let mut cargo = cargo_on("build", &tools());
        cargo.args(&targets);
        cargo
    })
}

fn outside_suite(suite: &'static str) -> Step {
    cargo_step(&format!("the {suite} tests"), move || on_built_wasm(&[suite]))
}

/// The folders of `tests/` that need nothing but the compiled WASM.
fn wasm_suites(recipe: Recipe) -> io::Result<Vec<String>> {
    let folders = fs::read_dir(root().join("tests"))?.flatten();
    let suites = folders.filter(|folder| folder.path().join("main.rs").is_file());
    let names = suites.map(|suite| suite.file_name().to_string_lossy().into_owned());
    Ok(Vec::from_iter(names.filter(|name| {
        let name = &name.as_str();
        !OUTSIDE.contains(name)
            && (recipe == Recipe::Standard || !SAME_WITHOUT_GUARD.contains(name))
    })))
}

fn test_wasm(recipe: Recipe, sdk: Sdk, skipped: &'static [&str]) -> io::Result<Step> {
    let names = wasm_suites(recipe)?;
    Ok(cargo_step(&format!("the tests of the {recipe} WASM on SDK {sdk}"), move || {
        let mut cargo = on_built_wasm(&Vec::from_iter(names.iter().map(String::as_str)));
        cargo.env(SDK_VARIABLE, sdk.to_string()).env(RECIPE_VARIABLE, recipe.to_string());
        cargo.arg("--").args(skipped.iter().map(|words| format!("--skip={words}")));
        cargo
    }))
}

/// Its output is shown whole at its end, apart from the other lane's.
fn cargo_step(name: &str, command: impl Fn() -> Command + Sync + 'static) -> Step {
    let file = name.replace(|letter: char| !letter.is_alphanumeric(), "-");
    let path = root().join(format!("target/test-logs/{file}.log"));
    let work = move || {
        fs::create_dir_all(path.with_file_name(""))?;
        let log = fs::File::create(&path)?;
        let status = command().stdout(log.try_clone()?).stderr(log).status();
        io::stdout().write_all(&fs::read(&path)?)?;
        ensure!(status.context("cannot run cargo")?.success(), "see {}", path.display());
        Ok(())
    };
    Step { name: name.into(), work: Box::new(work) }
}

fn on_built_wasm(suites: &[&str]) -> Command {
    let mut cargo = cargo_test(&tools());
    cargo.args(suites.iter().map(|suite| format!("--test={suite}"))).env(BUILT_VARIABLE, "1");
    cargo
}

fn cargo_test(manifest: &Path) -> Command {
    let mut cargo = cargo_on("test", manifest);
    cargo.arg("--no-fail-fast");
    cargo
}

/// Always on the whole workspace, so that every run has the same features and compiles nothing again.
fn cargo_on(command: &str, manifest: &Path) -> Command {
    let mut cargo = process::cargo();
    cargo.args([command, "--workspace", "--manifest-path"]).arg(manifest);
    cargo
}

fn tools() -> PathBuf {
    root().join("tools/Cargo.toml")
}
