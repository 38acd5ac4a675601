//! delegate.xyz's own SDK, unmodified.

use std::{fs, os::unix::fs::symlink};

use alloy_primitives::{Address, address};
use builder::npm::{Package, install_together};
use e2e::{Shell, wasm};

/// Where delegate.xyz's v1 registry lives, and the only address that the SDK will call.
const V1: Address = address!("0x00000000000076A84feF008CDAbe6409d2FE638B");

const PACKAGES: [Package; 5] = [
    Package { name: "@delegatexyz/sdk", version: "0.6.0" },
    Package { name: "viem", version: "2.58.13" },
    Package { name: "typescript", version: "7.0.2" },
    Package { name: "@types/node", version: "20.19.43" },
    Package { name: "oxlint", version: "1.97.0" },
];

/// The script, beside the packages that it imports.
fn with_script(shell: Shell) -> Shell {
    symlink(install_together(&PACKAGES).unwrap(), shell.folder().join("node_modules")).unwrap();
    let script = include_str!("scripts/delegate-v1.mjs");
    fs::write(shell.folder().join("delegate-v1.mjs"), script).unwrap();
    shell
}

#[test]
fn it_drives_the_registry_through_every_v1_method() {
    let shell = Shell::open(|chain| chain.install_at(V1, &wasm("delegation-registry")).unwrap());
    assert_eq!(with_script(shell).run("node delegate-v1.mjs"), "15 of 15 methods");
}

#[test]
fn the_script_passes_its_type_checker_and_its_linter() {
    with_script(Shell::open(|_| ())).run(
        "node_modules/.bin/tsc --noEmit --strict --allowJs --checkJs --skipLibCheck \
           --module nodenext --types node delegate-v1.mjs
         node_modules/.bin/oxlint --deny-warnings delegate-v1.mjs",
    );
}
