//! Blocks, logs, earlier states and the clock.

use alloy_primitives::{B256, Bytes};
use alloy_rpc_types_eth::{Block, FeeHistory, Log, Transaction};
use serde_json::{Value, json};

use crate::client::{BASE_FEE, Client, NO_PARAMS, READER, RECORDER, word};

/// Block `n` records the word `n`.
fn three_blocks() -> Client {
    let client = Client::start();
    for number in 1..=3 {
        client.send(client.tx(RECORDER, word(number)));
    }
    client
}

#[test]
fn blocks_link_up_and_hash_to_their_contents() {
    let client = three_blocks();
    let latest: Block = client.ask("eth_getBlockByNumber", ("latest", true));
    assert_eq!(latest.header.inner.hash_slow(), latest.hash());
    let body = latest.clone().map_transactions(Transaction::into_inner);
    assert_eq!(body.calculate_transactions_root(), Some(latest.header.transactions_root));

    let parent: Block = client.ask("eth_getBlockByHash", (latest.header.parent_hash, false));
    assert_eq!((parent.header.number, parent.transactions.as_hashes().unwrap().len()), (2, 1));
    assert_eq!(client.ask::<Option<Block>>("eth_getBlockByNumber", ("0x4", false)), None);
    assert_eq!(client.ask::<Value>("eth_getTransactionReceipt", [word(1)]), Value::Null);
}

#[test]
fn logs_are_filtered_by_block_address_and_topic() {
    let client = three_blocks();
    let blocks = |filter: Value| -> Vec<u64> {
        let logs: Vec<Log> = client.ask("eth_getLogs", [filter]);
        logs.iter().map(|log| log.block_number.unwrap()).collect()
    };
    assert_eq!(blocks(json!({})), [3]);
    assert_eq!(blocks(json!({ "fromBlock": "earliest", "address": RECORDER })), [1, 2, 3]);
    assert_eq!(blocks(json!({ "fromBlock": "0x1", "toBlock": "0x2" })), [1, 2]);
    assert_eq!(blocks(json!({ "fromBlock": "0x0", "topics": [[word(1), word(3)]] })), [1, 3]);
    assert_eq!(blocks(json!({ "fromBlock": "0x0", "address": READER })), [0; 0]);

    let second: Block = client.ask("eth_getBlockByNumber", ("0x2", false));
    assert_eq!(blocks(json!({ "blockHash": second.hash() })), [2]);
    let backwards = json!({ "fromBlock": "0x2", "toBlock": "0x1" });
    client.refuses("eth_getLogs", [backwards], -32000, "invalid block range params");
    let pending = json!({ "toBlock": "pending" });
    client.refuses("eth_getLogs", [pending], -32000, "pending logs are not supported");
}

#[test]
fn the_latest_128_blocks_keep_their_state() {
    let client = three_blocks();
    let at = |block| (RECORDER, "0x0", block);
    client.refuses("eth_getStorageAt", at("0x4"), -32000, "header not found");
    for _ in 0..126 {
        client.ask::<()>("evm_mine", NO_PARAMS);
    }
    assert_eq!(client.ask::<B256>("eth_getStorageAt", at("0x2")), word(2));
    client.refuses("eth_getStorageAt", at("0x1"), -32000, "missing trie node");
}

#[test]
fn fee_history_stops_at_the_first_block() {
    let history: FeeHistory = three_blocks().ask("eth_feeHistory", (10, "0x1", [20.0, 80.0]));
    assert_eq!((history.oldest_block, history.gas_used_ratio.len()), (0, 2));
    assert_eq!(history.base_fee_per_gas, [BASE_FEE; 3]);
    assert_eq!(history.reward.unwrap(), [[0, 0], [0, 0]]);
}

#[test]
fn development_methods_move_the_clock_and_edit_accounts() {
    let client = Client::start();
    let time = || client.ask::<Block>("eth_getBlockByNumber", ("latest", false)).header.timestamp;
    let before = time();
    client.ask::<u64>("evm_increaseTime", [1_000_000]);
    assert!((1_000_000..1_001_000).contains(&(time() - before)));

    client.ask::<()>("anvil_setCode", (READER, "0x475f5260205ff3"));
    client.ask::<()>("anvil_setBalance", (READER, "0x5"));
    assert_eq!(client.ask::<Bytes>("eth_call", [json!({ "to": READER })]), word(5).to_vec());
}

#[test]
fn skipped_blocks_are_empty_and_leave_the_earlier_ones_their_logs_but_no_state() {
    let client = three_blocks();
    let snapshot: Value = client.ask("evm_snapshot", NO_PARAMS);
    client.ask::<Value>("stylus_skipBlocks", ["0x1000000"]);
    client.send(client.tx(RECORDER, word(4)));

    let logs: Vec<Log> = client.ask("eth_getLogs", [json!({ "fromBlock": "0x2" })]);
    let numbers = Vec::from_iter(logs.iter().map(|log| log.block_number.unwrap()));
    assert_eq!(numbers, [2, 3, 0x100_0004]);
    let [skipped, last] = ["0x1000002", "0x1000003"]
        .map(|it| client.ask::<Block>("eth_getBlockByNumber", (it, false)));
    assert_eq!((skipped.transactions.len(), skipped.hash()), (0, last.header.parent_hash));
    client.refuses("eth_getCode", (RECORDER, "0x3"), -32000, "missing trie node");

    client.ask::<bool>("evm_revert", [snapshot]);
    assert_eq!(client.ask::<String>("eth_blockNumber", NO_PARAMS), "0x3");
}
