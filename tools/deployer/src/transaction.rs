//! A transaction that was rehearsed and priced, and its sending.

use std::{
    thread,
    time::{Duration, Instant},
};

use alloy_consensus::{SignableTransaction, TxEip1559, TxEnvelope};
use alloy_eips::Encodable2718;
use alloy_primitives::{B256, Bytes, Log, U64, U256};
use serde::Deserialize;

use crate::{Error, Key, Result, Rpc};

const POLL_INTERVAL: Duration = Duration::from_millis(500);
/// The longest search for a transaction that the node may never have taken.
const DOUBTFUL_LIMIT: Duration = Duration::from_secs(20);

/// How geth and Nitro begin a message about a transaction that they have not kept. "Nonce too
/// low" and "already known" are missing on purpose: a gateway's second attempt gets those.
const DEFINITE_REFUSALS: [&str; 11] = [
    "exceeds block gas limit",
    "insufficient funds",
    "intrinsic gas too low",
    "invalid chain id",
    "invalid sender",
    "max fee per gas less than block base fee",
    "max initcode size exceeded",
    "nonce too high",
    "oversized data",
    "transaction type not supported",
    "tx fee (",
];

/// A transaction that succeeded in a rehearsal, and that its sender can afford.
pub struct Transaction(pub(crate) TxEip1559);

pub(crate) struct Signed {
    pub hash: B256,
    pub nonce: u64,
    raw: Bytes,
}

/// The parts of a receipt that every chain gives in the same form.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Receipt {
    pub transaction_hash: B256,
    pub gas_used: U64,
    pub logs: Vec<Log>,
    status: U64,
}

impl Transaction {
    /// The most wei that sending it can take.
    #[must_use]
    pub fn most_cost(&self) -> U256 {
        let gas_fee = U256::from(self.0.gas_limit) * U256::from(self.0.max_fee_per_gas);
        gas_fee.saturating_add(self.0.value)
    }

    /// Signs and sends it, and waits until it has succeeded. `announce` gets its hash first.
    ///
    /// [`Error::Refused`] means that it will not be mined. Any doubt is [`Error::Unconfirmed`].
    pub fn send(self, rpc: &Rpc, key: &Key, announce: impl FnOnce(B256)) -> Result<Receipt> {
        let signed = self.sign(key)?;
        announce(signed.hash);
        signed.send(rpc)
    }

    pub(crate) fn sign(self, key: &Key) -> Result<Signed> {
        let (nonce, signature) = (self.0.nonce, key.sign(self.0.signature_hash())?);
        let signed = TxEnvelope::from(self.0.into_signed(signature));
        Ok(Signed { hash: *signed.tx_hash(), nonce, raw: signed.encoded_2718().into() })
    }
}

impl Receipt {
    pub(crate) fn of(rpc: &Rpc, transaction: B256) -> Result<Option<Self>> {
        rpc.request("eth_getTransactionReceipt", [transaction])
    }

    pub(crate) fn is_success(&self) -> bool {
        !self.status.is_zero()
    }
}

impl Signed {
    pub fn send(self, rpc: &Rpc) -> Result<Receipt> {
        let Self { hash, raw, .. } = self;
        let found = match rpc.exchange::<B256>("eth_sendRawTransaction", [raw]) {
            Ok((_, Ok(_))) => wait_for_receipt(rpc, hash, rpc.patience),
            Ok((status, Err(refusal))) if is_definite(status, &refusal) => return Err(refusal),
            Ok((_, Err(doubt))) | Err(doubt) => {
                wait_for_receipt(rpc, hash, rpc.patience.min(DOUBTFUL_LIMIT))
                    .map_err(|_| describe(&doubt))
            }
        };
        let receipt = found.map_err(|cause| Error::Unconfirmed { hash, cause })?;
        if receipt.is_success() { Ok(receipt) } else { Err(Error::Failed(hash)) }
    }
}

fn is_definite(http_status: u16, error: &Error) -> bool {
    let Error::Refused { message, .. } = error else {
        return false;
    };
    let message = message.to_lowercase();
    http_status < 500 && DEFINITE_REFUSALS.iter().any(|words| message.starts_with(words))
}

/// Without the word "refused", which would invite a second deployment.
fn describe(doubt: &Error) -> String {
    match doubt {
        Error::Refused { message, .. } => format!("its fate is unknown; the node said: {message}"),
        other => format!("its fate is unknown; {other}"),
    }
}

/// Outlasts errors too: public nodes limit how often they may be asked.
fn wait_for_receipt(rpc: &Rpc, hash: B256, limit: Duration) -> Result<Receipt, String> {
    let start = Instant::now();
    loop {
        let cause = match Receipt::of(rpc, hash) {
            Ok(Some(receipt)) => return Ok(receipt),
            Ok(None) => format!("it has no receipt after {limit:?}"),
            Err(error) => describe(&error),
        };
        if start.elapsed() >= limit {
            return Err(cause);
        }
        thread::sleep(POLL_INTERVAL);
    }
}
