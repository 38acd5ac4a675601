//! The committed files, against their README and solc.

use std::{collections::BTreeMap, fs};

use builder::solidity::compile_files;
use xtask::interfaces::{contracts, folder, recommended_abis};

#[test]
fn the_readme_recommends_the_abis_that_clients_can_call_by_name() {
    let readme = fs::read_to_string(folder().join("README.md")).unwrap();
    for contract in contracts().unwrap() {
        let links =
            recommended_abis(&contract).unwrap().into_iter().map(|it| format!("[{it}]({it})"));
        let start =
            format!("| `{}` | {} |", contract.replace('_', "-"), Vec::from_iter(links).join(", "));
        assert!(readme.contains(&start), "interfaces/README.md needs a row that starts {start}");
    }
}

#[test]
fn one_project_imports_them_all_beside_its_own_names() {
    let names =
        fs::read_dir(folder()).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let read = |name: String| (name.clone(), fs::read_to_string(folder().join(name)).unwrap());
    let mut files: BTreeMap<_, _> = names.map(read).collect();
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
