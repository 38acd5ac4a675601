//! Runs and prices transactions in order, each on the code that the earlier ones will have made.

use std::fmt;

use alloy_consensus::TxEip1559;
use alloy_primitives::{Address, Bytes, TxKind, U128, U256, address};
use alloy_rpc_types_eth::state::{AccountOverride, StateOverride};
use alloy_sol_types::SolError;
use devnet::{
    Outcome, Receipt,
    arbos::{
        ARB_WASM,
        ArbWasm::{ProgramInsufficientValue, activateProgramCall},
        StylusDeployer::ContractInitializationError,
    },
};

use super::{
    Step,
    engine::{Engine, MOST_GAS},
};
use crate::{
    Error, Network, Result, Transaction,
    activation::{data_fee, is_not_simulated},
    rpc::Call,
};

/// An account that no one has the key or the code for.
const NOBODY: Address = address!("0x57a1a5a07400000000000000000000000000dEaD");

/// The margins on what our own engine measures. It knows no demand for activations, which raises
/// the fee, nor the gas of ArbOS's own records. The chain gives back what is not needed of either.
const FEE_FACTOR: u64 = 3;
const SPARE_GAS_PERCENT: u64 = 50;

/// What could not be tried on the chain before it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unrehearsed {
    /// The node simulates none, so the transaction ran on our own engine.
    Activation,
    /// There it failed after reaching this account, which only the real chain can run.
    Constructor { needs: Address },
}

pub(super) struct Rehearsal<'a> {
    network: &'a Network,
    sender: Address,
    balance: U256,
    first_nonce: u64,
    assumed: StateOverride,
    steps: Vec<(Step, Transaction)>,
    pub unrehearsed: Vec<Unrehearsed>,
}

impl<'a> Rehearsal<'a> {
    /// The first transaction takes the nonce `unsettled`, if there is one, so that it cannot be mined
    /// beside the transaction of an earlier run that has it.
    pub fn new(network: &'a Network, sender: Address, unsettled: Option<u64>) -> Result<Self> {
        Ok(Self {
            network,
            sender,
            balance: network.rpc.balance(sender)?,
            first_nonce: network.rpc.nonce(sender, "pending")?.min(unsettled.unwrap_or(u64::MAX)),
            assumed: StateOverride::default(),
            steps: Vec::new(),
            unrehearsed: Vec::new(),
        })
    }

    /// Adds a transaction, with any data fee that it needs, and gives what it returned.
    pub fn add(&mut self, step: Step, to: TxKind, input: Bytes) -> Result<Bytes> {
        let rpc = &self.network.rpc;
        let mut call = self.call(to, input);
        let value = data_fee(rpc, &call)?;
        // A node will not even simulate a value that the sender lacks.
        if self.balance < value {
            return Err(self.shortfall(self.most_cost().saturating_add(value)));
        }
        call.request.value = Some(value);
        let output = rpc.call(&call)?;
        self.push(step, &call, value, with_room(rpc.estimate(&call)?))?;
        Ok(output)
    }

    /// Like [`Self::add`], for a transaction that activates `code`. It gives nothing if the
    /// constructor could not be rehearsed.
    pub fn add_activating(
        &mut self,
        step: Step,
        to: Address,
        input: Bytes,
        code: &Bytes,
    ) -> Result<Option<Bytes>> {
        let cause = match self.add(step, to.into(), input.clone()) {
            // Whatever stops an activation, the contract that asked for it reverts without data.
            Err(Error::Reverted(data)) if data.is_empty() => match self.activate_alone(code) {
                Err(refusal @ Error::Refused { .. }) => refusal,
                _ => Error::Reverted(data),
            },
            Err(error) => error,
            Ok(output) => return Ok(Some(output)),
        };
        if !is_not_simulated(&cause) {
            return Err(cause);
        }
        self.add_from_engine(step, &self.call(to.into(), input), code)
    }

    fn activate_alone(&self, code: &Bytes) -> Result<Bytes> {
        let mut call = Call::to(ARB_WASM, &activateProgramCall { program: NOBODY });
        call.assumed.clone_from(&self.assumed);
        call.assumed.insert(NOBODY, AccountOverride::default().with_code(code.clone()));
        self.network.rpc.call(&call)
    }

    fn add_from_engine(&mut self, step: Step, call: &Call, code: &Bytes) -> Result<Option<Bytes>> {
        let mut engine = Engine::new(self.network, call, code)?;
        let unpaid = engine.run(U256::ZERO)?;
        let fee =
            ProgramInsufficientValue::abi_decode(&unpaid.output).map_or(U256::ZERO, |it| it.want);
        let value = fee * U256::from(FEE_FACTOR);
        let receipt = engine.run(value)?;

        self.unrehearsed.push(Unrehearsed::Activation);
        let in_constructor = receipt.error::<ContractInitializationError>().is_some();
        let (gas, output) = match engine.unmodelled {
            _ if receipt.is_success() => {
                (receipt.gas + receipt.gas * SPARE_GAS_PERCENT / 100, Some(receipt.output))
            }
            Some(needs) if in_constructor => {
                self.unrehearsed.push(Unrehearsed::Constructor { needs });
                (MOST_GAS, None)
            }
            _ => return Err(failure(receipt)),
        };
        // A deployer keeps a 64th of the gas back from ArbWasm.
        let surcharge = self.network.activation_gas()?.saturating_mul(64) / 63;
        // Only the node knows the price of the data, and it is the same whoever receives it.
        let mut data_alone = Call::new(NOBODY.into(), Bytes::new());
        data_alone.request.input = call.request.input.clone();
        let data_gas = with_room(self.network.rpc.estimate(&data_alone)?);
        self.push(step, call, value, data_gas.saturating_add(MOST_GAS.min(gas + surcharge)))?;
        Ok(output)
    }

    fn call(&self, to: TxKind, input: Bytes) -> Call {
        let mut call = Call::new(to, input);
        call.request.from = Some(self.sender);
        call.assumed.clone_from(&self.assumed);
        call
    }

    fn push(&mut self, step: Step, call: &Call, value: U256, gas_limit: u64) -> Result<()> {
        let price: u128 = self.network.rpc.request::<U128>("eth_gasPrice", [(); 0])?.to();
        let transaction = TxEip1559 {
            chain_id: self.network.chain_id,
            nonce: self.next_nonce(),
            gas_limit,
            // Arbitrum charges the base fee alone, whatever is offered.
            max_fee_per_gas: price.saturating_mul(2),
            to: call.request.to.unwrap_or_default(),
            value,
            input: call.request.input.input().cloned().unwrap_or_default(),
            ..TxEip1559::default()
        };
        self.steps.push((step, Transaction(transaction)));
        Ok(())
    }

    /// The address that the next transaction makes, if it is a plain creation.
    pub fn next_creation(&self) -> Address {
        self.sender.create(self.next_nonce())
    }

    /// Lets later transactions see code that an earlier one creates.
    pub fn assume_code(&mut self, address: Address, code: Bytes) {
        // The chain gives each new contract a nonce of 1.
        self.assumed.insert(address, AccountOverride::default().with_code(code).with_nonce(1));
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

/// On Arbitrum a node's estimate includes the fee for the parent chain's data, which moves.
fn with_room(gas: u64) -> u64 {
    gas.saturating_add(gas / 5)
}

fn failure(receipt: Receipt) -> Error {
    match receipt.outcome {
        Outcome::Revert => Error::Reverted(receipt.output),
        other => Error::WouldFail(format!("on our own engine it ends in {other}")),
    }
}

impl fmt::Display for Unrehearsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Activation => write!(
                f,
                "This node will not simulate an activation, so the chain has not tried this program. \
                 Our own engine\nhas, on the chain's state. The transaction carries {FEE_FACTOR} times \
                 the fee and {SPARE_GAS_PERCENT}% more gas than it\nneeded there. What is not needed \
                 stays with you, and if the chain refuses it, only gas is spent."
            ),
            Self::Constructor { needs } => write!(
                f,
                "The constructor could not be rehearsed: it calls {needs},\nwhich our engine cannot \
                 run. The transaction carries {MOST_GAS} gas. If the constructor fails,\nno contract \
                 is left, and only gas is spent."
            ),
        }
    }
}
