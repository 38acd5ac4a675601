//! Mining, the clock and snapshots.

use alloy_primitives::{B256, Bytes, U64, U256};
use alloy_rpc_types_eth::Block;
use devnet::{DEV_ACCOUNT, arbos::STYLUS_DEPLOYER};
use serde_json::{Value, json};

use crate::client::{Client, NO_PARAMS, READER, RECORDER, word};

const LATER: u64 = 4_000_000_000;

/// The number and the timestamp.
fn latest(client: &Client) -> (u64, u64) {
    let block: Block = client.ask("eth_getBlockByNumber", ("latest", false));
    (block.header.number, block.header.timestamp)
}

#[test]
fn blocks_are_mined_at_the_times_asked_for() {
    let client = Client::start();
    client.ask::<()>("evm_mine", [LATER]);
    assert_eq!(latest(&client), (1, LATER));
    client.ask::<()>("evm_mine", [json!({ "timestamp": U64::from(LATER + 500) })]);
    assert_eq!(latest(&client), (2, LATER + 500));
    client.ask::<()>("evm_setNextBlockTimestamp", [LATER + 1_000]);
    client.ask::<()>("hardhat_mine", ["0x3", "0x3c"]);
    assert_eq!(latest(&client), (5, LATER + 1_120));
    client.ask::<()>("anvil_mine", NO_PARAMS);
    assert!(matches!(latest(&client), (6, time) if (1_120..1_500).contains(&(time - LATER))));
}

#[test]
fn the_next_timestamp_holds_for_calls_and_outlasts_a_refused_transaction() {
    let client = Client::start();
    client.ask::<()>("anvil_setNextBlockTimestamp", [LATER]);
    let timestamp = json!({ "data": "0x425f5260205ff3" });
    assert_eq!(
        U256::from_be_slice(&client.ask::<Bytes>("eth_call", [timestamp])),
        U256::from(LATER)
    );
    let mut early = client.tx(RECORDER, word(1));
    early.nonce += 1;
    client.refuses("eth_sendRawTransaction", [crate::client::signed(early)], -32000, "nonce");
    client.send(client.tx(RECORDER, word(1)));
    assert_eq!(latest(&client), (1, LATER));
}

#[test]
fn the_time_is_set_in_seconds_or_milliseconds() {
    for time in [LATER, LATER * 1_000] {
        let client = Client::start();
        client.ask::<u64>("evm_setTime", [time]);
        client.ask::<()>("evm_mine", NO_PARAMS);
        assert!((LATER..LATER + 400).contains(&latest(&client).1));
    }
}

#[test]
fn a_time_or_a_count_that_makes_no_sense_changes_nothing() {
    let client = Client::start();
    for method in ["evm_mine", "evm_setNextBlockTimestamp", "evm_setTime"] {
        client.refuses(method, [1], -32602, "lower than the latest");
        client.refuses(method, [u64::MAX], -32602, "milliseconds");
        client.refuses(method, [-1], -32602, "invalid params");
    }
    client.refuses("evm_mine", [json!({ "time": LATER })], -32602, "expected a timestamp");
    client.refuses("evm_mine", [json!({ "timestamp": LATER, "blocks": 10_001 })], -32602, "10000");
    client.ask::<()>("evm_mine", NO_PARAMS);
    assert!(matches!(latest(&client), (1, time) if time < LATER));
}

#[test]
fn a_revert_restores_the_state_the_blocks_and_the_clock_once() {
    // The second is more blocks than keep their state.
    for blocks in [1, 200] {
        let client = Client::start();
        client.send(client.tx(RECORDER, word(1)));
        let first: Value = client.ask("evm_snapshot", NO_PARAMS);
        let undone = client.send(client.tx(RECORDER, word(2))).transaction_hash;
        let second: Value = client.ask("anvil_snapshot", NO_PARAMS);
        client.ask::<()>("evm_mine", [json!({ "timestamp": LATER, "blocks": blocks })]);

        assert!(client.ask::<bool>("evm_revert", [&first]));
        assert_eq!(client.ask::<B256>("eth_getStorageAt", (RECORDER, "0x0")), word(1));
        assert_eq!(client.ask::<Value>("eth_getTransactionReceipt", [undone]), Value::Null);
        client.ask::<Value>("evm_snapshot", NO_PARAMS);
        assert!(![first, second].iter().any(|id| client.ask("anvil_revert", [id])));
        assert_eq!(client.send(client.tx(RECORDER, word(2))).transaction_hash, undone);
        assert!(matches!(latest(&client), (2, time) if time < LATER));
    }
}

#[test]
fn snapshots_are_bounded() {
    let client = Client::start();
    let taken: Vec<Value> = (0..256).map(|_| client.ask("evm_snapshot", NO_PARAMS)).collect();
    client.refuses("evm_snapshot", NO_PARAMS, -32000, "256 snapshots");
    assert!(client.ask::<bool>("evm_revert", [&taken[255]]));
    client.ask::<Value>("evm_snapshot", NO_PARAMS);
}

#[test]
fn accounts_are_edited_under_hardhats_names() {
    let client = Client::start();
    client.ask::<()>("hardhat_setNonce", (DEV_ACCOUNT, "0x9"));
    client.ask::<bool>("hardhat_setStorageAt", (READER, "0x1", word(3)));
    client.ask::<()>("hardhat_setBalance", (READER, "0x5"));
    client.ask::<()>("hardhat_setCode", (STYLUS_DEPLOYER, "0x00"));
    assert_eq!(client.ask::<String>("eth_getTransactionCount", [DEV_ACCOUNT]), "0x9");
    assert_eq!(client.ask::<B256>("eth_getStorageAt", (READER, "0x1")), word(3));
    assert_eq!(client.ask::<String>("eth_getBalance", [READER]), "0x5");
    assert_eq!(client.ask::<String>("eth_getCode", [STYLUS_DEPLOYER]), "0x00");
}

#[test]
fn automatic_mining_can_be_asked_for_and_not_switched_off() {
    let client = Client::start();
    client.ask::<()>("evm_setAutomine", [true]);
    client.refuses("anvil_setAutomine", [false], -32602, "no pool");
}
