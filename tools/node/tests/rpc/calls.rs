//! Calls, overrides and estimates.

use alloy_consensus::TxEip1559;
use alloy_primitives::{Bytes, U64};
use alloy_sol_types::{Revert, SolError};
use devnet::DEV_ACCOUNT;
use serde_json::{Value, json};

use crate::client::{Client, READER, RECORDER, REVERTER, word};

#[test]
fn overrides_last_for_one_call() {
    let client = Client::start();
    let read = |account: Value| -> Bytes {
        let overrides = json!({ READER.to_string(): account });
        client.ask("eth_call", (json!({ "to": READER }), "latest", overrides))
    };
    let slot_one = json!({ word(1).to_string(): word(9) });
    assert_eq!(read(json!({ "stateDiff": slot_one })), [word(7), word(9)].concat());
    assert_eq!(read(json!({ "state": slot_one })), [word(0), word(9)].concat());
    // Returns its own balance.
    assert_eq!(read(json!({ "code": "0x475f5260205ff3", "balance": "0x5" })), word(5).to_vec());
    assert_eq!(read(json!({})), [word(7), word(0)].concat());
}

#[test]
fn a_revert_carries_its_data() {
    let client = Client::start();
    let data = Bytes::from(Revert::from("no").abi_encode());
    for method in ["eth_call", "eth_estimateGas"] {
        let call = json!({ "to": REVERTER, "data": data });
        assert_eq!(client.refuses(method, [call], 3, "execution reverted: no"), json!(data));
    }
}

#[test]
fn an_estimate_is_the_least_gas_that_works() {
    let client = Client::start();
    client.send(client.tx(RECORDER, word(1)));
    // Clearing the slot earns a refund, so the gas used would be too little.
    let call = json!({ "from": DEV_ACCOUNT, "to": RECORDER, "input": word(0) });
    let estimate: u64 = client.ask::<U64>("eth_estimateGas", [call]).to();

    let clear = |gas_limit| client.send(TxEip1559 { gas_limit, ..client.tx(RECORDER, word(0)) });
    assert!(!clear(estimate - 1).status());
    let receipt = clear(estimate);
    assert!(receipt.status() && receipt.gas_used < estimate);
}

#[test]
fn a_call_that_cannot_run_says_why() {
    let client = Client::start();
    let refuses = |call: Value, code, words| client.refuses("eth_call", [call], code, words);
    refuses(json!({ "to": READER, "value": "0x1" }), -32000, "insufficient funds");
    refuses(json!({ "to": READER, "chainId": "0x1" }), -32000, "chainId does not match");
    refuses(json!({ "to": READER, "data": "0x01", "input": "0x02" }), -32602, "both");
    // Jumps to itself for ever.
    refuses(json!({ "data": "0x5b5f56", "gas": "0x20000" }), -32000, "out of gas");
}

#[test]
fn an_override_that_would_be_ignored_is_refused() {
    let client = Client::start();
    let call = json!({ "to": READER });
    let both = json!({ READER.to_string(): { "state": {}, "stateDiff": {} } });
    client.refuses("eth_call", (&call, "latest", both), -32602, "both state and stateDiff");
    let block = json!({ "time": "0x1" });
    client.refuses("eth_call", (&call, "latest", json!({}), block), -32602, "too many");
}

#[test]
fn an_uncached_program_is_estimated_and_charged_in_full_in_every_block() {
    let wasm = wat::parse_str(
        r#"(module (memory (export "memory") 1 1)
             (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
    );
    let mut chain = node::genesis().unwrap();
    let program = chain.install(&wasm.unwrap()).unwrap();
    chain.set_cached(program, false).unwrap();
    let client = Client(node::Node::start(chain, 0).unwrap());
    let first = client.send(client.tx(program, [])).gas_used;
    let estimate: alloy_primitives::U64 = client.ask("eth_estimateGas", [json!({ "to": program })]);
    assert_eq!([estimate.to(), client.send(client.tx(program, [])).gas_used], [first; 2]);
}
