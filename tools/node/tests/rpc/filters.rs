//! Filters that a client polls.

use alloy_primitives::B256;
use alloy_rpc_types_eth::Log;
use serde_json::{Value, json};

use crate::client::{Client, NO_PARAMS, READER, RECORDER, word};

fn record(client: &Client, values: &[u8]) {
    for &value in values {
        client.send(client.tx(RECORDER, word(value)));
    }
}

fn recorded(client: &Client, method: &str, id: &Value) -> Vec<u8> {
    client.ask::<Vec<Log>>(method, [id]).iter().map(|log| log.topics()[0][31]).collect()
}

#[test]
fn a_log_filter_gives_each_new_match_once() {
    let client = Client::start();
    record(&client, &[1]);
    let filters = [
        (json!({ "address": [RECORDER], "toBlock": "latest" }), &[2, 3, 4][..]),
        (json!({ "fromBlock": "0x0", "topics": [[word(1), word(3)]] }), &[3]),
        (json!({ "fromBlock": "0x3", "toBlock": "0x3" }), &[3]),
        (json!({ "address": READER }), &[]),
    ]
    .map(|(filter, expected)| (client.ask::<Value>("eth_newFilter", [filter]), expected));
    record(&client, &[2, 3, 4]);
    for (id, expected) in &filters {
        assert_eq!(recorded(&client, "eth_getFilterChanges", id), *expected);
        assert_eq!(client.ask::<Value>("eth_getFilterChanges", [id]), json!([]));
    }
    assert_eq!(recorded(&client, "eth_getFilterLogs", &filters[1].0), [1, 3]);
}

#[test]
fn blocks_and_transactions_are_reported_by_their_hashes() {
    let client = Client::start();
    let ids = ["eth_newBlockFilter", "eth_newPendingTransactionFilter"]
        .map(|method| client.ask::<Value>(method, NO_PARAMS));
    let receipt = client.send(client.tx(RECORDER, word(1)));
    let found = ids.map(|id| client.ask::<Vec<B256>>("eth_getFilterChanges", [id]));
    assert_eq!(found, [[receipt.block_hash.unwrap()], [receipt.transaction_hash]]);
}

#[test]
fn a_filter_misses_nothing_that_is_mined_after_a_revert() {
    let client = Client::start();
    let snapshot: Value = client.ask("evm_snapshot", NO_PARAMS);
    let id = client.ask("eth_newFilter", [json!({})]);
    record(&client, &[1, 2]);
    assert_eq!(recorded(&client, "eth_getFilterChanges", &id), [1, 2]);
    client.ask::<bool>("evm_revert", [snapshot]);
    record(&client, &[3, 4, 5]);
    assert_eq!(recorded(&client, "eth_getFilterChanges", &id), [3, 4, 5]);
}

#[test]
fn filters_are_bounded_and_can_be_uninstalled() {
    let client = Client::start();
    let ids: Vec<Value> = (0..1024).map(|_| client.ask("eth_newBlockFilter", NO_PARAMS)).collect();
    client.refuses("eth_newBlockFilter", NO_PARAMS, -32000, "1024 filters");
    assert_eq!(
        [(); 2].map(|()| client.ask::<bool>("eth_uninstallFilter", [&ids[0]])),
        [true, false]
    );
    client.refuses("eth_getFilterChanges", [&ids[0]], -32000, "filter not found");
    assert!(!ids.contains(&client.ask("eth_newBlockFilter", NO_PARAMS)));
}
