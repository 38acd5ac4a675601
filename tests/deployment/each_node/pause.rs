//! `deploy` and `status` on a chain whose activations are paused.

use devnet::DEV_ACCOUNT;
use e2e::Shell;

use super::{
    open,
    status::{assert_says, mend, registry_status},
};
use crate::{blocks, deploy, skip_days, xtask};

fn pause(shell: &Shell) {
    shell.run(r#"cast rpc stylus_setActivationsPaused true --rpc-url "$RPC_URL""#);
}

#[test]
fn new_code_is_refused_before_anything_is_spent() {
    let shell = open(|chain| chain.set_activations_paused(true).unwrap());
    for contract in ["metadata-registry", "metadata-registry --dry-run", "subaccount-wallet"] {
        let refusal = shell.fail(&xtask(&format!("deploy {contract} --dev")));
        for words in ["activations are paused on this chain", "Active programs still run"] {
            assert!(refusal.contains(words), "{refusal}");
        }
    }
    assert_eq!(blocks(&shell), 0);
}

#[test]
fn code_only_prints_no_bare_address_and_takes_no_arguments() {
    let shell = open(|chain| chain.set_activations_paused(true).unwrap());
    let store = |arguments: &str| xtask(&format!("deploy keyring --code-only {arguments} --dev"));
    assert!(shell.fail(&store(&DEV_ACCOUNT.to_string())).contains("cannot be used with"));
    let planned = shell.run(&store("--dry-run"));
    assert_eq!(blocks(&shell), 0);

    let printed = shell.run(&store(""));
    let topics = printed.lines().map(|line| line[..12].trim());
    assert!(topics.eq(["Code hash", "Copy", "Commit", "Toolchain", "Rebuild"]), "{printed}");
    assert!(printed.contains("cargo xtask export keyring"), "{printed}");
    assert!(printed.lines().take(2).eq(planned.lines().take(2)), "{planned}");
    assert!(shell.run(&store("--json")).contains(r#""action":"none""#));
    assert_eq!(blocks(&shell), 1);
}

#[test]
fn active_code_is_deployed_again_after_a_notice() {
    let shell = open(|_| ());
    let first = deploy(&shell, &format!("keyring {DEV_ACCOUNT}"));
    pause(&shell);

    let output = shell.run(&xtask(&format!("deploy keyring {DEV_ACCOUNT} --dev 2>&1")));
    let (before, after) = output.split_once("Sending").expect(&output);
    assert!(before.contains("Activations are paused on this chain"), "{output}");
    let second = after.lines().nth(1).unwrap();
    assert_ne!(second, first.to_string());
    let lock =
        |keyring| shell.run(&format!(r#"cast call {keyring} 'adminLock()' --rpc-url "$RPC_URL""#));
    assert_eq!(lock(second), lock(&first.to_string()));
}

#[test]
fn a_keepalive_works_and_a_missed_one_is_final() {
    let shell = open(|_| ());
    let registry = deploy(&shell, "metadata-registry");
    let report = || registry_status(&shell, registry);
    assert!(!report().contains("paused"));
    pause(&shell);

    skip_days(&shell, 340);
    assert_says(&report(), "a missed keepalive is final", false);
    mend(&shell, &report(), "Time left");
    assert_says(&report(), "Time left   36", true);

    skip_days(&shell, 366);
    let expired = report();
    assert_says(&expired, "Activation  expired", false);
    assert!(!expired.contains('$') && !expired.contains("activate it"), "{expired}");

    let mined = blocks(&shell);
    let refusal = shell.fail(&xtask("deploy metadata-registry --dev"));
    assert!(refusal.contains(&format!("is at {registry} but is not active")), "{refusal}");
    assert_eq!(blocks(&shell), mined);
}
