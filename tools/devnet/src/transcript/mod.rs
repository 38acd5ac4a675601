//! Recorded transactions, one JSON object a line, and their replay on one contract or several.
//!
//! `docs/local-chain.md` describes the fields.

mod fields;
mod line;
mod scenario;

use std::str::FromStr;

use alloy_primitives::Address;

use crate::{Chain, Receipt};
pub use line::Difference;
use line::Line;
pub use scenario::Scenario;

/// Why a transcript did not parse or did not replay. Lines count from 1, blank ones included.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the transcript holds no transactions")]
    Empty,
    #[error("line {line}: {reason}")]
    Malformed { line: usize, reason: String },
    #[error("line {line}{}: {difference}", call.as_ref().map(|call| format!(", {call}")).unwrap_or_default())]
    Mismatch { line: usize, call: Option<String>, difference: Box<Difference> },
}

/// At least one transaction, each with its expected result. Made with [`str::parse`].
#[derive(Clone, Debug)]
pub struct Transcript {
    lines: Vec<(usize, Line)>,
}

impl FromStr for Transcript {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lines = fields::parse_lines(text, Line::read)?;
        if lines.is_empty() { Err(Error::Empty) } else { Ok(Self { lines }) }
    }
}

impl Transcript {
    /// Sends every transaction to `contract` and returns the receipts, or stops at the first
    /// difference. Recorded gas is that of a cached program, as [`Chain::install`] leaves it.
    pub fn replay(&self, chain: &mut Chain, contract: Address) -> Result<Vec<Receipt>, Error> {
        let mut receipts = Vec::with_capacity(self.lines.len());
        for (number, line) in &self.lines {
            if let Some(time) = line.time {
                chain.set_time(time);
            }
            let receipt = chain.send_raw(line.from, contract, &line.data);
            line.check(*number, &receipt)?;
            receipts.push(receipt);
        }
        Ok(receipts)
    }
}
