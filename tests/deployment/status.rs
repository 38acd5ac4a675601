//! `cargo xtask status`, and the commands that it prints.

use alloy_primitives::Address;
use e2e::Shell;

use crate::{deploy, skip_days, xtask};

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
    let is_cast = command.starts_with("cast");
    let key = if is_cast { r#"--private-key "$KEY""# } else { r#"--private-key-path "$KEY_FILE""# };
    shell.run(&format!("{command} {key}"));
}

#[track_caller]
pub fn assert_says(report: &str, words: &str, healthy: bool) {
    assert!(report.contains(words) && report.ends_with("unhealthy") != healthy, "{report}");
}

#[test]
fn each_printed_command_mends_its_finding() {
    let shell = Shell::open(|_| ());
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
    let shell = Shell::open(|_| ());
    let wallet = deploy(&shell, "subaccount-wallet");
    assert_says(&status(&shell, &wallet.to_string()), "build of subaccount_wallet", true);
    assert_says(&registry_status(&shell, wallet), "does not match", false);
    let refusal = shell.fail(&xtask(&format!("status {}", Address::ZERO)));
    assert!(refusal.ends_with("has no code on this chain"), "{refusal}");
}

#[test]
fn it_advises_no_activation_that_the_chain_would_refuse() {
    let broken = Address::repeat_byte(0xBB);
    let shell = Shell::open(|chain| chain.set_code(broken, [0xEF, 0xF0, 0, 0, 0xFF]));
    let report = registry_status(&shell, broken);
    assert_says(&report, "a rehearsal of its activation fails", false);
    assert!(!report.contains("cargo stylus activate"), "{report}");
}
