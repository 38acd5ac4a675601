//! Requests that the node does not serve.

use node::{Node, StartError};
use serde_json::{Value, json};

use crate::client::{Client, NO_PARAMS, READER, request};

#[test]
fn unknown_methods_and_malformed_requests_get_standard_errors() {
    let client = Client::start();
    client.refuses("debug_traceCall", NO_PARAMS, -32601, "debug_traceCall does not exist/is not");
    client.refuses("eth_getBalance", ["0x12"], -32602, "invalid params");
    client.refuses("eth_getBalance", NO_PARAMS, -32602, "invalid params");
    client.refuses("eth_getBalance", json!({ "address": READER }), -32602, "Invalid params");
    assert_eq!(client.post("{")["error"]["code"], -32700);
    let without_params = r#"{"jsonrpc": "2.0", "id": 1, "method": "eth_chainId"}"#;
    assert_eq!(client.post(without_params)["result"], "0x64aba");
}

#[test]
fn a_request_may_have_one_mebibyte() {
    let client = Client::start();
    let padded = |size: usize| {
        let body = request("eth_syncing", NO_PARAMS).to_string();
        client.post(&(body.clone() + &" ".repeat(size - body.len())))
    };
    assert_eq!(padded(1 << 20)["result"], false);
    // The second is more than the socket's buffers hold.
    for size in [(1 << 20) + 1, 32 << 20] {
        assert_eq!(padded(size)["error"]["message"], "Request is too big");
    }
}

#[test]
fn a_batch_may_have_100_requests() {
    let client = Client::start();
    let batch =
        |size| client.post(&Value::from(vec![request("eth_syncing", NO_PARAMS); size]).to_string());
    assert_eq!(batch(100).as_array().unwrap().len(), 100);
    assert_eq!(batch(101)["error"]["message"], "The batch request was too large");
}

#[test]
fn it_listens_on_loopback_and_a_taken_port_is_an_error() {
    let first = Client::start();
    let port = first.0.url().strip_prefix("http://127.0.0.1:").unwrap().parse().unwrap();
    let second = Node::start(devnet::Chain::new(), port);
    assert!(matches!(second, Err(StartError::Listen { .. })));
}
