//! Each template, on each line that it has.

use alloy_primitives::hex;
use builder::Sdk;
use e2e::abi::assert_routed;
use serde_json::Value;

use crate::{
    project::{Project, REGISTRY},
    tutorial,
};

/// Another account, where a constructor takes one and checks nothing about it.
const ANYONE: &str = "0x1111111111111111111111111111111111111111";

#[test]
fn dauth() {
    check("dauth", None);
}

#[test]
fn agents() {
    let arguments = format!("{ANYONE} 5");
    tutorial::follow(&check_on(Sdk::V0_9, tutorial::PROJECT, "agents", Some(&arguments)));
    check_on(Sdk::V0_10, "agents", "agents", Some(&arguments));
}

#[test]
fn authorisations() {
    check("authorisations", Some(&format!("{REGISTRY} {ANYONE} 5")));
}

#[test]
fn delegation() {
    check("delegation", Some(&format!("{ANYONE} {ANYONE} false")));
}

#[test]
fn keys() {
    check("keys", Some(&format!("{ANYONE} 4000000000")));
}

#[test]
fn roles() {
    let arguments = format!("{ANYONE} 86400 {ANYONE} 4000000000");
    // Under the template's name, its WASM would replace that of `contracts/roles`.
    let project = check_on(Sdk::V0_9, "minted", "roles", Some(&arguments));
    project.assert_refuses(
        "cargo stylus-auth new other --template roles --sdk 0.10",
        "OpenZeppelin, which needs stylus-sdk 0.9",
    );
}

#[test]
fn subaccounts() {
    check("subaccounts", Some(&format!("{ANYONE} 0x{:064} 5", 1)));
}

/// With its constructor's arguments, unless the quick start deploys it.
fn check(template: &str, arguments: Option<&str>) {
    for sdk in Sdk::ALL {
        check_on(sdk, template, template, arguments);
    }
}

fn check_on(sdk: Sdk, name: &str, template: &str, arguments: Option<&str>) -> Project {
    let project = Project::new(name, sdk, template);
    let output = project.run("cargo fmt --check; cargo test 2>&1");
    assert!(output.contains("test tests::") && !output.contains("warning"), "{output}");
    if sdk == Sdk::V0_10 {
        project.run(
            "cargo build --features contract-client-gen --release --target wasm32-unknown-unknown",
        );
        // The other suites run each example's WASM on this line, so one template is enough here.
        if let Some(arguments) = arguments {
            project.run("cargo stylus-auth build");
            if let Ok(ours) = devnet::deployed_code(&project.wasm("")) {
                let theirs = project.run(&format!("in_docker {}", e2e::PRINT_CODE));
                assert!(theirs == hex::encode(devnet::init_code(&ours)), "{template}");
            } else {
                // cargo-stylus prints no fragments, but it verifies them.
                assert_a_deployment_verifies(&project, arguments);
            }
            return project;
        }
    }
    let output = project.test_wasm();
    assert!(output.contains("1 passed") && !output.contains("warning"), "{output}");
    assert_routed(template, &project.abi(), &project.wasm(""));
    crate::proofs::check_template(&project, template);
    assert_eq!(
        project.run("in_docker cargo stylus export-abi"),
        project.run("cargo stylus-auth abi")
    );

    let Some(arguments) = arguments else { return project };
    assert_a_deployment_verifies(&project, arguments);
    assert!(!project.run("cargo stylus-auth build").contains("It costs gas"));
    project
}

fn assert_a_deployment_verifies(project: &Project, arguments: &str) {
    let report = project
        .run(&format!(r#"cargo stylus-auth deploy {arguments} --dev --json --rpc-url "$RPC_URL""#));
    let report: Value = serde_json::from_str(&report).unwrap();
    assert!(project.verifies(report["transaction"].as_str().unwrap()));
}
