//! Transcripts that set up their own contracts.

use std::io;

use alloy_primitives::Address;
use devnet::{
    ArbOs, Chain,
    transcript::{Error, Scenario},
};
use serde_json::{Value, json};

use crate::programs::*;

const PROGRAM: Address = Address::repeat_byte(0xC0);

fn replay(lines: &[Value]) -> Result<Vec<u64>, Error> {
    let text = lines.iter().map(Value::to_string).collect::<Vec<_>>().join("\n");
    let read =
        |name: &str| (name == "a.wasm").then(|| wasm(LOG)).ok_or(io::ErrorKind::NotFound.into());
    let receipts = text.parse::<Scenario>()?.replay(&mut Chain::with_arbos(ArbOs::V51), read)?;
    Ok(receipts.iter().map(|receipt| receipt.gas).collect())
}

/// Installs the program, and calls it with these fields besides the required ones.
fn call_with(mut fields: Value) -> Result<Vec<u64>, Error> {
    let required = json!({ "from": ALICE, "to": PROGRAM, "data": "0x", "ok": true });
    fields.as_object_mut().unwrap().extend(required.as_object().unwrap().clone());
    let funds = json!({ "at": ALICE, "balance": "10" });
    replay(&[json!({ "at": PROGRAM, "install": "a.wasm" }), funds, fields.clone(), fields])
}

#[track_caller]
fn assert_fails(outcome: Result<Vec<u64>, Error>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn the_uncached_run_is_compared_and_then_dropped() {
    let gas = call_with(json!({})).unwrap()[0];
    let uncached = gas + 8_832 + devnet::shape(&wasm(LOG)).unwrap().i;
    // Four runs would spend more than the sender holds.
    call_with(json!({ "gas": gas, "uncachedGas": uncached, "value": "5" })).unwrap();
    call_with(json!({ "gasLimit": gas, "uncachedOk": false })).unwrap();
    assert_fails(call_with(json!({ "uncachedGas": gas })), "line 3, uncached: expected");
    assert_fails(call_with(json!({ "uncachedOut": "0x01" })), "uncached: expected output 0x01");
    assert_fails(call_with(json!({ "gasLimit": gas, "uncachedGas": gas })), "expected success");
}

#[test]
fn a_log_must_come_from_its_address() {
    let from = |address| json!({ "logs": [{ "address": address, "topics": [format!("0x{:064}", 1)], "data": "0x" }] });
    call_with(from(PROGRAM)).unwrap();
    assert_fails(call_with(from(ALICE)), "expected log 0 to have address");
}

#[test]
fn a_line_that_cannot_be_carried_out_is_named() {
    let send = json!({ "from": ALICE, "to": PROGRAM, "data": "0x", "ok": true });
    for (line, words) in [
        (json!({ "at": PROGRAM, "install": "b.wasm" }), "line 1: b.wasm: "),
        (json!({ "at": PROGRAM, "install": "a.wasm", "pages": 2 }), "`pages` to be 2, found 1"),
        (json!({ "at": PROGRAM }), "`at` needs one of"),
        (json!({ "at": PROGRAM, "code": "0x", "balance": "1" }), "unknown field `balance`"),
        (json!({ "from": ALICE, "data": "0x", "ok": true }), "missing field `to`"),
    ] {
        assert_fails(replay(&[line, send.clone()]), words);
    }
    assert_fails(call_with(json!({ "value": "6" })), "line 4: the transaction cannot be sent");
    assert_eq!(replay(&[json!({ "at": ALICE, "balance": "1" })]), Err(Error::Empty));
}
