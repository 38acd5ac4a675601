//! `cargo stylus-auth abi`, on the forms that users' contracts take.

use builder::Sdk;
use e2e::abi::assert_routed;

use crate::project::Project;

const OWN_TRAIT: &str = r#"
alloy_sol_types::sol! {
    #[derive(AbiType)]
    struct Terms { uint64 until; address[] payees; }

    event Tipped(address indexed from, uint256 value);
    error NeverRaised();
}

TRAIT_ATTRIBUTE
trait ITips {
    type Error;

    fn tip(&mut self, notes: Vec<(Address, Vec<u8>)>) -> Result<(bool, u8), Self::Error>;
    fn terms(&self) -> Terms;
    fn label(&self) -> (Vec<u8>, bool);
}

#[public]
impl ITips for Token {
    type Error = Error;

    #[payable]
    #[selector(name = "leaveTip")]
    fn tip(&mut self, _notes: Vec<(Address, Vec<u8>)>) -> Result<(bool, u8), Self::Error> {
        stylus_auth::host::emit(self, Tipped { from: Address::ZERO, value: U256::ZERO });
        Ok((true, 1))
    }

    fn label(&self) -> (Vec<u8>, bool) {
        (vec![7], true)
    }

    fn terms(&self) -> Terms {
        Terms { until: 0, payees: vec![] }
    }
}
"#;

/// As the SDK's own ERC-20 is written: a parent whose module knows nothing of this library.
const PARENT: &str = "
mod parent {
    use alloc::{vec, vec::Vec};
    use stylus_sdk::prelude::*;

    #[storage]
    pub struct Parent {}

    #[public]
    impl Parent {
        pub fn pair(&self, both: (u8, bool)) -> bool {
            both.1
        }
    }
}
";

#[test]
fn traits_tuples_structs_and_events_are_exported() {
    for sdk in Sdk::ALL {
        let project = Project::new("varied", sdk, "dauth");
        let attribute = if sdk == Sdk::V0_10 { "#[public]" } else { "" };
        project.write(
            "src/lib.rs",
            &(project.read("src/lib.rs") + &OWN_TRAIT.replace("TRAIT_ATTRIBUTE", attribute)),
        );
        project.replace("src/lib.rs", "(Mixins)", "(ITips<Error = Error>, Mixins)");
        if sdk == Sdk::V0_9 {
            project.write("src/lib.rs", &(project.read("src/lib.rs") + PARENT));
            project.replace(
                "src/lib.rs",
                "ledger: Ledger,",
                "ledger: Ledger, #[borrow] parent: parent::Parent,",
            );
            project.replace(
                "src/lib.rs",
                "#[implements(",
                "#[inherit(parent::Parent)] #[implements(",
            );
        }

        let abi = project.abi();
        let full = |name| abi.function(name).unwrap()[0].signature_with_outputs();
        assert_eq!(full("leaveTip"), "leaveTip((address,uint8[])[])(bool,uint8)");
        assert_eq!(full("terms"), "terms()((uint64,address[]))");
        assert_eq!(abi.function("leaveTip").unwrap()[0].state_mutability.as_json_str(), "payable");
        assert_eq!(abi.function("pair").is_some(), sdk == Sdk::V0_9);
        assert!(
            abi.event("Tipped").unwrap()[0].inputs[0].indexed && abi.error("NeverRaised").is_none()
        );
        project.run("cargo stylus-auth build");
        assert_routed("varied", &abi, &project.wasm(""));
    }
}

#[test]
fn the_sdks_own_main_prints_it_all_and_the_sdks_own_macro_is_not_silent() {
    for sdk in Sdk::ALL {
        let project = Project::new("stock", sdk, "dauth");
        let whole = project.run("cargo stylus-auth abi");
        if sdk == Sdk::V0_10 {
            // Many crates make WASM the default target, on which nothing can be printed.
            let for_wasm = "CARGO_BUILD_TARGET=wasm32-unknown-unknown cargo stylus-auth abi";
            assert_eq!(project.run(for_wasm), whole);
        }
        project.replace("Cargo.toml", r#"["cdylib"]"#, r#"["lib", "cdylib"]"#);
        project.write("src/main.rs", "fn main() { stock::print_from_args(); }");
        assert_eq!(project.run("in_docker cargo stylus export-abi"), whole);

        let remedy = "`use stylus_auth::calldata::public;`";
        project.replace("src/lib.rs", " calldata::public,", "");
        assert!(project.run("in_docker cargo stylus export-abi 2>&1").contains(remedy));
        project.assert_refuses("cargo stylus-auth abi", "exports only a part");
    }
}
