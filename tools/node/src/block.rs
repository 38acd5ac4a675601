//! A mined block, and the forms in which clients see it.

use alloy_consensus::{
    EMPTY_OMMER_ROOT_HASH, Header, ReceiptEnvelope, TxEnvelope, TxReceipt,
    proofs::{calculate_receipt_root, calculate_transaction_root},
    transaction::Recovered,
};
use alloy_primitives::{Address, B256, Sealable, Sealed, U256};
use alloy_rpc_types_eth::{self as rpc, BlockTransactions};
use devnet::BlockEnv;

/// A transaction that ran, whether or not it succeeded.
#[derive(Clone)]
pub struct Executed {
    pub tx: Recovered<TxEnvelope>,
    pub receipt: ReceiptEnvelope,
    pub created: Option<Address>,
}

/// Every transaction has a block of its own.
#[derive(Clone)]
pub struct Block {
    pub header: Sealed<Header>,
    pub executed: Option<Executed>,
}

impl Block {
    pub fn seal(
        number: u64,
        parent_hash: B256,
        env: &BlockEnv,
        executed: Option<Executed>,
    ) -> Self {
        let txs: Vec<_> = executed.iter().map(|it| it.tx.inner().clone()).collect();
        let receipts: Vec<_> = executed.iter().map(|it| it.receipt.clone()).collect();
        let header = Header {
            parent_hash,
            ommers_hash: EMPTY_OMMER_ROOT_HASH,
            beneficiary: env.beneficiary,
            transactions_root: calculate_transaction_root(&txs),
            receipts_root: calculate_receipt_root(&receipts),
            logs_bloom: receipts.first().map(TxReceipt::bloom).unwrap_or_default(),
            number,
            gas_limit: env.gas_limit,
            gas_used: receipts.first().map_or(0, TxReceipt::cumulative_gas_used),
            timestamp: env.timestamp.saturating_to(),
            base_fee_per_gas: Some(env.basefee),
            ..Header::default()
        };
        Self { header: header.seal_slow(), executed }
    }

    pub fn base_fee(&self) -> u128 {
        self.header.base_fee_per_gas.unwrap_or_default().into()
    }

    pub fn to_rpc(&self, whole_transactions: bool) -> rpc::Block {
        let body = self.executed.iter().map(|it| it.tx.inner().clone()).collect();
        let body = alloy_consensus::BlockBody { transactions: body, ..Default::default() };
        let size = alloy_consensus::Block::<TxEnvelope>::rlp_length_for(&self.header, &body);
        let header = rpc::Header::from_consensus(self.header.clone(), None, Some(U256::from(size)));

        let mut transactions = BlockTransactions::Full(self.transaction().into_iter().collect());
        transactions.convert_to_hashes_if(!whole_transactions);
        rpc::Block::new(header, transactions)
    }

    pub fn transaction(&self) -> Option<rpc::Transaction> {
        Some(rpc::Transaction {
            inner: self.executed.as_ref()?.tx.clone(),
            block_hash: Some(self.header.hash()),
            block_number: Some(self.header.number),
            block_timestamp: Some(self.header.timestamp),
            transaction_index: Some(0),
            effective_gas_price: Some(self.base_fee()),
        })
    }

    pub fn receipt(&self) -> Option<rpc::TransactionReceipt> {
        let Executed { tx, receipt, created } = self.executed.as_ref()?;
        let mut indices = 0..;
        let with_place = receipt.clone().map_logs(|log| rpc::Log {
            inner: log,
            block_hash: Some(self.header.hash()),
            block_number: Some(self.header.number),
            block_timestamp: Some(self.header.timestamp),
            transaction_hash: Some(*tx.tx_hash()),
            transaction_index: Some(0),
            log_index: indices.next(),
            removed: false,
        });
        Some(rpc::TransactionReceipt {
            inner: with_place,
            transaction_hash: *tx.tx_hash(),
            transaction_index: Some(0),
            block_hash: Some(self.header.hash()),
            block_number: Some(self.header.number),
            gas_used: self.header.gas_used,
            effective_gas_price: self.base_fee(),
            blob_gas_used: None,
            blob_gas_price: None,
            from: tx.signer(),
            to: alloy_consensus::Transaction::to(tx.inner()),
            contract_address: *created,
        })
    }

    pub fn logs(&self) -> Vec<rpc::Log> {
        self.receipt().map(|receipt| receipt.logs().to_vec()).unwrap_or_default()
    }
}
