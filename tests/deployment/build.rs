//! `cargo xtask build`, against the real cargo-stylus.

use alloy_primitives::hex;
use builder::{Paths, Project, Sdk};
use devnet::ProgramCode;
use e2e::{PRINT_CODE, Shell};

use crate::{XTASK, arguments, exported::Exported, xtask};

/// `cargo_stylus.rs` does this for 0.9, on its way.
#[test]
fn on_sdk_0_10_every_contract_that_the_tests_run_is_what_cargo_stylus_makes_in_docker() {
    let (shell, sdk) = (Shell::open(|_| ()), Sdk::V0_10);
    for contract in sdk.contracts().unwrap().iter().filter(|it| it.is_exportable()) {
        let name = &contract.name;
        let project = Exported::on(sdk, &shell, name);
        let tested = builder::compress(&::xtask::harness::wasm(sdk, name)).unwrap();
        if let ProgramCode::Whole(code) = &tested {
            let printed = project.run(&format!("in_docker {PRINT_CODE}"));
            assert!(printed == hex::encode(devnet::init_code(code)), "{name}");
        } else {
            // cargo-stylus prints no fragments, but it verifies them.
            let (_, transaction) = project.deploy(&arguments(&shell, name));
            assert!(project.verifies(transaction), "{name}");
            let deployed = Project::open(name, &project.path("")).unwrap();
            assert!(deployed.build_with(Paths::Portable).unwrap().code().unwrap() == tested);
        }
    }
}

#[test]
fn without_portable_it_makes_the_bytes_that_cargo_stylus_prints_in_that_folder() {
    let shell = Shell::open(|_| ());
    let table = shell.run(&format!("{XTASK} build metadata-registry --no-portable"));
    let project = Project::cached("metadata-registry").unwrap();
    assert!(table.contains(project.folder().to_str().unwrap()), "{table}");
    let target = e2e::targets::for_new_projects(Sdk::V0_9);
    let folder = project.folder();
    let printed = shell.run(&format!("cd {folder:?}; CARGO_TARGET_DIR={target:?} {PRINT_CODE}"));
    let code = project.build().unwrap().code().unwrap();
    assert_eq!(printed, hex::encode(devnet::init_code(&code.account_code())));
}

#[test]
fn a_program_in_fragments_is_shown_as_such_and_refused_for_a_chain_without_them() {
    let shell = Shell::open(|_| ());
    // Every form of callable and `std` are too large for one account.
    let build = format!("{XTASK} build --sdk 0.10 acting-host");
    let table = shell.run(&build);
    assert!(table.ends_with("acting_host.wasm (in 2 fragments)"), "{table}");
    let refusal = shell.fail(&format!("{build} --arbos 51"));
    assert!(refusal.contains("unfit for ArbOS 51") && refusal.contains("fragments"), "{refusal}");
    shell.run(&format!("{XTASK} build metadata-registry --arbos 51"));
}

#[test]
fn a_project_is_never_built_with_the_library_of_an_earlier_one() {
    let shell = Shell::open(|_| ());
    let project = Exported::new(&shell, "metadata-registry");
    let deploy = xtask("deploy metadata-registry --project . --dev --dry-run");
    // A source of its own, so that no earlier result spares it the build.
    project.run(&format!(r#"echo "// $PWD" >> src/lib.rs; cp "$KEY_FILE" key; {deploy}"#));
    assert_eq!(
        project.run(r#"find "$ROOT"/target/wasm-build/*.source -ignore_readdir_race -name key"#),
        ""
    );
    // As old as the library that was compiled, so that only its contents tell.
    project.run(
        r#"cd crates/stylus-auth/src
           echo 'compile_error!("another library");' >> lib.rs
           touch -r private.rs lib.rs"#,
    );
    for paths in ["--portable", "--no-portable"] {
        let refusal = project.run(&format!("! {deploy} {paths} 2>&1"));
        assert!(refusal.contains("another library"), "{refusal}");
    }
}

#[test]
fn the_manual_lists_the_address_and_the_code_hash_that_deploy_gives_each_registry() {
    if builder::Toolchain::obtain().unwrap().warning().is_some() {
        return eprintln!("The manual's table is for the pinned compiler");
    }
    let shell = Shell::open(|_| ());
    let page = std::fs::read_to_string(::xtask::registries::page()).unwrap().to_lowercase();
    for name in ::xtask::registries::NAMES.map(|name| name.replace('_', "-")) {
        let report = shell.run(&xtask(&format!("deploy {name} --dev --json")));
        let report: serde_json::Value = serde_json::from_str(&report).unwrap();
        let row = format!("| `{name}` | `{}` | `{}` |", report["address"], report["codeHash"]);
        let row = row.replace('"', "").to_lowercase();
        assert!(page.contains(&row), "the manual lacks {row}: run `cargo xtask registries`");
    }
}
