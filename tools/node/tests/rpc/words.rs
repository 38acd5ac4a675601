//! The exact words of each failure, as Nitro has them.

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{Panic, SolCall, SolError};
use devnet::{
    Activation, PROGRAM_LIFETIME,
    arbos::{
        ARB_WASM,
        ArbWasm::{activateProgramCall, programTimeLeftCall},
    },
};
use serde_json::json;

use crate::client::{Client, READER, REVERTER, program_code};

const PROGRAM: Address = Address::repeat_byte(0xC0);
/// A whole hour.
const NOW: u64 = 3_600_000_000;

#[test]
fn a_program_that_does_not_answer_fails_with_a_text_and_no_data() {
    let record =
        |version, age| Some(Activation { version, activated_at: NOW - age, cached: false });
    for (record, words) in [
        (None, "error ProgramNotActivated()"),
        (record(2, 0), "error ProgramNeedsUpgrade(2, 3)"),
        (record(3, PROGRAM_LIFETIME + 3_600), "error ProgramExpired(31539600)"),
    ] {
        let client = Client::like(None, |chain| {
            chain.set_code(PROGRAM, program_code());
            record.inspect(|record| chain.set_activation(PROGRAM, *record));
        });
        client.ask::<()>("evm_setNextBlockTimestamp", [NOW]);
        for method in ["eth_call", "eth_estimateGas"] {
            let error = client.error(method, [json!({ "to": PROGRAM })]);
            assert_eq!(error, json!({ "code": -32000, "message": words }));
        }
        let data = Bytes::from(programTimeLeftCall { program: PROGRAM }.abi_encode());
        let asked = [json!({ "to": ARB_WASM, "data": data })];
        assert_ne!(
            client.refuses("eth_call", asked, 3, &format!("execution reverted: {words}")),
            "0x"
        );
    }
}

#[test]
fn a_refused_module_is_no_revert() {
    let client = Client::like(None, |chain| chain.set_code(PROGRAM, [0xEF, 0xF0, 0, 0, 0x06]));
    let data = Bytes::from(activateProgramCall { program: PROGRAM }.abi_encode());
    let call = [json!({ "to": ARB_WASM, "data": data })];
    assert!(client.refuses("eth_call", call, -32000, "program activation failed: ").is_null());
}

#[test]
fn each_halt_of_the_evm_has_its_words() {
    let client = Client::start();
    for (code, words) in [
        ("0x01", "stack underflow (0 <=> 2)"),
        ("0x5f01", "stack underflow (1 <=> 2)"),
        ("0x5b5f5f56", "stack limit reached 1024 (1023)"),
        ("0x600556", "invalid jump destination"),
        ("0xfe", "invalid opcode: INVALID"),
        ("0x5f0c", "invalid opcode: opcode 0xc not defined"),
        ("0x60015f5f3e", "return data out of bounds"),
    ] {
        let overrides = json!({ READER.to_string(): { "code": code } });
        let error = client.error("eth_call", (json!({ "to": READER }), "latest", overrides));
        assert_eq!(error, json!({ "code": -32000, "message": words }));
    }
}

#[test]
fn a_panic_is_named() {
    let client = Client::start();
    for (code, words) in [(0x12, "division or modulo by zero"), (0x99, "unknown panic code: 0x99")]
    {
        let data = Bytes::from(Panic { code: U256::from(code) }.abi_encode());
        let error = client.error("eth_call", [json!({ "to": REVERTER, "data": data })]);
        assert_eq!(error["message"], format!("execution reverted: {words}"));
    }
}

#[test]
fn an_estimate_and_a_call_word_a_shortage_differently() {
    let client = Client::start();
    let endless = [json!({ "data": "0x5b5f56", "gas": "0x20000" })];
    assert_eq!(client.error("eth_call", &endless)["message"], "out of gas");
    let words = "gas required exceeds allowance (131072)";
    assert_eq!(client.error("eth_estimateGas", &endless)["message"], words);

    let unfunded = [json!({ "to": READER, "value": "0x1" })];
    let lack = format!(
        "insufficient funds for gas * price + value: address {} have 0 want 1",
        Address::ZERO
    );
    let words = format!("err: {lack} (supplied gas 32000000)");
    assert_eq!(client.error("eth_call", &unfunded)["message"], words);
    let words = format!("failed with 32000000 gas: {lack}");
    assert_eq!(client.error("eth_estimateGas", &unfunded)["message"], words);
}
