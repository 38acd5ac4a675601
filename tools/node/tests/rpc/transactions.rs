//! Signed transactions.

use alloy_consensus::{TxEip1559, TxEip7702, TxLegacy};
use alloy_primitives::{Bytes, TxKind, U64, U256, hex};
use alloy_rpc_types_eth::Transaction;
use devnet::{DEV_ACCOUNT, DEV_CHAIN_ID};

use crate::client::{BASE_FEE, Client, NO_PARAMS, READER, REVERTER, signed};

#[test]
fn a_sender_pays_the_base_fee_whatever_it_offers() {
    let client = Client::start();
    let balance = || client.ask::<U256>("eth_getBalance", [DEV_ACCOUNT]);
    let before = balance();
    let offer = 5 * BASE_FEE;
    let tipped = client.send(TxEip1559 {
        max_fee_per_gas: offer,
        max_priority_fee_per_gas: offer,
        value: U256::from(3),
        ..client.tx(READER, [])
    });
    let legacy = client.send(TxLegacy {
        chain_id: Some(DEV_CHAIN_ID),
        nonce: 1,
        gas_price: offer,
        gas_limit: 100_000,
        to: READER.into(),
        ..TxLegacy::default()
    });
    let gas = u128::from(tipped.gas_used + legacy.gas_used);
    assert_eq!(before - balance(), U256::from(gas * BASE_FEE + 3));
    assert_eq!([tipped.effective_gas_price, legacy.effective_gas_price], [BASE_FEE; 2]);
}

#[test]
fn a_creation_can_be_looked_up() {
    let client = Client::start();
    let receipt = client.send(client.tx(TxKind::Create, hex!("60425f53 60015ff3")));
    assert_eq!(client.ask::<Bytes>("eth_getCode", [receipt.contract_address]), [0x42][..]);
    let tx: Transaction = client.ask("eth_getTransactionByHash", [receipt.transaction_hash]);
    assert_eq!((tx.inner.signer(), tx.block_hash), (DEV_ACCOUNT, receipt.block_hash));
}

#[test]
fn a_transaction_that_reverts_is_mined() {
    let client = Client::start();
    assert!(!client.send(client.tx(REVERTER, [])).status());
    assert_eq!(client.tx(REVERTER, []).nonce, 1);
}

#[test]
fn an_invalid_transaction_is_refused_and_makes_no_block() {
    let client = Client::start();
    client.send(client.tx(READER, []));
    let good = || client.tx(READER, []);
    let set_code = TxEip7702 { chain_id: DEV_CHAIN_ID, nonce: 1, ..TxEip7702::default() };
    for (raw, code, words) in [
        (signed(TxEip1559 { nonce: 0, ..good() }), -32000, "nonce too low: address 0x3f1E"),
        (signed(TxEip1559 { nonce: 2, ..good() }), -32000, "nonce too high"),
        (
            signed(TxEip1559 { chain_id: 1, ..good() }),
            -32000,
            "invalid chain id for signer: have 1 want 412346",
        ),
        (signed(TxEip1559 { max_fee_per_gas: BASE_FEE - 1, ..good() }), -32000, "base fee"),
        (signed(TxEip1559 { value: U256::ONE << 128, ..good() }), -32000, "insufficient funds"),
        (signed(TxEip1559 { gas_limit: 20_999, ..good() }), -32000, "intrinsic gas too low"),
        (signed(TxEip1559 { gas_limit: 32_000_001, ..good() }), -32602, "above 32000000"),
        (signed(client.tx(READER, [0; 95_000])), -32000, "oversized data"),
        (signed(set_code), -32000, "type not supported"),
        (signed(good()).slice(1..9), -32602, "invalid params"),
    ] {
        client.refuses("eth_sendRawTransaction", [raw], code, words);
    }
    assert_eq!(client.ask::<U64>("eth_blockNumber", NO_PARAMS), U64::ONE);
}
