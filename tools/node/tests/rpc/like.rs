//! A node that is like a live chain's endpoint.

use alloy_primitives::{Address, B256, Bytes, U64, U256, hex};
use alloy_rpc_types_eth::{Block, FeeHistory, Log};
use alloy_sol_types::{SolCall, sol};
use devnet::{
    DEV_ACCOUNT,
    arbos::{ARB_WASM, ArbWasm::activateProgramCall, DATA_FEE, STYLUS_DEPLOYER},
};
use node::{Like, MULTICALL3};
use serde_json::{Value, json};

use crate::{
    client::{Client, NO_PARAMS, READER, RECORDER, REVERTER, program_code, request, word},
    deployers::plain,
};

const FIRST: u64 = 523_000_000;
const PROGRAM: Address = Address::repeat_byte(0xC0);

sol! {
    function aggregate3((address, bool, bytes)[] calls) returns ((bool, bytes)[]);
    function getBlockNumber() returns (uint256);
}

fn range(span: u64) -> Value {
    json!({ "fromBlock": U64::from(FIRST + 1 - span), "toBlock": U64::from(FIRST) })
}

fn with(mut filter: Value, field: &str, value: Value) -> [Value; 1] {
    filter[field] = value;
    [filter]
}

fn call(to: Address, call: &impl SolCall) -> Value {
    json!({ "to": to, "data": Bytes::from(call.abi_encode()) })
}

#[test]
fn the_public_endpoint_simulates_no_activation_and_mines_one() {
    let activate = activateProgramCall { program: PROGRAM };
    let paid =
        |call| with(with(call, "value", json!(DATA_FEE))[0].take(), "from", json!(DEV_ACCOUNT));
    let start = |like| Client::like(like, |chain| chain.set_code(PROGRAM, program_code()));
    let (public, free) = (start(Some(Like::Public)), start(Some(Like::FreeTier)));
    for method in ["eth_call", "eth_estimateGas"] {
        let (direct, indirect) =
            (paid(call(ARB_WASM, &activate)), paid(call(STYLUS_DEPLOYER, &plain())));
        let words = "stylus activations not allowed for this request";
        assert_eq!(public.error(method, &direct), json!({ "code": -32000, "message": words }));
        // A contract sees only that its call failed.
        let bare = json!({ "code": 3, "message": "execution reverted", "data": "0x" });
        assert_eq!(public.error(method, &indirect), bare);
        free.ask::<Value>(method, direct);
    }
    let mut tx = public.tx(ARB_WASM, activate.abi_encode());
    tx.value = DATA_FEE;
    assert!(public.send(tx).status());
    public.ask::<Bytes>("eth_call", [json!({ "to": PROGRAM })]);
}

#[test]
fn the_public_endpoint_caps_a_log_query() {
    let client = Client::like(Some(Like::Public), |_| ());
    let refusal = |filter| client.error("eth_getLogs", filter);
    client.ask::<Vec<Log>>("eth_getLogs", with(range(10_000_000), "address", json!([RECORDER])));
    let words = "query spans 10000001 blocks (513000000 to 523000000), but only 10000000 are allowed \
                 for this request; narrow the block range";
    assert_eq!(refusal([range(10_000_001)]), json!({ "code": -32602, "message": words }));

    let words = "query spans 100001 blocks (522900000 to 523000000), but only 100000 are allowed \
                 for this request; narrow the block range, or send one value per position";
    for (field, list) in
        [("address", json!([RECORDER, READER])), ("topics", json!([null, [word(1), word(2)]]))]
    {
        client.ask::<Vec<Log>>("eth_getLogs", with(range(100_000), field, list.clone()));
        assert_eq!(refusal(with(range(100_001), field, list))["message"], words);
    }

    let topics =
        |count: u64| json!([Vec::from_iter((0..count).map(|it| B256::from(U256::from(it))))]);
    client.ask::<Vec<Log>>("eth_getLogs", with(range(1), "topics", topics(1_000)));
    client.refuses("eth_getLogs", with(range(1), "topics", topics(1_001)), -32602, "only 1000 are");
}

#[test]
fn the_public_endpoint_returns_10000_logs_at_most() {
    // Logs 5,000 times.
    let chatter = hex!("611388 5b 5f5fa0 6001 90 03 80 6003 57");
    let client = Client::like(Some(Like::Public), |chain| chain.set_code(PROGRAM, chatter));
    let all = [json!({ "fromBlock": U64::from(FIRST) })];
    for _ in 0..2 {
        client.send(client.tx(PROGRAM, []));
    }
    assert_eq!(client.ask::<Vec<Value>>("eth_getLogs", &all).len(), 10_000);
    client.send(client.tx(RECORDER, word(1)));
    client.refuses("eth_getLogs", all, -32000, "logs matched by query exceeds limit of 10000");
}

#[test]
fn a_free_plan_searches_ten_blocks_and_limits_the_rate() {
    let client = Client::like(Some(Like::FreeTier), |_| ());
    client.ask::<Vec<Log>>("eth_getLogs", [range(10)]);
    let (status, answer) = client.exchange(&request("eth_getLogs", [range(11)]).to_string());
    assert_eq!((status, &answer["error"]["code"]), (400, &json!(-32600)));
    let advice = format!("should work: [{:#x}, {:#x}]", FIRST - 10, FIRST - 1);
    assert!(answer["error"]["message"].as_str().unwrap().contains(&advice), "{answer}");

    let one = request("eth_syncing", NO_PARAMS);
    let batch = Value::from(vec![one.clone(); 100]).to_string();
    let answers = client.post(&batch);
    let refused = answers.as_array().unwrap().iter().filter(|it| it["error"]["code"] == 429);
    assert!((75..=77).contains(&refused.count()), "{answers}");
    // On a slow machine the allowance may have grown by the next request.
    let is_refused = |_| {
        client.post(&batch);
        client.exchange(&one.to_string()).0 == 429
    };
    assert!((0..100).any(is_refused));
}

#[test]
fn a_live_chain_has_a_long_past_whose_state_is_gone() {
    let client = Client::like(Some(Like::Public), |_| ());
    assert_eq!(client.send(client.tx(RECORDER, word(1))).block_number, Some(FIRST + 1));
    let block =
        |number: u64| client.ask::<Block>("eth_getBlockByNumber", (U64::from(number), false));
    assert_eq!(block(FIRST).header.parent_hash, block(FIRST - 1).hash());
    assert_eq!(block(FIRST).header.timestamp - block(0).header.timestamp, FIRST / 4);
    let fees: FeeHistory = client.ask("eth_feeHistory", (10, "latest"));
    assert_eq!((fees.oldest_block, fees.gas_used_ratio.len()), (FIRST - 8, 10));

    client.ask::<Bytes>("eth_getCode", (READER, U64::from(FIRST)));
    client.refuses("eth_getCode", (READER, U64::from(FIRST - 1)), -32000, "missing trie node");
}

#[test]
fn on_a_quiet_live_chain_only_the_pending_block_has_the_present_time() {
    const LATER: u64 = 4_000_000_000;
    let client = Client::like(Some(Like::Public), |_| ());
    client.ask::<u64>("evm_setTime", [LATER]);
    let time = |tag| client.ask::<U256>("eth_call", (json!({ "data": "0x425f5260205ff3" }), tag));
    assert!(time("latest") < U256::from(LATER) && time("pending") >= U256::from(LATER));
}

#[test]
fn only_a_live_chain_has_multicall3() {
    assert!(Client::start().ask::<Bytes>("eth_getCode", [MULTICALL3]).is_empty());
    for like in [Like::Public, Like::FreeTier] {
        let client = Client::like(Some(like), |_| ());
        let both = |may_fail| {
            let calls = vec![(READER, false, Bytes::new()), (REVERTER, may_fail, [9].into())];
            [call(MULTICALL3, &aggregate3Call { calls })]
        };
        let results =
            aggregate3Call::abi_decode_returns(&client.ask::<Bytes>("eth_call", both(true)));
        assert_eq!(
            results.unwrap(),
            [(true, [word(7), word(0)].concat().into()), (false, [9].into())]
        );
        client.refuses("eth_call", both(false), 3, "execution reverted: Multicall3: call failed");

        // A contract on Arbitrum reads the parent chain's number.
        let number: U256 = client.ask("eth_call", [call(MULTICALL3, &getBlockNumberCall {})]);
        assert_eq!(number, U256::from(26_000_000));
    }
}
