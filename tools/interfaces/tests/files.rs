//! The committed files, against the generator and solc.

use std::{collections::BTreeSet, fs, path::Path};

use builder::solidity::compile_files;
use interfaces::{CONTRACTS, folder, generate};

fn names_in(folder: &Path) -> BTreeSet<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn the_committed_files_are_current() {
    let files = generate().unwrap();
    for (name, text) in &files {
        let committed = fs::read_to_string(folder().join(name)).unwrap_or_default();
        assert!(committed == *text, "interfaces/{name} is stale: run `cargo xtask interfaces`");
    }
    assert_eq!(names_in(&folder()), files.into_keys().chain(["README.md".into()]).collect());
}

#[test]
fn every_contract_has_an_interface() {
    let listed = CONTRACTS.iter().map(|contract| contract.name.replace('_', "-"));
    assert_eq!(names_in(&builder::root().join("contracts")), listed.collect());
}

#[test]
fn the_readme_recommends_the_abis_that_clients_can_call_by_name() {
    let readme = fs::read_to_string(folder().join("README.md")).unwrap();
    for contract in CONTRACTS {
        let links =
            contract.recommended_abis().unwrap().into_iter().map(|it| format!("[{it}]({it})"));
        let start = format!(
            "| `{}` | {} |",
            contract.name.replace('_', "-"),
            Vec::from_iter(links).join(", ")
        );
        assert!(readme.contains(&start), "interfaces/README.md needs a row that starts {start}");
    }
}

#[test]
fn one_project_imports_them_all_beside_its_own_names() {
    let mut files = generate().unwrap();
    files.retain(|name, _| name.ends_with(".sol"));
    let imports: String = files.keys().map(|name| format!("import \"./{name}\";\n")).collect();
    let user = "
        interface IERC20 {}
        interface IERC165 {}
        error MalformedCalldata();
        contract User {
            function count(IDelegationRegistry registry) external view returns (uint256) {
                IDelegationRegistry.DelegationInfo[] memory rows =
                    registry.getDelegationsByDelegate(msg.sender);
                if (rows.length == 0) revert IKeyring.Locked(msg.sender);
                return rows.length;
            }
        }";
    files.insert("User.sol".into(), imports + user);
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    assert!(!compile_files(&files).unwrap()["User"].bytecode.is_empty());
}
