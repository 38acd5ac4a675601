//! Foundry's `cast`.

use alloy_primitives::{Address, hex, keccak256};
use devnet::DEV_ACCOUNT;
use e2e::{Shell, wasm};
use serde_json::Value;

const CONTRACT: Address = Address::repeat_byte(0xC0);
const FRIEND: Address = Address::repeat_byte(0xF1);

fn shell_with(name: &str) -> Shell {
    Shell::open(|chain| chain.install_at(CONTRACT, &wasm(name)).unwrap())
}

#[test]
fn it_sends_calls_and_finds_the_log() {
    let shell = shell_with("delegation-registry");
    let check = format!(
        r#"cast call {CONTRACT} 'checkDelegateForAll(address,address)(bool)' {FRIEND} {DEV_ACCOUNT} \
             --rpc-url "$RPC_URL""#
    );
    for (value, kind) in [(true, ""), (false, "--legacy")] {
        let receipt = shell.run(&format!(
            r#"cast send {CONTRACT} 'delegateForAll(address,bool)' {FRIEND} {value} {kind} \
                 --json --private-key "$KEY" --rpc-url "$RPC_URL""#
        ));
        assert_eq!(serde_json::from_str::<Value>(&receipt).unwrap()["status"], "0x1");
        assert_eq!(shell.run(&check), value.to_string());
    }
    assert_eq!(shell.run(&format!("{check} --block 1")), "true");

    let logs = shell.run(
        r#"cast logs 'DelegateForAll(address,address,bool)' --from-block 0 --json --rpc-url "$RPC_URL""#,
    );
    assert_eq!(serde_json::from_str::<Vec<Value>>(&logs).unwrap().len(), 2);
}

#[test]
fn it_decodes_one_of_our_errors() {
    let shell = shell_with("keyring");
    let refusal = shell.fail(&format!(
        r#"cast call {CONTRACT} 'revokeKeyOf(bytes32,address)' {} {DEV_ACCOUNT} \
             --from {FRIEND} --rpc-url "$RPC_URL""#,
        keccak256("door")
    ));
    let data = refusal.split('"').find(|part| hex::check(part).is_ok()).expect(&refusal);
    let decoded = shell.run(&format!("cast decode-error {data} --sig 'Locked(address)'"));
    assert_eq!(decoded, FRIEND.to_string());
    assert_eq!(data[..10], shell.run("cast sig 'Locked(address)'"));
}
