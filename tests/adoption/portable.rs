//! Who can verify a user's deployment, and `cargo stylus-auth verify`.

use alloy_primitives::{Address, Bytes, hex};
use builder::Sdk;
use devnet::DEV_ACCOUNT;
use e2e::targets::for_new_projects;

use crate::project::Project;

const SETTING: &str = "[package.metadata.stylus-auth]";

/// The address, and all that `deploy` said.
fn deploy(project: &Project, flags: &str) -> (Address, String) {
    let output = project.run(&format!(
        r#"cargo stylus-auth deploy {DEV_ACCOUNT} 5 {flags} --dev --rpc-url "$RPC_URL" 2>&1"#
    ));
    (output.lines().find_map(|line| line.parse().ok()).expect(&output), output)
}

fn verify(address: Address) -> String {
    format!(r#"cargo stylus-auth verify {address} --rpc-url "$RPC_URL""#)
}

/// Moves to a copy of the project, whose owner has flags of their own for every build.
const ELSEWHERE: &str = r#"rm -rf ../other; mkdir -p "../other/.cargo"; cp -R . "../other/my copy"
    echo 'target.wasm32-unknown-unknown.rustflags = ["-Copt-level=1"]' > ../other/.cargo/config.toml
    cd "../other/my copy""#;

#[test]
fn a_new_project_verifies_in_any_folder_until_a_source_changes() {
    for sdk in Sdk::ALL {
        let project = Project::new("anywhere", sdk, "dauth");
        let (token, said) = deploy(&project, "");
        assert!(said.contains("Anyone who has the source can verify"), "{said}");
        let verdict = project.run(&format!("{ELSEWHERE}\n{}", verify(token)));
        assert!(verdict.ends_with("is the portable build of anywhere"), "{verdict}");

        project.replace("src/lib.rs", "extern crate alloc;", "extern crate alloc; // Changed.");
        project.assert_refuses(&verify(token), "The program is the same, and the hash");
    }
}

#[test]
fn an_existing_crate_keeps_the_bytes_of_its_folder_and_is_told_so() {
    for sdk in Sdk::ALL {
        let project = Project::new("existing", sdk, "dauth");
        project.replace("Cargo.toml", SETTING, "[package.metadata.unused]");
        let (token, said) = deploy(&project, "");
        assert!(said.contains("Only someone with the source at /"), "{said}");
        assert!(project.run(&verify(token)).ends_with("is the local build of existing"));
        assert_is_what_cargo_stylus_prints(&project, token);

        let store = r#"cargo stylus-auth deploy --code-only --dev --rpc-url "$RPC_URL""#;
        project.assert_refuses(store, "Give --portable");

        let (portable, _) = deploy(&project, "--portable");
        assert!(project.run(&verify(portable)).ends_with("is the portable build of existing"));
        let status = format!(r#"cargo stylus-auth status {portable} --rpc-url "$RPC_URL""#);
        assert!(project.run(&format!("{status} --portable")).contains("build of existing\n"));
    }
}

#[test]
fn a_clone_that_shares_a_target_folder_never_gets_another_clones_code() {
    let project = Project::new("cloned", Sdk::V0_9, "dauth");
    // The broken clone is older than what will be compiled, so that only its contents tell.
    project.run(
        r#"cp -R . ../older; echo 'compile_error!("its own code");' >> ../older/src/lib.rs
           find ../older -exec touch -t 200001010000 {} +; cargo stylus-auth build"#,
    );
    project.assert_refuses("cd ../older; cargo stylus-auth build", "its own code");
}

#[test]
fn a_crate_that_keeps_its_names_or_runs_no_wasm_opt_gets_the_bytes_of_cargo_stylus_too() {
    let project = Project::new("unstripped", Sdk::V0_9, "dauth");
    project.replace(
        "Cargo.toml",
        "[profile.release]",
        "[profile.release.package.unstripped]\nstrip = false\n[profile.release]",
    );
    // wasm-opt then reads the compiler's list of features, under cargo-stylus as it does here.
    project.assert_refuses("cargo stylus-auth build --no-portable", "set `strip = true`");
    let refused = for_new_projects(Sdk::V0_9).join("wasm/unstripped.wasm.refused");
    let code = devnet::deployed_code(&std::fs::read(refused).unwrap()).unwrap();
    assert!(project.run(e2e::PRINT_CODE) == hex::encode(devnet::init_code(&code)));

    project.write("Stylus.toml", "[workspace]\n[workspace.networks]\n[contract]\n");
    assert_is_what_cargo_stylus_prints(&project, deploy(&project, "--no-portable").0);
}

fn assert_is_what_cargo_stylus_prints(project: &Project, token: Address) {
    let code: Bytes =
        project.run(&format!(r#"cast code {token} --rpc-url "$RPC_URL""#)).parse().unwrap();
    let printed = project.run(e2e::PRINT_CODE);
    assert!(printed == hex::encode(devnet::init_code(&code)));
}

#[test]
fn what_would_keep_a_build_from_verifying_is_named() {
    let project = Project::new("hindered", Sdk::V0_9, "dauth");
    let build = "cargo stylus-auth build";
    project.assert_refuses(&verify(Address::ZERO), "has no code on");
    project.assert_refuses(&verify(devnet::arbos::STYLUS_DEPLOYER), "holds no Stylus program");
    project.assert_refuses(&verify(crate::project::REGISTRY), "Another commit, compiler or tool");
    project.assert_refuses(&format!("{build} --portable --no-portable"), "cannot be used with");

    let profile = "echo 'profile.release.debug = true' > ../.cargo/config.toml";
    project
        .assert_refuses(&format!("{ELSEWHERE}\n{profile}\n{build}"), "no verifier has this file");
    for (file, from, to, words) in [
        ("Cargo.toml", "portable = true", "portable = 'yes'", "Write true or false"),
        ("Stylus.toml", "version = \"132\"", "", "[wasm-opt] needs a version"),
        ("Stylus.toml", "\"132\"", "\"1\"", "`wasm-opt 1` was not found"),
    ] {
        let before = project.read(file);
        project.replace(file, from, to);
        project.assert_refuses(build, words);
        project.write(file, &before);
    }

    project.run("cargo new --lib --vcs none ../outside; echo '#![no_std]' > ../outside/src/lib.rs");
    project.replace(
        "Cargo.toml",
        "\n[dependencies]",
        "\n[dependencies]\noutside.path = '../outside'",
    );
    assert!(project.run(&format!("{build} 2>&1")).contains("leads out of the workspace"));
}
