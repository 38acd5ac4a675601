//! viem and ethers 6, calling each contract by name from the ABIs that `interfaces/` recommends.

use std::{collections::BTreeSet, fs, os::unix::fs::symlink};

use alloy_primitives::Address;
use builder::npm::{Package, install_together};
use e2e::{Shell, wasm};
use xtask::interfaces::{committed_abi, contracts, recommended_abis};

const PACKAGES: [Package; 5] = [
    Package { name: "ethers", version: "6.17.0" },
    Package { name: "viem", version: "2.58.13" },
    Package { name: "typescript", version: "7.0.2" },
    Package { name: "@types/node", version: "20.19.43" },
    Package { name: "oxlint", version: "1.97.0" },
];
const ADDRESS: Address = Address::repeat_byte(0x33);

/// A node with the contract at [`ADDRESS`], and the script beside the packages that it imports.
fn shell_with(contract: &str) -> Shell {
    let shell = Shell::open(|chain| chain.install_at(ADDRESS, &wasm(contract)).unwrap());
    symlink(install_together(&PACKAGES).unwrap(), shell.folder().join("node_modules")).unwrap();
    fs::write(shell.folder().join("by-name.mjs"), include_str!("scripts/by-name.mjs")).unwrap();
    shell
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
    shell_with("keyring").run(
        "node_modules/.bin/tsc --noEmit --strict --allowJs --checkJs --skipLibCheck \
           --module nodenext --types node by-name.mjs
         node_modules/.bin/oxlint --deny-warnings by-name.mjs",
    );
}
