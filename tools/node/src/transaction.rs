//! Signed transactions.

use alloy_consensus::{
    Receipt, ReceiptEnvelope, Transaction, TxEnvelope, TxType,
    transaction::{Recovered, SignerRecoverable},
};
use alloy_eips::Decodable2718;
use devnet::{Chain, TxEnv};

use crate::{block::Executed, call::GAS_CAP, error::Error, words};

/// The most that Nitro's sequencer accepts by default.
const MAX_BYTES: usize = 95_000;

pub fn decode(raw: &[u8]) -> Result<Recovered<TxEnvelope>, Error> {
    if raw.len() > MAX_BYTES {
        return Err(Error::refused("oversized data"));
    }
    let tx = TxEnvelope::decode_2718_exact(raw).map_err(Error::params)?;
    if matches!(tx.tx_type(), TxType::Eip4844 | TxType::Eip7702) {
        return Err(Error::TransactionType);
    }
    if tx.gas_limit() > GAS_CAP {
        return Err(Error::params(format!("the gas limit is above {GAS_CAP}")));
    }
    tx.try_into_recovered().map_err(Error::params)
}

pub fn execute(chain: &mut Chain, tx: Recovered<TxEnvelope>) -> Result<Executed, Error> {
    let (caller, nonce) = (tx.signer(), tx.nonce());
    let env = TxEnv {
        // Arbitrum takes no tip, so every type pays as an EIP-1559 transaction without one.
        tx_type: TxType::Eip1559.into(),
        gas_price: tx.max_fee_per_gas(),
        gas_priority_fee: Some(0),
        chain_id: tx.chain_id().or(Some(chain.chain_id())),
        caller,
        nonce,
        gas_limit: tx.gas_limit(),
        kind: tx.kind(),
        value: tx.value(),
        data: tx.input().clone(),
        access_list: tx.access_list().cloned().unwrap_or_default(),
        ..TxEnv::default()
    };
    let outcome = chain
        .transact(env.clone())
        .map_err(|invalid| Error::Refused(words::invalid(&invalid, &env, chain)))?;
    let receipt = Receipt {
        status: outcome.is_success().into(),
        cumulative_gas_used: outcome.tx_gas,
        logs: outcome.logs,
    };
    Ok(Executed {
        receipt: ReceiptEnvelope::from_typed(tx.tx_type(), receipt.with_bloom()),
        // As in geth, even if the creation failed.
        created: tx.is_create().then(|| caller.create(nonce)),
        tx,
    })
}
