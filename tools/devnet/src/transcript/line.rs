//! One transaction of a transcript, and how a receipt differs from it.

use std::{fmt, num::NonZeroU16};

use alloy_primitives::{Address, B256, Bytes, U256};
use serde::Deserialize;

use super::{Error, fields::Fields};
use crate::{Outcome, Receipt};

/// The first way in which a receipt departs from its line.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Difference {
    #[error("expected {}, found {found} with output {output}", if *expected_ok { "success" } else { "failure" })]
    Outcome { expected_ok: bool, found: Outcome, output: Bytes },
    #[error("expected output {expected}, found {found}")]
    Output { expected: Bytes, found: Bytes },
    #[error("expected {expected} logs, found {found}")]
    LogCount { expected: usize, found: usize },
    #[error("expected log {index} to have {expected}, found {found}")]
    Log { index: usize, expected: String, found: String },
    #[error("expected {expected} gas, found {found}")]
    Gas { expected: u64, found: u64 },
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    call: Option<String>,
    pub from: Address,
    pub data: Bytes,
    pub time: Option<u64>,
    ok: bool,
    out: Option<Bytes>,
    row_words: Option<NonZeroU16>,
    logs: Option<Vec<Log>>,
    gas: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Log {
    address: Option<Address>,
    topics: Vec<B256>,
    data: Bytes,
}

impl Line {
    pub fn read(fields: &mut Fields) -> Result<Self, String> {
        let line = Self {
            call: fields.optional("call")?,
            from: fields.required("from")?,
            data: fields.required("data")?,
            time: fields.optional("time")?,
            ok: fields.required("ok")?,
            out: fields.optional("out")?,
            row_words: fields.optional("rowWords")?,
            logs: fields.optional("logs")?,
            gas: fields.optional("gas")?,
        };
        if let Some(words) = line.row_words
            && line.out.as_ref().and_then(|out| sorted_rows(out, words)).is_none()
        {
            return Err(format!("`rowWords` needs `out` to be an array of {words}-word rows"));
        }
        Ok(line)
    }

    /// What is expected when no program is cached, if the line says anything about that.
    pub fn read_uncached(&self, fields: &mut Fields) -> Result<Option<Self>, String> {
        let ok: Option<bool> = fields.optional("uncachedOk")?;
        let out: Option<Bytes> = fields.optional("uncachedOut")?;
        let gas: Option<u64> = fields.optional("uncachedGas")?;
        Ok((ok.is_some() || out.is_some() || gas.is_some()).then(|| Self {
            call: Some(
                self.call.as_ref().map_or("uncached".into(), |it| format!("{it}, uncached")),
            ),
            ok: ok.unwrap_or(self.ok),
            out: out.or_else(|| self.out.clone()),
            logs: None,
            gas,
            ..self.clone()
        }))
    }

    /// `line` is this line's number.
    pub fn check(&self, line: usize, receipt: &Receipt) -> Result<(), Error> {
        self.difference(receipt).map_or(Ok(()), |difference| {
            Err(Error::Mismatch { line, call: self.call.clone(), difference: difference.into() })
        })
    }

    fn difference(&self, receipt: &Receipt) -> Option<Difference> {
        if self.ok != receipt.is_success() {
            let (found, output) = (receipt.outcome.clone(), receipt.output.clone());
            return Some(Difference::Outcome { expected_ok: self.ok, found, output });
        }
        self.output_difference(&receipt.output).or_else(|| self.log_difference(receipt)).or_else(
            || {
                let expected = self.gas.filter(|gas| *gas != receipt.gas)?;
                Some(Difference::Gas { expected, found: receipt.gas })
            },
        )
    }

    fn output_difference(&self, found: &Bytes) -> Option<Difference> {
        let expected = self.out.as_ref()?;
        let same = match self.row_words {
            Some(words) => sorted_rows(expected, words) == sorted_rows(found, words),
            None => expected == found,
        };
        (!same).then(|| Difference::Output { expected: expected.clone(), found: found.clone() })
    }

    fn log_difference(&self, receipt: &Receipt) -> Option<Difference> {
        let logs = self.logs.as_ref()?;
        if logs.len() != receipt.logs.len() {
            return Some(Difference::LogCount { expected: logs.len(), found: receipt.logs.len() });
        }
        logs.iter().zip(&receipt.logs).enumerate().find_map(|(index, (expected, found))| {
            let found = Log {
                address: expected.address.and(Some(found.address)),
                topics: found.topics().to_vec(),
                data: found.data.data.clone(),
            };
            (*expected != found).then(|| Difference::Log {
                index,
                expected: expected.to_string(),
                found: found.to_string(),
            })
        })
    }
}

impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(address) = self.address {
            write!(f, "address {address}, ")?;
        }
        write!(f, "topics {:?} and data {}", self.topics, self.data)
    }
}

/// None unless `output` is exactly the ABI encoding of one array of such rows.
fn sorted_rows(output: &[u8], words: NonZeroU16) -> Option<Vec<&[u8]>> {
    let (offset, rest) = output.split_at_checked(32)?;
    let (count, body) = rest.split_at_checked(32)?;
    let chunks = body.chunks_exact(32 * usize::from(words.get()));
    let well_formed = U256::from_be_slice(offset) == U256::from(32)
        && U256::from_be_slice(count) == U256::from(chunks.len())
        && chunks.remainder().is_empty();
    let mut rows: Vec<_> = chunks.collect();
    rows.sort_unstable();
    well_formed.then_some(rows)
}
