//! A transcript that sets up its own contracts, and calls any of them.

use std::{io, str::FromStr};

use alloy_primitives::{Address, Bytes, U256};

use super::{
    Error,
    fields::{Fields, parse_lines},
    line::Line,
};
use crate::{Chain, Receipt, Tx};

/// Accounts to set up, and at least one transaction. Made with [`str::parse`].
#[derive(Clone, Debug)]
pub struct Scenario {
    entries: Vec<(usize, Entry)>,
}

#[derive(Clone, Debug)]
enum Entry {
    /// `shape` is the expected `c`, `i` and `pages`.
    Install {
        at: Address,
        file: String,
        shape: [Option<u64>; 3],
    },
    Code {
        at: Address,
        code: Bytes,
    },
    Balance {
        at: Address,
        wei: U256,
    },
    Send(Box<Sending>),
}

#[derive(Clone, Debug)]
struct Sending {
    tx: Tx,
    cached: Line,
    uncached: Option<Line>,
}

const SHAPE_FIELDS: [&str; 3] = ["c", "i", "pages"];

impl FromStr for Scenario {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let entries = parse_lines(text, Entry::read)?;
        let sends = entries.iter().any(|(_, entry)| matches!(entry, Entry::Send(_)));
        if sends { Ok(Self { entries }) } else { Err(Error::Empty) }
    }
}

impl Scenario {
    /// Carries out every line and returns the receipts, or stops at the first difference.
    /// `read_wasm` gives the file that a line names.
    pub fn replay(
        &self,
        chain: &mut Chain,
        mut read_wasm: impl FnMut(&str) -> io::Result<Vec<u8>>,
    ) -> Result<Vec<Receipt>, Error> {
        let (mut programs, mut receipts) = (Vec::new(), Vec::new());
        for &(line, ref entry) in &self.entries {
            match entry {
                Entry::Install { at, file, shape } => {
                    read_wasm(file)
                        .map_err(|cause| cause.to_string())
                        .and_then(|wasm| install(chain, *at, &wasm, *shape))
                        .map_err(|cause| Error::Malformed {
                            line,
                            reason: format!("{file}: {cause}"),
                        })?;
                    programs.push(*at);
                }
                Entry::Code { at, code } => {
                    chain.set_code(*at, code);
                    chain.set_nonce(*at, 1);
                }
                Entry::Balance { at, wei } => chain.set_balance(*at, *wei),
                Entry::Send(sending) => receipts.push(sending.replay(line, chain, &programs)?),
            }
        }
        Ok(receipts)
    }
}

impl Entry {
    fn read(fields: &mut Fields) -> Result<Self, String> {
        let Some(at) = fields.optional("at")? else {
            return Ok(Self::Send(Box::new(Sending::read(fields)?)));
        };
        fields.optional::<String>("call")?;
        if let Some(file) = fields.optional("install")? {
            let [c, i, pages] = SHAPE_FIELDS.map(|name| fields.optional(name));
            Ok(Self::Install { at, file, shape: [c?, i?, pages?] })
        } else if let Some(code) = fields.optional("code")? {
            Ok(Self::Code { at, code })
        } else if let Some(wei) = fields.optional("balance")? {
            Ok(Self::Balance { at, wei })
        } else {
            Err("`at` needs one of `install`, `code` and `balance`".into())
        }
    }
}

impl Sending {
    fn read(fields: &mut Fields) -> Result<Self, String> {
        let cached = Line::read(fields)?;
        let to = fields.optional("to")?;
        let to = to.ok_or("missing field `to`; a transcript for one contract needs its WASM")?;
        let value = fields.optional("value")?.unwrap_or_default();
        let mut tx = Tx::raw(cached.from, to, &cached.data).value(value);
        if let Some(gas) = fields.optional("gasLimit")? {
            tx = tx.gas(gas);
        }
        Ok(Self { tx, uncached: cached.read_uncached(fields)?, cached })
    }

    fn replay(
        &self,
        line: usize,
        chain: &mut Chain,
        programs: &[Address],
    ) -> Result<Receipt, Error> {
        let send = |chain: &mut Chain, expected: &Line| {
            let sent = chain.execute(self.tx.clone());
            let reason = |cause| format!("the transaction cannot be sent: {cause}");
            let receipt = sent.map_err(|cause| Error::Malformed { line, reason: reason(cause) })?;
            expected.check(line, &receipt).map(|()| receipt)
        };
        if let Some(time) = self.cached.time {
            chain.set_time(time);
        }
        let mut evicted = chain.clone();
        let receipt = send(chain, &self.cached)?;
        if let Some(expected) = &self.uncached {
            for &program in programs {
                // It fails only where a later line has replaced the program with EVM code.
                evicted.set_cached(program, false).ok();
            }
            send(&mut evicted, expected)?;
        }
        Ok(receipt)
    }
}

fn install(
    chain: &mut Chain,
    at: Address,
    wasm: &[u8],
    expected: [Option<u64>; 3],
) -> Result<(), String> {
    let installed = chain.install_at(at, wasm).and_then(|()| chain.activate(at));
    let shape = installed.map_err(|refusal| format!("cannot activate it: {refusal}"))?;
    let found = [shape.c, shape.i, shape.pages];
    for ((name, expected), found) in SHAPE_FIELDS.iter().zip(expected).zip(found) {
        if let Some(expected) = expected.filter(|&expected| expected != found) {
            return Err(format!("expected `{name}` to be {expected}, found {found}"));
        }
    }
    Ok(())
}
