//! `cargo xtask export`, and cargo-stylus in the projects that it writes.

use std::fs;

use alloy_json_abi::{Constructor, JsonAbi};
use alloy_primitives::{Address, keccak256};
use builder::{Toolchain, root, solidity};
use devnet::{ArbOs, DEV_ACCOUNT, MAX_CODE_SIZE};
use e2e::Shell;

use crate::{XTASK, arguments, blocks, deploy, exported::Exported, xtask};

const FRIEND: Address = Address::repeat_byte(0xF1);

#[test]
fn every_contract_verifies_in_its_own_project() {
    for name in &::xtask::interfaces::contracts().unwrap() {
        // A chain of its own, since a registry that is there already is not deployed again.
        let shell = Shell::open(|_| ());
        assert_eq!(shell.run("cargo stylus --version"), "stylus 0.10.10");
        let project = Exported::new(&shell, name);
        assert_eq!(project.run(r#"grep -r -l -F "$ROOT" . || true"#), "");
        assert_prints_the_shipped_abi(&project, name);

        let (address, transaction) = project.deploy(&arguments(&shell, name));
        assert!(project.verifies(transaction), "{name}");
        let code = shell.run(&format!(r#"cast code {address} --rpc-url "$RPC_URL""#));
        assert!(code.starts_with("0xeff000") || name == "agent_token", "{name} needs fragments");
        let tested = builder::compress(&e2e::wasm(name)).unwrap();
        assert!(code == tested.account_code().to_string(), "the tests run another {name}");
    }
}

#[test]
fn a_deployment_stops_verifying_when_a_source_changes() {
    let (shell, name) = (Shell::open(|_| ()), "metadata-registry");
    let project = Exported::new(&shell, name);
    let (address, transaction) = project.deploy("");
    project.replace("src/lib.rs", "extern crate alloc;", "extern crate alloc; // Changed.");
    assert!(!project.verifies(transaction), "{name}");
    let status = xtask(&format!("status {address} --contract {name} --project ."));
    let report = project.run(&format!("{status} || echo unhealthy"));
    assert!(report.contains("it would not verify there") && report.ends_with("unhealthy"));
}

fn assert_prints_the_shipped_abi(project: &Exported, name: &str) {
    let shipped = fs::read(root().join(format!("interfaces/{name}.json"))).unwrap();
    let mut shipped: JsonAbi = serde_json::from_slice(&shipped).unwrap();

    let constructor = project.run("in_docker cargo stylus constructor");
    let constructor = JsonAbi::parse(constructor.lines()).unwrap().constructor;
    assert_eq!(types(constructor), types(shipped.constructor.take()), "{name}");

    let source = project.run("in_docker cargo stylus export-abi");
    let interfaces = solidity::compile_files(&[("Exported.sol", &source)]).unwrap();
    let mut abis = interfaces.into_values().map(|it| serde_json::from_value(it.abi).unwrap());
    assert!(abis.any(|abi: JsonAbi| abi == shipped), "{source}");
}

fn types(constructor: Option<Constructor>) -> Option<Vec<String>> {
    Some(constructor?.inputs.into_iter().map(|input| input.ty).collect())
}

#[test]
fn a_deployment_with_no_project_named_verifies_in_the_one_that_it_prints() {
    let shell = Shell::open(|_| ());
    let copy = Exported::new(&shell, "metadata-registry");
    // A verifier's machine has no such setting, so the build must ignore it.
    let deploy = xtask("deploy metadata-registry --dev 2>&1");
    let output = shell.run(&format!("CARGO_PROFILE_RELEASE_OPT_LEVEL=1 {deploy}"));
    let verify = output.lines().find(|line| line.contains("cargo stylus verify"));
    if let Some(warning) = Toolchain::obtain().unwrap().warning() {
        return assert!(output.contains(warning) && verify.is_none(), "{output}");
    }
    let verify = verify.expect(&output);

    let folder = output.split('\'').nth(1).expect(&output);
    let verdict = copy.run(&format!(
        "diff -r -x target . '{folder}' >&2; in_docker {verify} --no-verify --skip-clean"
    ));
    assert!(verdict.contains("Verification successful"), "{verdict}");
}

#[test]
fn a_tuned_deployment_works_and_says_that_it_cannot_be_verified() {
    let shell = Shell::like(Some(node::Like::Public), |_| ());
    let output = shell.run(&xtask("deploy metadata-registry --tuned --dev 2>&1"));
    assert!(output.contains("cannot be verified") && !output.contains("stylus verify"), "{output}");

    let registry = deploy(&shell, "metadata-registry --tuned");
    let status = format!("status {registry} --contract metadata-registry");
    assert!(shell.run(&xtask(&format!("{status} --tuned"))).contains("tuned build of"));
    assert!(shell.run(&xtask(&format!("{status} --tuned --json"))).contains(r#""verifies":false"#));
    shell.fail(&xtask(&status));
    let provider = format!(
        r#"cast call {registry} 'provider(address)(address)' {FRIEND} --rpc-url "$RPC_URL""#
    );
    assert_eq!(shell.run(&provider), Address::ZERO.to_string());
}

#[test]
fn a_contract_too_large_for_one_account_runs_and_verifies_through_both_tools() {
    let shell = Shell::open(|_| ());
    let project = Exported::new(&shell, "dauth-token");
    // Bytes that no compression shrinks.
    let table = Vec::from_iter((0..=u8::MAX).flat_map(|seed| keccak256([seed]).0));
    let look_up = format!("pub fn at(&self, index: u16) -> u8 {{ (&{table:?})[index as usize] }}");
    project.replace("src/lib.rs", "#[constructor]", &format!("{look_up} #[constructor]"));
    let arguments = format!("{DEV_ACCOUNT} 900 Gold GLD");

    let ours = project.deploy(&arguments);
    let theirs = project.deploy_with_cargo_stylus(&format!("--constructor-args {arguments}"));
    for (token, transaction) in [ours, theirs] {
        let answers = shell.run(&format!(
            r#"cast send {token} 'transfer(address,uint256)' {FRIEND} 400 \
                 --private-key "$KEY" --rpc-url "$RPC_URL" >&2
               cast call {token} 'balanceOf(address)(uint256)' {DEV_ACCOUNT} --rpc-url "$RPC_URL"
               cast call {token} 'symbol()(string)' --rpc-url "$RPC_URL""#
        ));
        assert_eq!(answers, "500\n\"GLD\"");
        assert!(project.verifies(transaction));

        let status = format!("status {token} --contract dauth-token --project .");
        let report = project.run(&xtask(&status));
        let size = report.split(" bytes in 2 fragments").next().unwrap().rsplit(' ').next();
        assert!(size.unwrap().parse::<usize>().expect(&report) > MAX_CODE_SIZE, "{report}");
    }

    let old = Shell::on(ArbOs::V51);
    let deploy = xtask(&format!("deploy dauth-token {arguments} --project . --dev"));
    let refusal = project.run(&format!("RPC_URL={}; {deploy} 2>&1 || true", old.url()));
    assert!(refusal.contains("error: ") && refusal.contains("fragments"), "{refusal}");
    assert_eq!(blocks(&old), 0);
}

#[test]
fn cargo_stylus_deploys_a_registry() {
    let shell = Shell::open(|_| ());
    let (registry, _) = Exported::new(&shell, "metadata-registry").deploy_with_cargo_stylus("");
    let answer = shell.run(&format!(
        r#"cast send {registry} 'setProvider(address)' {FRIEND} --private-key "$KEY" --rpc-url "$RPC_URL" >&2
           cast call {registry} 'provider(address)(address)' {DEV_ACCOUNT} --rpc-url "$RPC_URL""#
    ));
    assert_eq!(answer, FRIEND.to_string());

    let report = shell.run(&xtask(&format!("status {registry} --contract metadata-registry")));
    assert!(report.contains("build of metadata_registry\n"), "{report}");
}

#[test]
fn export_overwrites_nothing_and_takes_only_contracts() {
    let shell = Shell::open(|_| ());
    shell.run("mkdir used; echo mine > used/Cargo.toml");
    for (arguments, words) in [
        ("keyring used", "used is not empty"),
        ("keyring used/Cargo.toml", "is not empty"),
        (
            "treasury new",
            "`treasury` is not in contracts/; there are: agent-token, authorisation-provider,",
        ),
    ] {
        let refusal = shell.fail(&format!("{XTASK} export {arguments}"));
        assert!(refusal.contains(words), "{refusal}");
    }
    assert_eq!(shell.run("cat used/*; ls"), "mine\nkey\nused");

    shell.run(&format!("{XTASK} export keyring other"));
    let refusal = shell.fail(&xtask("deploy metadata-registry --project other --dev"));
    assert!(refusal.contains("other holds no project of metadata_registry"), "{refusal}");
}
