//! delegate.xyz's own SDK, unmodified.

use alloy_primitives::{Address, address};
use e2e::{Shell, wasm};

/// Where delegate.xyz's registries live, and the only addresses that the SDK will call.
const V1: Address = address!("0x00000000000076A84feF008CDAbe6409d2FE638B");
const V2: Address = address!("0x00000000000000447e69651d841bD8D104Bed493");

const SCRIPTS: [(&str, &str); 3] = [
    ("delegate-chain.mjs", include_str!("scripts/delegate-chain.mjs")),
    ("delegate-v1.mjs", include_str!("scripts/delegate-v1.mjs")),
    ("delegate-v2.mjs", include_str!("scripts/delegate-v2.mjs")),
];

#[test]
fn it_drives_the_registry_through_every_v1_method() {
    let shell = Shell::open(|chain| chain.install_at(V1, &wasm("delegation-registry")).unwrap());
    assert_eq!(shell.with_scripts(&SCRIPTS).run("node delegate-v1.mjs"), "15 of 15 methods");
}

#[test]
fn it_drives_the_registry_with_both_abis_through_every_v2_method() {
    let shell = Shell::open(|chain| chain.install_at(V2, &wasm("delegation-registry-v2")).unwrap());
    assert_eq!(shell.with_scripts(&SCRIPTS).run("node delegate-v2.mjs"), "13 of 13 methods");
}

#[test]
fn the_scripts_pass_their_type_checker_and_their_linter() {
    Shell::open(|_| ()).with_scripts(&SCRIPTS).check_scripts();
}
