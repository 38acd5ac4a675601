//! A node of the test's own, and a client that hides nothing of its answers.

use std::io::BufReader;

use alloy_consensus::{SignableTransaction, Signed, TxEip1559, TxEnvelope};
use alloy_eips::Encodable2718;
use alloy_primitives::{Address, B256, Bytes, Signature, TxKind, U64, hex};
use alloy_rpc_types_eth::TransactionReceipt;
use deployer::Key;
use devnet::{Chain, DEV_ACCOUNT, DEV_CHAIN_ID};
use node::{Like, Node};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

pub const BASE_FEE: u128 = 100_000_000;
pub const NO_PARAMS: [(); 0] = [];

/// Stores the first word of calldata in slot 0, and logs it as a topic.
pub const RECORDER: Address = Address::repeat_byte(0xC1);
/// Returns slots 0 and 1.
pub const READER: Address = Address::repeat_byte(0xC2);
/// Reverts with its calldata.
pub const REVERTER: Address = Address::repeat_byte(0xC3);

pub struct Client(pub Node);

impl Client {
    pub fn start() -> Self {
        Self::like(None, |_| ())
    }

    pub fn like(like: Option<Like>, change: impl FnOnce(&mut Chain)) -> Self {
        let mut chain = node::genesis().unwrap();
        chain.set_code(RECORDER, hex!("5f35 80 5f55 5f5fa1"));
        chain.set_code(READER, hex!("5f54 5f52 600154 602052 60405ff3"));
        chain.set_storage(READER, Default::default(), word(7).into());
        chain.set_code(REVERTER, hex!("365f5f37 365ffd"));
        change(&mut chain);
        Self(Node::start_like(like, chain, 0).unwrap())
    }

    pub fn post(&self, body: &str) -> Value {
        self.exchange(body).1
    }

    /// The HTTP status, and the answer.
    pub fn exchange(&self, body: &str) -> (u16, Value) {
        let request = ureq::post(self.0.url()).config().http_status_as_error(false).build();
        let mut response = request.content_type("application/json").send(body).unwrap();
        let status = response.status().as_u16();
        (status, serde_json::from_reader(BufReader::new(response.body_mut().as_reader())).unwrap())
    }

    #[track_caller]
    pub fn ask<T: DeserializeOwned>(&self, method: &str, params: impl Serialize) -> T {
        let answer = self.post(&request(method, params).to_string());
        assert_eq!(answer.get("error"), None);
        serde_json::from_value(answer["result"].clone()).unwrap()
    }

    pub fn error(&self, method: &str, params: impl Serialize) -> Value {
        self.post(&request(method, params).to_string())["error"].take()
    }

    /// Returns the error's data.
    #[track_caller]
    pub fn refuses(&self, method: &str, params: impl Serialize, code: i32, words: &str) -> Value {
        let answer = self.post(&request(method, params).to_string());
        assert_eq!(answer["error"]["code"], code, "{answer}");
        assert!(answer["error"]["message"].as_str().unwrap().contains(words), "{answer}");
        answer["error"]["data"].clone()
    }

    /// The development account's next transaction.
    pub fn tx(&self, to: impl Into<TxKind>, input: impl AsRef<[u8]>) -> TxEip1559 {
        TxEip1559 {
            chain_id: DEV_CHAIN_ID,
            nonce: self.ask::<U64>("eth_getTransactionCount", [DEV_ACCOUNT]).to(),
            gas_limit: 3_000_000,
            max_fee_per_gas: BASE_FEE,
            to: to.into(),
            input: Bytes::copy_from_slice(input.as_ref()),
            ..TxEip1559::default()
        }
    }

    #[track_caller]
    pub fn send<T: SignableTransaction<Signature>>(&self, tx: T) -> TransactionReceipt
    where
        TxEnvelope: From<Signed<T>>,
    {
        let hash: B256 = self.ask("eth_sendRawTransaction", [signed(tx)]);
        self.ask("eth_getTransactionReceipt", [hash])
    }
}

pub fn request(method: &str, params: impl Serialize) -> Value {
    json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params })
}

pub fn signed<T: SignableTransaction<Signature>>(tx: T) -> Bytes
where
    TxEnvelope: From<Signed<T>>,
{
    let signature = Key::dev().sign(tx.signature_hash()).unwrap();
    TxEnvelope::from(tx.into_signed(signature)).encoded_2718().into()
}

/// The code of a program that reverts on any calldata.
pub fn program_code() -> Bytes {
    let wasm = wat::parse_str(
        r#"(module (memory (export "memory") 1 1)
             (func (export "user_entrypoint") (param i32) (result i32) (local.get 0)))"#,
    );
    devnet::deployed_code(&wasm.unwrap()).unwrap()
}

pub fn word(value: u8) -> B256 {
    B256::with_last_byte(value)
}
