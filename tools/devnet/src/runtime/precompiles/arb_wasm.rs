//! `ArbWasm`: activation, keepalive, and what is known of a program.

use std::sync::Arc;

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, SolInterface, SolValue};
use revm::context::JournalTr;

use super::frame::{Failure, Frame, Reply, require};
use crate::{
    Activation, PROGRAM_LIFETIME,
    activation::ARBOS_STATE,
    arbos::{
        ACTIVATION_FAILED, ACTIVATION_GAS, ACTIVATION_NOT_ALLOWED, ARB_WASM,
        ArbWasm::{
            ArbWasmCalls as Call, ProgramActivated, ProgramInsufficientValue,
            ProgramKeepaliveTooSoon, ProgramLifetimeExtended, ProgramNotWasm, ProgramUpToDate,
        },
        ArbWasmSince59::activationGasCall,
        DATA_FEE, KEEPALIVE_DAYS,
    },
    program::{Program, fragment_addresses, is_program},
    runtime::{
        hostios::{COLD_ACCOUNT_GAS, WARM_ACCESS_GAS},
        programs,
    },
};

const DAY: u64 = 24 * 60 * 60;
const FRAGMENT_GAS_PER_WORD: u64 = 3;

pub(super) fn run(frame: &mut Frame, calldata: &[u8]) -> Reply {
    if calldata.starts_with(&activationGasCall::SELECTOR) {
        require(frame.arbos().has_activation_gas() && frame.call.call_value().is_zero())?;
        return Ok(frame.context.chain.activation_gas.abi_encode());
    }
    let call = Call::abi_decode(calldata).map_err(|_| Failure::MISUSE)?;
    let pays = matches!(call, Call::activateProgram(_) | Call::codehashKeepalive(_));
    require(if pays { !frame.call.is_static } else { frame.call.call_value().is_zero() })?;

    Ok(match call {
        Call::activateProgram(call) => activate(frame, call.program)?,
        Call::codehashKeepalive(call) => keep_alive(frame, call.codehash)?,
        Call::stylusVersion(_) => frame.arbos().stylus_version().abi_encode(),
        Call::expiryDays(_) => (PROGRAM_LIFETIME / DAY).abi_encode(),
        Call::keepaliveDays(_) => KEEPALIVE_DAYS.abi_encode(),
        Call::codehashVersion(call) => frame.active_record(call.codehash)?.version.abi_encode(),
        Call::programVersion(call) => active_at(frame, call.program)?.version.abi_encode(),
        Call::programTimeLeft(call) => {
            let record = active_at(frame, call.program)?;
            (PROGRAM_LIFETIME - frame.age(record)).abi_encode()
        }
        Call::programInitGas(call) => {
            active_at(frame, call.program)?;
            let shape = load(frame, call.program)?.shape;
            (shape.entry_gas(false), shape.entry_gas(true)).abi_encode()
        }
        Call::programMemoryFootprint(call) => {
            active_at(frame, call.program)?;
            load(frame, call.program)?.shape.pages.abi_encode()
        }
    })
}

fn activate(frame: &mut Frame, program: Address) -> Reply {
    // This is the pause: a charge that cannot be paid reverts without data.
    frame.charge(frame.context.chain.activation_gas).map_err(|_| Failure::Burn(Bytes::new()))?;
    frame.charge(ACTIVATION_GAS)?;
    let (codehash, code) = frame.code(program);
    if frame.active_record(codehash).is_ok() {
        return Err(ProgramUpToDate {}.into());
    }
    if frame.context.chain.refuses_activations && is_program(frame.arbos(), &code) {
        return Err(frame.node_error(ACTIVATION_NOT_ALLOWED.into()));
    }
    let price = load(frame, program)?.price;
    pay_for_fragments(frame, &code)?;
    let by_size = frame.context.chain.prices_by_size;
    let (gas, fee) = if by_size { (price.gas, price.data_fee) } else { (0, DATA_FEE) };
    frame.charge(gas)?;
    pay_data_fee(frame, fee)?;

    let (version, activated_at) = (frame.arbos().stylus_version(), frame.now());
    let cached = frame.record(codehash).is_some_and(|record| record.cached);
    frame.set_record(codehash, Activation { version, activated_at, cached });
    // Nitro's module hash covers its own compiled form, which does not exist here.
    let module = B256::ZERO;
    frame.emit(&ProgramActivated { codehash, moduleHash: module, program, dataFee: fee, version });
    Ok((version, fee).abi_encode())
}

fn keep_alive(frame: &mut Frame, codehash: B256) -> Reply {
    let record = frame.active_record(codehash)?;
    let age = frame.age(record);
    if age < u64::from(KEEPALIVE_DAYS) * DAY {
        return Err(ProgramKeepaliveTooSoon { ageInSeconds: age }.into());
    }
    pay_data_fee(frame, DATA_FEE)?;
    frame.set_record(codehash, Activation { activated_at: frame.now(), ..record });
    frame.emit(&ProgramLifetimeExtended { codehash, dataFee: DATA_FEE });
    Ok(Vec::new())
}

fn active_at(frame: &mut Frame, program: Address) -> Result<Activation, Failure> {
    let (code_hash, _) = frame.code(program);
    frame.active_record(code_hash)
}

/// Runs the activation checks.
fn load(frame: &mut Frame, program: Address) -> Result<Arc<Program>, Failure> {
    let (code_hash, code) = frame.code(program);
    if !is_program(frame.arbos(), &code) {
        return Err(ProgramNotWasm {}.into());
    }
    programs::load(frame.context, code_hash, code)
        .map_err(|refusal| frame.node_error(format!("{ACTIVATION_FAILED}: {refusal}")))
}

fn pay_for_fragments(frame: &mut Frame, code: &[u8]) -> Result<(), Failure> {
    for address in fragment_addresses(code) {
        let Ok(account) = frame.context.journaled_state.load_account_with_code(address);
        let access = if account.is_cold { COLD_ACCOUNT_GAS } else { WARM_ACCESS_GAS };
        let words = frame.code(address).1.len().div_ceil(32) as u64;
        frame.charge(access + FRAGMENT_GAS_PER_WORD * words)?;
    }
    Ok(())
}

/// Keeps the fee out of the call's value, and gives the rest back without calling the caller.
fn pay_data_fee(frame: &mut Frame, fee: U256) -> Result<(), Failure> {
    let have = frame.call.call_value();
    let change = have.checked_sub(fee).ok_or(ProgramInsufficientValue { have, want: fee })?;
    for (payee, amount) in [(ARBOS_STATE, fee), (frame.call.caller, change)] {
        let Ok(refusal) = frame.context.journaled_state.transfer(ARB_WASM, payee, amount);
        require(refusal.is_none())?;
    }
    Ok(())
}
