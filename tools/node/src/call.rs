//! Calls and gas estimates, which run on a copy of the state.

use alloy_consensus::TxType;
use alloy_primitives::{Address, Bytes, TxKind, U256};
use alloy_rpc_types_eth::{
    TransactionRequest,
    state::{AccountOverride, StateOverride},
};
use devnet::{
    Chain, Inspection, InvalidTransaction, Outcome, Receipt, TxEnv, TxError, arbos::ARB_WASM,
};

use crate::{error::Error, words};

/// The most gas for a call or a transaction: Arbitrum One's limit.
pub const GAS_CAP: u64 = 32_000_000;

/// A request, and the state on which it runs.
pub struct Call {
    state: Chain,
    tx: TxEnv,
}

impl Call {
    pub fn new(
        mut state: Chain,
        request: TransactionRequest,
        overrides: StateOverride,
    ) -> Result<Self, Error> {
        if request.has_eip4844_fields() || request.authorization_list.is_some() {
            return Err(Error::TransactionType);
        }
        let want = state.chain_id();
        if let Some(have) = request.chain_id.filter(|&have| have != want) {
            let words = format!("chainId does not match node's (have={have}, want={want})");
            return Err(Error::Refused(words));
        }
        for (address, account) in overrides {
            apply(&mut state, address, account)?;
        }
        let tx = TxEnv {
            tx_type: TxType::Eip2930.into(),
            chain_id: Some(want),
            caller: request.from.unwrap_or_default(),
            gas_limit: request.gas.map_or(GAS_CAP, |gas| gas.min(GAS_CAP)),
            kind: request.to.unwrap_or(TxKind::Create),
            value: request.value.unwrap_or_default(),
            data: request.input.try_into_unique_input().map_err(Error::params)?.unwrap_or_default(),
            access_list: request.access_list.unwrap_or_default(),
            ..TxEnv::default()
        };
        Ok(Self { state, tx })
    }

    pub fn output(&self) -> Result<Bytes, Error> {
        let gas = self.tx.gas_limit;
        let run = self.run_with(gas).map_err(|invalid| {
            Error::Refused(format!("err: {} (supplied gas {gas})", self.word(&invalid)))
        })?;
        Ok(self.check(run)?.output)
    }

    /// The least gas limit under which the call succeeds. That is more than the gas it uses, which
    /// leaves out refunds and what each frame must hold back.
    pub fn estimate(&self) -> Result<u64, Error> {
        let mut enough = self.tx.gas_limit;
        let short = || Error::Refused(format!("gas required exceeds allowance ({enough})"));
        let mut too_little = match self.run_with(enough) {
            Ok(run) if run.receipt.outcome == Outcome::OutOfGas => return Err(short()),
            Ok(run) => self.check(run)?.tx_gas - 1,
            Err(TxError::Transaction(InvalidTransaction::CallGasCostMoreThanGasLimit {
                ..
            })) => {
                return Err(short());
            }
            Err(invalid) => {
                let words = format!("failed with {enough} gas: {}", self.word(&invalid));
                return Err(Error::Refused(words));
            }
        };
        while enough - too_little > 1 {
            // The answer is usually close to the gas used, far below the cap.
            let trial = too_little.midpoint(enough).min(too_little * 2);
            match self.run_with(trial) {
                Ok(run) if run.receipt.is_success() => enough = trial,
                _ => too_little = trial,
            }
        }
        Ok(enough)
    }

    fn run_with(&self, gas_limit: u64) -> Result<Inspection, TxError> {
        self.state.inspect(TxEnv { gas_limit, ..self.tx.clone() })
    }

    /// The receipt of a call that succeeded.
    fn check(
        &self,
        Inspection { receipt, last_instruction, .. }: Inspection,
    ) -> Result<Receipt, Error> {
        let to = self.tx.kind.into_to().unwrap_or_default();
        Err(match receipt.outcome {
            Outcome::Success => return Ok(receipt),
            Outcome::Revert | Outcome::Trap(_) => match words::reason(&receipt.output) {
                // The local ArbWasm hands the node's own errors over as reasons.
                Some(reason) if to == ARB_WASM => Error::Refused(reason),
                _ => Error::Reverted(receipt.output),
            },
            Outcome::OutOfGas => Error::refused("out of gas"),
            Outcome::OutOfStack => Error::refused(words::TOO_DEEP),
            Outcome::Inactive(cause) => Error::Refused(words::inactive(&self.state, to, cause)),
            Outcome::Halt(cause) => Error::Refused(words::halt(cause, last_instruction)),
        })
    }

    fn word(&self, invalid: &TxError) -> String {
        words::invalid(invalid, &self.tx, &self.state)
    }
}

fn apply(state: &mut Chain, address: Address, account: AccountOverride) -> Result<(), Error> {
    if account.move_precompile_to.is_some() {
        return Err(Error::params("movePrecompileToAddress is not supported"));
    }
    if account.state.is_some() && account.state_diff.is_some() {
        return Err(Error::params(format!("account {address} has both state and stateDiff")));
    }
    if let Some(balance) = account.balance {
        state.set_balance(address, balance);
    }
    if let Some(nonce) = account.nonce {
        state.set_nonce(address, nonce);
    }
    if let Some(code) = account.code {
        state.set_code(address, code);
    }
    if account.state.is_some() {
        for slot in state.slots(address).into_keys() {
            state.set_storage(address, slot, U256::ZERO);
        }
    }
    for (slot, value) in account.state.or(account.state_diff).unwrap_or_default() {
        state.set_storage(address, slot.into(), value.into());
    }
    Ok(())
}
