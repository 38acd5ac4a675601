//! The words in which Nitro, and the geth inside it, report a call or a transaction that failed.

use alloy_primitives::Address;
use alloy_sol_types::{Panic, Revert, SolError, SolInterface};
use devnet::{
    Chain, Inactive, Instruction, InstructionResult, InvalidTransaction, TxEnv, TxError,
    arbos::ArbWasm::{ArbWasmErrors, ProgramExpired, ProgramNeedsUpgrade, ProgramNotActivated},
};

pub const TOO_DEEP: &str = "max call depth exceeded";

pub fn revert(data: &[u8]) -> String {
    let detail = reason(data)
        .or_else(|| Panic::abi_decode(data).ok().map(panic))
        .or_else(|| ArbWasmErrors::abi_decode(data).ok().map(arb_wasm));
    detail.map_or("execution reverted".into(), |detail| format!("execution reverted: {detail}"))
}

/// The text of an `Error(string)`.
pub fn reason(data: &[u8]) -> Option<String> {
    Revert::abi_decode(data).ok().map(|revert| revert.reason)
}

/// For a call of a program that does not answer. It is no revert, and has no data.
pub fn inactive(state: &Chain, program: Address, cause: Inactive) -> String {
    arb_wasm(match cause {
        Inactive::NotActivated => ArbWasmErrors::ProgramNotActivated(ProgramNotActivated {}),
        Inactive::NeedsUpgrade(version) => {
            ArbWasmErrors::ProgramNeedsUpgrade(ProgramNeedsUpgrade {
                version,
                stylusVersion: state.arbos().stylus_version(),
            })
        }
        Inactive::Expired => {
            let since = state.activation(program).map_or(0, |record| record.activated_at);
            ArbWasmErrors::ProgramExpired(ProgramExpired { ageInSeconds: state.time() - since })
        }
    })
}

pub fn halt(cause: InstructionResult, last: Option<Instruction>) -> String {
    use InstructionResult::*;
    let words = match (cause, last) {
        (OpcodeNotFound | NotActivated, Some(Instruction { opcode, .. })) => {
            return format!("invalid opcode: opcode {opcode:#x} not defined");
        }
        (StackUnderflow, Some(Instruction { inputs, stack_len, .. })) => {
            return format!("stack underflow ({stack_len} <=> {inputs})");
        }
        (StackOverflow, _) => "stack limit reached 1024 (1023)",
        (InvalidFEOpcode, _) => "invalid opcode: INVALID",
        (InvalidJump, _) => "invalid jump destination",
        (OutOfOffset, _) => "return data out of bounds",
        (CallNotAllowedInsideStatic | StateChangeDuringStaticCall, _) => "write protection",
        (CallTooDeep, _) => TOO_DEEP,
        (OutOfFunds, _) => "insufficient balance for transfer",
        (CreateCollision, _) => "contract address collision",
        (CreateContractSizeLimit, _) => "max code size exceeded",
        (CreateInitCodeSizeLimit, _) => "max initcode size exceeded",
        (CreateContractStartingWithEF, _) => "invalid code: must not begin with 0xef",
        (NonceOverflow, _) => "nonce uint64 overflow",
        // Each of Ethereum's precompiles has words of its own.
        (other, _) => return format!("execution halted: {other:?}"),
    };
    words.into()
}

/// For a transaction that cannot start.
pub fn invalid(error: &TxError, env: &TxEnv, state: &Chain) -> String {
    use InvalidTransaction::*;
    let TxError::Transaction(invalid) = error else {
        return error.to_string();
    };
    let sender = env.caller;
    match invalid {
        NonceTooLow { tx, state } => {
            format!("nonce too low: address {sender}, tx: {tx} state: {state}")
        }
        NonceTooHigh { tx, state } => {
            format!("nonce too high: address {sender}, tx: {tx} state: {state}")
        }
        LackOfFundForMaxFee { fee, balance } => format!(
            "insufficient funds for gas * price + value: address {sender} have {balance} want {fee}"
        ),
        GasPriceLessThanBasefee => format!(
            "max fee per gas less than block base fee: address {sender}, maxFeePerGas: {} baseFee: {}",
            env.gas_price,
            state.block().basefee
        ),
        CallGasCostMoreThanGasLimit { initial_gas, gas_limit } => {
            format!("intrinsic gas too low: have {gas_limit}, want {initial_gas}")
        }
        InvalidChainId => {
            let (have, want) = (env.chain_id.unwrap_or_default(), state.chain_id());
            format!("invalid chain id for signer: have {have} want {want}")
        }
        CreateInitCodeSizeLimit => {
            format!("max initcode size exceeded: code size {} limit 49152", env.data.len())
        }
        other => other.to_string(),
    }
}

fn arb_wasm(error: ArbWasmErrors) -> String {
    use ArbWasmErrors as E;
    let (name, values) = match error {
        E::ProgramNotWasm(_) => ("ProgramNotWasm", String::new()),
        E::ProgramNotActivated(_) => ("ProgramNotActivated", String::new()),
        E::ProgramUpToDate(_) => ("ProgramUpToDate", String::new()),
        E::ProgramExpired(it) => ("ProgramExpired", it.ageInSeconds.to_string()),
        E::ProgramKeepaliveTooSoon(it) => ("ProgramKeepaliveTooSoon", it.ageInSeconds.to_string()),
        E::ProgramNeedsUpgrade(it) => {
            ("ProgramNeedsUpgrade", format!("{}, {}", it.version, it.stylusVersion))
        }
        E::ProgramInsufficientValue(it) => {
            ("ProgramInsufficientValue", format!("{}, {}", it.have, it.want))
        }
    };
    format!("error {name}({values})")
}

fn panic(Panic { code }: Panic) -> String {
    let words = match code.saturating_to::<u64>() {
        0x00 => "generic panic",
        0x01 => "assert(false)",
        0x11 => "arithmetic underflow or overflow",
        0x12 => "division or modulo by zero",
        0x21 => "enum overflow",
        0x22 => "invalid encoded storage byte array accessed",
        0x31 => "out-of-bounds array access; popping on an empty array",
        0x32 => "out-of-bounds access of an array or bytesN",
        0x41 => "out of memory",
        0x51 => "uninitialized function",
        _ => return format!("unknown panic code: {code:#x}"),
    };
    words.into()
}
