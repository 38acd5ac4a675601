//! `cargo stylus-auth abi` in each contract, example and fixture, against its compiled WASM.

use std::{collections::BTreeSet, fs};

use alloy_json_abi::JsonAbi;
use builder::{Sdk, StylusCrate};
use cargo_stylus_auth::abi;
use e2e::abi::{assert_routed, raised};
use xtask::{harness::wasm, interfaces};

#[test]
fn each_function_is_routed_and_each_error_that_the_code_holds_is_listed() {
    let exported = Vec::from_iter(Sdk::V0_9.contracts().unwrap().into_iter().map(|contract| {
        let exporter = StylusCrate::find(contract.folder()).unwrap();
        // The JSON comes from solc, so the Solidity compiles too.
        (contract.name, abi::json(&exporter, &abi::source(&exporter).unwrap()).unwrap())
    }));
    let all = || exported.iter().map(|(_, abi)| abi);

    for (name, abi) in &exported {
        Sdk::ALL.into_iter().for_each(|sdk| assert_routed(name, abi, &wasm(sdk, name)));
        let raised = raised(all().flat_map(JsonAbi::errors), &wasm(Sdk::V0_9, name));
        let unlisted: Vec<_> = raised.iter().filter(|name| abi.error(name).is_none()).collect();
        assert!(!raised.is_empty() && unlisted.is_empty(), "{name} does not list {unlisted:?}");
    }

    let abi = |wanted: &str| &exported.iter().find(|(name, _)| name == wanted).unwrap().1;
    let (token, receiver) = (abi("starter_token"), abi("subaccount_token"));
    for (function, overloads) in [("transfer", 2), ("transferFrom", 2), ("approve", 1)] {
        assert_eq!(token.function(function).unwrap().len(), overloads);
    }
    assert_eq!(
        Vec::from_iter(token.events.keys()),
        [
            "Approval",
            "CallableFuncNamesUpdated",
            "CancelGrantSignatures",
            "Grant",
            "GrantLimited",
            "Revoke",
            "Transfer"
        ]
    );
    assert!(
        token.function("dauthAdmin").is_none() && token.error("NotPendingDAuthAdmin").is_none()
    );
    assert!(abi("dauth_host").function("dauthAdmin").is_some());
    assert!(receiver.function("withdraw").is_some() && receiver.function("grant").is_none());

    let tips = abi("acting_host").function("tip").unwrap();
    assert!(tips.iter().any(|it| it.signature() == "tip((uint8,(address)[]),address)"));

    // It implements `Keys`, and does not list it.
    let host = abi("delayed_host");
    assert!(host.event("AssignKey").is_some() && host.function("assignKey").is_none());
    assert!(abi("roles").event("AssignKey").is_none());
}

#[test]
fn the_committed_files_are_current() {
    let (files, folder) = (interfaces::generate().unwrap(), interfaces::folder());
    for (name, text) in &files {
        let committed = fs::read_to_string(folder.join(name)).unwrap_or_default();
        assert!(committed == *text, "interfaces/{name} is stale: run `cargo xtask interfaces`");
    }
    let names =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    assert_eq!(BTreeSet::from_iter(names), files.into_keys().chain(["README.md".into()]).collect());
}
