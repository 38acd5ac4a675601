//! `cargo xtask keepalive` and `activate`, as a scheduler runs them.

use alloy_primitives::Address;
use serde_json::Value;

use super::open;
use crate::{blocks, deploy, skip_days, xtask};

#[test]
fn one_bad_address_keeps_no_other_from_its_keepalive() {
    let shell = open(|_| ());
    // The twins share a code hash, so one keepalive serves both.
    let [wallet, twin] = [(); 2].map(|()| deploy(&shell, "subaccount-wallet"));
    let keepalive = |arguments: String| xtask(&format!("keepalive {arguments} --dev"));
    assert!(shell.run(&keepalive(wallet.to_string())).contains("too soon"));

    skip_days(&shell, 100);
    let mined = blocks(&shell);
    shell.run(&keepalive(format!("{wallet} --dry-run")));
    assert_eq!(blocks(&shell), mined);

    let line = keepalive(format!("{} {wallet} {twin} --json", Address::ZERO));
    assert!(shell.fail(&format!("{line} > report")).contains("1 of 3 programs need attention"));
    let report: Value = serde_json::from_str(&shell.run("cat report")).unwrap();
    assert!(report[0]["error"].as_str().unwrap().ends_with("has no code on this chain"));
    assert_eq!([&report[1]["action"], &report[2]["action"]], ["keepalive", "none"]);
    assert!(report[1]["transaction"].is_string() && blocks(&shell) == mined + 1, "{report}");

    skip_days(&shell, 366);
    assert!(shell.fail(&keepalive(wallet.to_string())).contains("needs an activation"));
    let activated = shell.run(&xtask(&format!("activate {wallet} {twin} --dev")));
    assert_eq!(activated, format!("{wallet} is active\n{twin} is active already"));
}
