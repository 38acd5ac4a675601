//! `cargo xtask deploy`

use alloy_primitives::{Address, U256};
use devnet::{DEV_ACCOUNT, arbos::STYLUS_DEPLOYER};
use e2e::Shell;
use serde_json::Value;

use super::{LIKE, open};
use crate::{blocks, deploy, skip_days, xtask};

fn report(shell: &Shell, arguments: &str) -> Value {
    serde_json::from_str(&shell.run(&xtask(&format!("deploy {arguments} --dev --json")))).unwrap()
}

fn call(shell: &Shell, contract: Address, call: &str) -> String {
    shell.run(&format!(r#"cast call {contract} {call} --rpc-url "$RPC_URL""#))
}

#[test]
fn each_contract_is_ready_after_one_transaction() {
    let shell = open(|_| ());
    let registry = deploy(&shell, "metadata-registry");
    let provider = deploy(&shell, &format!("authorisation-provider {registry}"));
    let stored = shell.run(&format!(r#"cast storage {provider} 0 --rpc-url "$RPC_URL""#));
    assert_eq!(stored, registry.into_word().to_string());

    let token = deploy(&shell, &format!("dauth_token {DEV_ACCOUNT} 2ether 'Gold, fine' GLD"));
    assert_eq!(call(&shell, token, "'name()(string)'"), r#""Gold, fine""#);
    let balance = call(&shell, token, &format!("'balanceOf(address)(uint256)' {DEV_ACCOUNT}"));
    assert!(balance.starts_with("2000000000000000000 "), "{balance}");

    let keyring = deploy(&shell, &format!("keyring {DEV_ACCOUNT}"));
    let lock = call(&shell, keyring, "'adminLock()'");
    let unlockable = format!("'unlockable(bytes32,address)(bool)' {lock} {DEV_ACCOUNT}");
    assert_eq!(call(&shell, keyring, &unlockable), "true");

    for name in ["delegation-registry", "subaccount-wallet"] {
        let contract = deploy(&shell, name);
        assert_eq!(call(&shell, contract, "'supportsInterface(bytes4)(bool)' 0x01ffc9a7"), "true");
    }
    assert_eq!(blocks(&shell), 6);
}

#[test]
fn no_one_can_run_the_constructor_again() {
    let shell = open(|_| ());
    let keyring = deploy(&shell, &format!("keyring {DEV_ACCOUNT}"));
    let data = format!("$(cast sig 'stylus_constructor()'){:0>64}", "f1".repeat(20));
    let refusal = shell.fail(&format!(r#"cast call {keyring} --data {data} --rpc-url "$RPC_URL""#));
    assert!(refusal.contains("execution reverted"), "{refusal}");
}

#[test]
fn only_a_registry_keeps_its_address_across_chains_and_runs() {
    let here = open(|_| ());
    let there = open(|chain| chain.set_chain_id(421_614));
    for name in ["delegation-registry", "metadata-registry"] {
        let (first, again) = (report(&here, name), report(&here, name));
        let elsewhere = report(&there, &format!("{name} --chain-id 421_614"));
        assert_eq!([&again["address"], &elsewhere["address"]], [&first["address"]; 2]);
        assert_eq!([&first["action"], &again["action"]], ["deploy", "none"]);
    }
    assert_eq!(blocks(&here), 2);
    assert_ne!(deploy(&here, "subaccount-wallet"), deploy(&here, "subaccount-wallet"));
}

#[test]
fn an_abi_that_omits_the_constructor_neither_skips_it_nor_moves_a_registry() {
    let shell = open(|_| ());
    shell.run("echo '[]' > bare.json");
    let registry = deploy(&shell, "metadata-registry --abi bare.json");
    assert_eq!(deploy(&shell, "metadata-registry"), registry);
    for contract in ["keyring", "starter-token"] {
        let refusal = shell.fail(&xtask(&format!("deploy {contract} --abi bare.json --dev")));
        assert!(refusal.contains("constructor(address ") && refusal.contains("got 0"), "{refusal}");
    }
    deploy(&shell, &format!("starter-token {DEV_ACCOUNT} 5 --abi bare.json"));
}

#[test]
fn an_expired_registry_is_reactivated() {
    let shell = open(|_| ());
    let registry = deploy(&shell, "metadata-registry");
    let provider = format!("'provider(address)(address)' {DEV_ACCOUNT}");
    skip_days(&shell, 366);
    shell.fail(&format!(r#"cast call {registry} {provider} --rpc-url "$RPC_URL""#));

    let report = report(&shell, "metadata-registry");
    assert_eq!(report["address"].as_str().unwrap().parse(), Ok(registry));
    assert_eq!(report["action"], "reactivate");
    assert_eq!(call(&shell, registry, &provider), Address::ZERO.to_string());
}

#[test]
fn a_dry_run_sends_nothing() {
    let shell = open(|_| ());
    let report = report(&shell, "metadata-registry --dry-run");
    assert!(report["action"] == "deploy" && report["transaction"].is_null(), "{report}");
    assert_eq!(blocks(&shell), 0);
}

#[test]
fn it_says_what_it_could_not_rehearse_and_names_only_a_currency_that_it_knows() {
    for (chain_id, currency) in
        [(42_161, " ETH, in 1"), (660_279, " of the chain's own currency, in 1")]
    {
        let shell = open(|chain| chain.set_chain_id(chain_id));
        let line =
            xtask(&format!("deploy metadata-registry --chain-id {chain_id} --dev --dry-run"));
        let said = shell.run(&format!("{line} 2>&1"));
        assert!(said.contains(currency), "{said}");
        assert_eq!(said.contains("will not simulate an activation"), LIKE.is_some(), "{said}");
    }
}

#[test]
fn a_run_that_dies_after_sending_is_finished_by_the_next() {
    let shell = open(|_| ());
    let keyring = |admin: Address| format!("keyring {admin}");
    // Its reader is gone, so it dies when it prints the address.
    let line = xtask(&format!("deploy {} --dev", keyring(DEV_ACCOUNT)));
    let said = shell.run(&format!("{{ {line} | true; }} 2>&1"));
    assert!(said.contains("Sending") && blocks(&shell) == 1, "{said}");

    // Neither another deployment nor a dry run takes its place.
    let other = deploy(&shell, &keyring(Address::repeat_byte(0xF1)));
    let found = report(&shell, &format!("{} --dry-run", keyring(DEV_ACCOUNT)));
    let finished = report(&shell, &keyring(DEV_ACCOUNT));
    assert!(said.contains(finished["transaction"].as_str().unwrap()), "{finished}");
    assert_eq!((&found["address"], blocks(&shell)), (&finished["address"], 2));

    let first: Address = finished["address"].as_str().unwrap().parse().unwrap();
    assert!(first != other && first != deploy(&shell, &keyring(DEV_ACCOUNT)));
}

#[test]
fn arbitrums_own_deployer_is_installed_on_request_and_gives_the_same_addresses() {
    let bare = open(|chain| {
        chain.set_code(STYLUS_DEPLOYER, []);
        chain.set_nonce(STYLUS_DEPLOYER, 0);
    });
    let registry = deploy(&bare, "metadata-registry --install-deployer");
    assert_eq!(registry, deploy(&open(|_| ()), "metadata-registry"));
    deploy(&bare, &format!("authorisation-provider {registry} --install-deployer"));
    let refusal = bare.fail(&xtask(&format!("deploy authorisation-provider {DEV_ACCOUNT} --dev")));
    assert!(refusal.contains("InvalidRegistry(0x3f1E") && blocks(&bare) == 3, "{refusal}");
}

#[test]
fn each_check_refuses_before_anything_is_sent() {
    let usual = open(|_| ());
    let poor = open(|chain| chain.set_balance(DEV_ACCOUNT, U256::ONE));
    let bare = open(|chain| chain.set_code(STYLUS_DEPLOYER, []));
    let live = open(|chain| chain.set_chain_id(42_161));
    for (shell, arguments, words) in [
        (&usual, "registry", "NAME must be one of"),
        (&usual, "treasury", "constructor(address owner, address token), and got 0"),
        (&usual, "keyring", "constructor(address admin), and got 0"),
        (&usual, "keyring 0x12", "argument 1 (address admin) is not an address"),
        (&usual, &format!("authorisation-provider {DEV_ACCOUNT}"), "InvalidRegistry(0x3f1E"),
        (&usual, "metadata-registry --chain-id 42161", "serves chain 412346"),
        (&poor, "metadata-registry", "needs at least"),
        (&bare, "metadata-registry", "--install-deployer"),
        (&live, "metadata-registry", "everyone knows the development key"),
    ] {
        let refusal = shell.fail(&xtask(&format!("deploy {arguments} --dev")));
        assert!(refusal.contains(words), "{refusal}");
        assert_eq!(blocks(shell), 0);
    }
}
