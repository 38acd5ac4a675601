//! Runs and prices transactions in order, each on the code that the earlier ones will have made.

use alloy_consensus::TxEip1559;
use alloy_primitives::{Address, Bytes, TxKind, U64, U128, U256};
use alloy_rpc_types_eth::state::{AccountOverride, StateOverride};

use super::Step;
use crate::{Error, Network, Result, Transaction, activation::data_fee, rpc::Call};

pub(super) struct Rehearsal<'a> {
    network: &'a Network,
    sender: Address,
    balance: U256,
    first_nonce: u64,
    assumed: StateOverride,
    steps: Vec<(Step, Transaction)>,
}

impl<'a> Rehearsal<'a> {
    pub fn new(network: &'a Network, sender: Address) -> Result<Self> {
        let nonce: U64 = network.rpc.request("eth_getTransactionCount", (sender, "pending"))?;
        Ok(Self {
            network,
            sender,
            balance: network.rpc.request("eth_getBalance", (sender, "latest"))?,
            first_nonce: nonce.saturating_to(),
            assumed: StateOverride::default(),
            steps: Vec::new(),
        })
    }

    /// Adds a transaction, with any data fee that it needs, and gives what it returned.
    pub fn add(&mut self, step: Step, to: TxKind, input: Bytes) -> Result<Bytes> {
        let Network { rpc, chain_id } = self.network;
        let mut call = Call::new(to, input.clone());
        call.request.from = Some(self.sender);
        call.assumed.clone_from(&self.assumed);
        let value = data_fee(rpc, &call)?;
        // A node will not even simulate a value that the sender lacks.
        if self.balance < value {
            return Err(self.shortfall(self.most_cost().saturating_add(value)));
        }
        call.request.value = Some(value);
        let output = rpc.call(&call)?;

        let gas = rpc.estimate(&call)?;
        let price: u128 = rpc.request::<U128>("eth_gasPrice", [(); 0])?.to();
        let transaction = TxEip1559 {
            chain_id: *chain_id,
            nonce: self.next_nonce(),
            // On Arbitrum the gas includes the fee for the parent chain's data, which moves.
            gas_limit: gas.saturating_add(gas / 5),
            // Arbitrum charges the base fee alone, whatever is offered.
            max_fee_per_gas: price.saturating_mul(2),
            to,
            value,
            input,
            ..TxEip1559::default()
        };
        self.steps.push((step, Transaction(transaction)));
        Ok(output)
    }

    /// The address that the next transaction makes, if it is a plain creation.
    pub fn next_creation(&self) -> Address {
        self.sender.create(self.next_nonce())
    }

    /// Lets later transactions see code that an earlier one creates.
    pub fn assume_code(&mut self, address: Address, code: Bytes) {
        self.assumed.insert(address, AccountOverride::default().with_code(code));
        // Or the next plain creation would be tried at the address of the last.
        self.assumed.insert(self.sender, AccountOverride::default().with_nonce(self.next_nonce()));
    }

    /// The transactions, if the sender can afford them all.
    pub fn finish(self) -> Result<Vec<(Step, Transaction)>> {
        let needed = self.most_cost();
        if self.balance < needed { Err(self.shortfall(needed)) } else { Ok(self.steps) }
    }

    fn next_nonce(&self) -> u64 {
        self.first_nonce.saturating_add(self.steps.len() as u64)
    }

    fn most_cost(&self) -> U256 {
        super::most_cost(&self.steps)
    }

    fn shortfall(&self, needed: U256) -> Error {
        Error::Balance { sender: self.sender, balance: self.balance, needed }
    }
}
