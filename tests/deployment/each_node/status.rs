//! `cargo xtask status`, and the commands that it prints.

use alloy_primitives::Address;
use e2e::Shell;
use serde_json::{Value, json};

use super::open;
use crate::{XTASK, deploy, skip_days, xtask};

/// The report, and `unhealthy` after it if the command failed.
fn status(shell: &Shell, arguments: &str) -> String {
    shell.run(&(xtask(&format!("status {arguments}")) + " || echo unhealthy"))
}

pub fn registry_status(shell: &Shell, registry: Address) -> String {
    status(shell, &format!("{registry} --contract metadata-registry"))
}

/// Runs the command that the report gives below a topic.
#[track_caller]
pub fn mend(shell: &Shell, report: &str, topic: &str) {
    let below = report.lines().skip_while(|line| !line.starts_with(topic)).nth(1);
    let command = below.and_then(|line| line.strip_prefix("  $ ")).expect(report);
    shell.run(&match command.strip_prefix("cargo xtask") {
        Some(ours) => format!(r#"{XTASK} {ours} --key-file "$KEY_FILE""#),
        None => format!(r#"{command} --private-key-path "$KEY_FILE""#),
    });
}

#[track_caller]
pub fn assert_says(report: &str, words: &str, healthy: bool) {
    assert!(report.contains(words) && report.ends_with("unhealthy") != healthy, "{report}");
}

#[test]
fn each_printed_command_mends_its_finding() {
    let shell = open(|_| ());
    let registry = deploy(&shell, "metadata-registry");
    let report = || registry_status(&shell, registry);

    assert_says(&report(), "not cached, so a call costs up to", true);
    mend(&shell, &report(), "Cache");
    assert!(!report().contains('$'), "{}", report());

    skip_days(&shell, 340);
    assert_says(&report(), "Time left   2", false);
    mend(&shell, &report(), "Time left");
    assert_says(&report(), "Time left   36", true);

    skip_days(&shell, 366);
    assert_says(&report(), "Activation  expired", false);
    mend(&shell, &report(), "Activation");
    assert_says(&report(), "Activation  active", true);
}

#[test]
fn it_names_the_contract_and_fails_on_another_than_the_expected() {
    let shell = open(|_| ());
    let wallet = deploy(&shell, "subaccount-wallet");
    assert_says(&status(&shell, &wallet.to_string()), "build of subaccount_wallet", true);
    assert_says(&registry_status(&shell, wallet), "does not match", false);
    let refusal = shell.fail(&xtask(&format!("status {}", Address::ZERO)));
    assert!(refusal.ends_with("has no code on this chain"), "{refusal}");
}

#[test]
fn it_reports_on_every_address_though_one_fails_and_also_as_json() {
    let shell = open(|_| ());
    let old = deploy(&shell, "subaccount-wallet");
    skip_days(&shell, 340);
    let new = deploy(&shell, "metadata-registry");
    let arguments = format!("status {} {old} {new} --contract metadata-registry", Address::ZERO);
    let refusal = shell.fail(&(xtask(&arguments) + " > text"));
    assert!(
        refusal.contains("2 of 3 programs") && refusal.contains(&format!("{old}: fewer than 30"))
    );
    assert_eq!(shell.run("grep -c ^Program text"), "2");

    shell.fail(&(xtask(&arguments) + " --json > json"));
    let report: Vec<Value> = serde_json::from_str(&shell.run("cat json")).unwrap();
    let column = |name: &str| Value::from_iter(report.iter().map(|entry| entry[name].clone()));
    assert_eq!(column("address"), json!([Address::ZERO, old, new]));
    assert_eq!(column("healthy"), json!([false, false, true]));
    assert_eq!(column("activation"), json!([null, "active", "active"]));
    assert_eq!(column("contract"), json!([null, null, "metadata_registry"]));
    assert_eq!(column("keepaliveValue"), json!([null, "120000000000000", null]));
    assert_eq!(report[1]["secondsLeft"].as_u64().unwrap().div_ceil(86_400), 25);
}

#[test]
fn it_advises_no_activation_that_the_chain_would_refuse() {
    let broken = Address::repeat_byte(0xBB);
    let shell = open(|chain| chain.set_code(broken, [0xEF, 0xF0, 0, 0, 0xFF]));
    let report = registry_status(&shell, broken);
    assert_says(&report, "a rehearsal of its activation fails", false);
    assert!(!report.contains("xtask activate"), "{report}");
}
