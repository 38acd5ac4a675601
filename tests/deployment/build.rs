//! `cargo xtask build`

use std::fs;

use alloy_primitives::hex;
use builder::{Recipe, Sdk, without_project_hash};
use e2e::Shell;

use crate::{XTASK, xtask};

#[test]
fn it_makes_the_bytes_that_cargo_stylus_prints() {
    let shell = Shell::open(|_| ());
    let built = builder::build(Sdk::V0_9, &["metadata-registry"]).unwrap().remove(0);
    let target = Recipe::Standard.target_folder(Sdk::V0_9).unwrap();
    shell.run(&format!(
        r#"output=$PWD/initcode; cd "$ROOT/contracts/metadata-registry"
           CARGO_TARGET_DIR={target:?} cargo stylus get-initcode --output "$output""#
    ));
    let printed = fs::read_to_string(shell.folder().join("initcode")).unwrap();
    assert_eq!(printed, hex::encode(devnet::init_code(&built.code().unwrap().account_code())));
}

#[test]
fn the_other_tests_run_the_programs_that_cargo_stylus_makes() {
    for (sdk, name) in [(Sdk::V0_9, "dauth_token"), (Sdk::V0_10, "catching_host")] {
        let standard = fs::read(builder::wasm_path(sdk, name).unwrap()).unwrap();
        let preview = xtask::harness::wasm(sdk, name);
        assert!(
            standard != preview
                && without_project_hash(&standard) == without_project_hash(&preview)
        );
    }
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
    let deploy = xtask("deploy metadata-registry --dev --dry-run");
    let deploy = format!("STYLUS_AUTH_CACHE=$PWD/cache {deploy}");
    shell.run(&deploy);
    // As old as the library that was compiled, so that only its contents tell.
    shell.run(
        r#"cd cache/projects/*/crates/core/src
           echo 'compile_error!("another library");' >> lib.rs
           touch -r store.rs lib.rs"#,
    );
    let refusal = shell.fail(&deploy);
    assert!(refusal.contains("another library"), "{refusal}");
}
