//! viem and ethers 6, calling each contract by name from the ABIs that `interfaces/` recommends.

use std::collections::BTreeSet;

use alloy_primitives::Address;
use e2e::{Shell, wasm};
use xtask::interfaces::{committed_abi, contracts, recommended_abis};

const ADDRESS: Address = Address::repeat_byte(0x33);

/// A node with the contract at [`ADDRESS`], and the script beside the packages that it imports.
fn shell_with(contract: &str) -> Shell {
    Shell::open(|chain| chain.install_at(ADDRESS, &wasm(contract)).unwrap())
        .with_scripts(&[("by-name.mjs", include_str!("scripts/by-name.mjs"))])
}

fn call_all(file: &str) -> String {
    format!(r#"node by-name.mjs "$ROOT/interfaces/{file}" {ADDRESS}"#)
}

#[test]
fn both_reach_every_function_of_every_contract() {
    for contract in &contracts().unwrap() {
        let (shell, whole) = (shell_with(contract), committed_abi(contract).unwrap());
        let mut sent = BTreeSet::new();
        for file in recommended_abis(contract).unwrap() {
            sent.extend(shell.run(&call_all(&file)).lines().map(String::from));
        }
        let listed = whole.functions().map(|function| function.selector().to_string());
        assert_eq!(sent, listed.collect(), "{contract}");
    }
}

#[test]
fn a_whole_abi_with_overloads_is_refused_as_ambiguous() {
    for contract in ["keyring", "dauth_token"] {
        let refusal = shell_with(contract).fail(&call_all(&format!("{contract}.json")));
        assert!(refusal.to_lowercase().contains("ambiguous"), "{refusal}");
    }
}

#[test]
fn the_script_passes_its_type_checker_and_its_linter() {
    shell_with("keyring").check_scripts();
}
