//! Puts events and errors into words, with names in place of addresses.

use std::collections::BTreeMap;

use alloy_dyn_abi::{DynSolValue, EventExt, JsonAbiExt};
use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, B256, Log, U256, hex, keccak256};
use anyhow::{Context, Result};

use crate::{demo::examples, harness::START};

const DAY: u64 = 86_400;

/// The first second of a day. Each story starts on day 0.
pub const fn day(number: u64) -> u64 {
    START + number * DAY
}

pub struct Decoder {
    abis: Vec<JsonAbi>,
    /// By the word that stands for the account, identity, lock or function in the ABI, or by the hash of
    /// some `bytes`.
    names: BTreeMap<B256, &'static str>,
}

impl Decoder {
    pub fn new() -> Result<Self> {
        let mut abis = vec![JsonAbi::parse(examples::DECLARATIONS.iter().copied())?];
        for name in crate::interfaces::contracts()? {
            abis.push(crate::interfaces::committed_abi(&name)?);
        }
        Ok(Self { abis, names: BTreeMap::from([(B256::ZERO, "0")]) })
    }

    pub fn name(&mut self, word: B256, name: &'static str) {
        self.names.insert(word, name);
    }

    pub fn event(&self, log: &Log) -> Result<String> {
        let decoded = self.abis.iter().flat_map(JsonAbi::events).find_map(|event| {
            let decoded = event.decode_log(log).ok()?;
            let (mut indexed, mut body) = (decoded.indexed.into_iter(), decoded.body.into_iter());
            let next = |is_indexed| if is_indexed { indexed.next() } else { body.next() };
            let values = event.inputs.iter().map(|input| input.indexed).map(next);
            Some(self.spell(&event.name, &values.collect::<Option<Vec<_>>>()?))
        });
        decoded.with_context(|| format!("no interface lists the event {log:?}"))
    }

    /// The error that `data` encodes, or else `data` in hex.
    pub fn error(&self, data: &[u8]) -> String {
        let decoded = self.abis.iter().flat_map(JsonAbi::errors).find_map(|error| {
            let arguments = data.strip_prefix(&error.selector()[..])?;
            Some(self.spell(&error.name, &error.abi_decode_input(arguments).ok()?))
        });
        decoded.unwrap_or_else(|| hex::encode_prefixed(data))
    }

    /// `name(value, value, …)`.
    pub fn spell(&self, name: &str, values: &[DynSolValue]) -> String {
        let values: Vec<_> = values.iter().map(|value| self.value(value)).collect();
        format!("{name}({})", values.join(", "))
    }

    pub fn address(&self, address: Address) -> String {
        self.named(address.into_word(), &address[..])
    }

    fn value(&self, value: &DynSolValue) -> String {
        match value {
            DynSolValue::Address(address) => self.address(*address),
            DynSolValue::FixedBytes(word, size) => self.named(*word, &word[..*size]),
            DynSolValue::Bytes(bytes) => self.named(keccak256(bytes), bytes),
            DynSolValue::Uint(value, _) => number(*value),
            DynSolValue::Bool(value) => value.to_string(),
            DynSolValue::String(text) => format!("{text:?}"),
            DynSolValue::Array(items) => {
                format!("[{}]", Vec::from_iter(items.iter().map(|it| self.value(it))).join(", "))
            }
            other => format!("{other:?}"),
        }
    }

    fn named(&self, word: B256, bytes: &[u8]) -> String {
        self.names.get(&word).map_or_else(|| hex::encode_prefixed(bytes), ToString::to_string)
    }
}

/// No amount in a story is as large as a timestamp.
fn number(value: U256) -> String {
    match value.saturating_to() {
        u64::MAX => "never".to_owned(),
        time @ START.. if (time - START).is_multiple_of(DAY) => {
            format!("day {}", (time - START) / DAY)
        }
        _ => value.to_string(),
    }
}
