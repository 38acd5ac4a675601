//! `ArbWasm` and `ArbWasmCache`.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{Revert, SolCall};
use devnet::{
    Activation, Chain, Inactive, Outcome, PROGRAM_LIFETIME, Receipt, Tx,
    arbos::{
        ACTIVATION_GAS, ARB_WASM, ARB_WASM_CACHE, ArbWasm::*, ArbWasmCache::*, CACHE_MANAGER,
        DATA_FEE,
    },
    deployed_code,
};

use crate::programs::{ALICE, EVM_STORE, ONE, evm, forward_with, install, wasm, wasm_with};

const PROGRAM: Address = Address::repeat_byte(0xC0);
const ACTIVATE: activateProgramCall = activateProgramCall { program: PROGRAM };
const FUNDS: U256 = U256::from_limbs([1 << 60, 0, 0, 0]);
const DAY: u64 = 24 * 60 * 60;

fn deployed(wasm: &[u8]) -> Chain {
    let mut chain = Chain::new();
    chain.set_balance(ALICE, FUNDS);
    chain.set_code(PROGRAM, deployed_code(wasm).unwrap());
    chain
}

fn activated() -> Chain {
    let mut chain = deployed(&wasm(""));
    pay(&mut chain, &ACTIVATE, DATA_FEE).ok().unwrap();
    chain
}

fn pay(chain: &mut Chain, call: &impl SolCall, value: U256) -> Receipt {
    chain.execute(Tx::call(ALICE, ARB_WASM, call).value(value)).unwrap()
}

fn wait(chain: &mut Chain, seconds: u64) {
    chain.block_mut().timestamp += U256::from(seconds);
}

fn time_left(chain: &Chain) -> u64 {
    chain.view(ARB_WASM, &programTimeLeftCall { program: PROGRAM }).unwrap()
}

#[test]
fn activation_keeps_the_fee_and_returns_the_change() {
    let mut chain = deployed(&wasm(""));
    let receipt = pay(&mut chain, &ACTIVATE, FUNDS);
    assert_eq!(receipt.returns::<activateProgramCall>().unwrap().dataFee, DATA_FEE);
    assert_eq!(receipt.events::<ProgramActivated>()[0].codehash, chain.code_hash(PROGRAM));
    assert!(receipt.gas > ACTIVATION_GAS);
    assert_eq!(chain.balance(ALICE), FUNDS - DATA_FEE);
    assert!(chain.send_raw(ALICE, PROGRAM, []).is_success());
    assert!(pay(&mut chain, &ACTIVATE, DATA_FEE).error::<ProgramUpToDate>().is_some());
}

#[test]
fn too_small_a_fee_is_named_and_activates_nothing() {
    let mut chain = deployed(&wasm(""));
    let have = DATA_FEE - ONE;
    let refusal = pay(&mut chain, &ACTIVATE, have).error();
    assert_eq!(refusal, Some(ProgramInsufficientValue { have, want: DATA_FEE }));
    assert_eq!(chain.balance(ALICE), FUNDS);
    let outcome = chain.send_raw(ALICE, PROGRAM, []).outcome;
    assert_eq!(outcome, Outcome::Inactive(Inactive::NotActivated));
}

#[test]
fn a_refused_module_burns_the_gas_and_says_why() {
    let mut chain = deployed(&wasm_with("(func $start) (start $start)", ""));
    let tx = Tx::call(ALICE, ARB_WASM, &ACTIVATE).value(DATA_FEE).gas(5_000_000);
    let receipt = chain.execute(tx).unwrap();
    assert!(receipt.error::<Revert>().unwrap().reason.contains("start function"));
    assert_eq!(receipt.gas, 5_000_000);

    let program = evm(&mut chain, EVM_STORE);
    let receipt = pay(&mut chain, &activateProgramCall { program }, DATA_FEE);
    assert!(receipt.error::<ProgramNotWasm>().is_some());
}

#[test]
fn an_inactive_program_says_why_and_can_be_reactivated() {
    let version =
        |chain: &mut Chain| chain.send(ALICE, ARB_WASM, &programVersionCall { program: PROGRAM });
    assert!(version(&mut deployed(&wasm(""))).error::<ProgramNotActivated>().is_some());

    let mut expired = activated();
    wait(&mut expired, PROGRAM_LIFETIME);
    assert_eq!(time_left(&expired), 0);
    wait(&mut expired, 1);
    let age = PROGRAM_LIFETIME + 1;
    assert_eq!(version(&mut expired).error(), Some(ProgramExpired { ageInSeconds: age }));

    let mut outdated = activated();
    let record = outdated.activation(PROGRAM).unwrap();
    outdated.set_activation(PROGRAM, Activation { version: 1, ..record });
    let upgrade = ProgramNeedsUpgrade { version: 1, stylusVersion: 3 };
    assert_eq!(version(&mut outdated).error(), Some(upgrade));

    for mut chain in [expired, outdated] {
        pay(&mut chain, &ACTIVATE, DATA_FEE).ok().unwrap();
        assert_eq!(time_left(&chain), PROGRAM_LIFETIME - chain.time() % 3_600);
    }
}

#[test]
fn a_keepalive_needs_31_days_and_the_fee() {
    let mut chain = activated();
    let keepalive = codehashKeepaliveCall { codehash: chain.code_hash(PROGRAM) };
    wait(&mut chain, 31 * DAY - 1);
    assert!(pay(&mut chain, &keepalive, DATA_FEE).error::<ProgramKeepaliveTooSoon>().is_some());
    wait(&mut chain, 1);
    assert!(pay(&mut chain, &keepalive, ONE).error::<ProgramInsufficientValue>().is_some());
    assert_eq!(time_left(&chain), PROGRAM_LIFETIME - 31 * DAY);
    pay(&mut chain, &keepalive, DATA_FEE).ok().unwrap();
    assert_eq!(time_left(&chain), PROGRAM_LIFETIME);
}

#[test]
fn an_activation_and_a_keepalive_count_from_the_start_of_their_hour() {
    let mut chain = deployed(&wasm(""));
    wait(&mut chain, 3_599);
    pay(&mut chain, &ACTIVATE, DATA_FEE).ok().unwrap();
    assert_eq!(time_left(&chain), PROGRAM_LIFETIME - 3_599);

    wait(&mut chain, 40 * DAY + 61);
    let keepalive = codehashKeepaliveCall { codehash: chain.code_hash(PROGRAM) };
    pay(&mut chain, &keepalive, DATA_FEE).ok().unwrap();
    assert_eq!(time_left(&chain), PROGRAM_LIFETIME - 60);
}

#[test]
fn an_activation_can_be_priced_by_size() {
    // 64 bytes, one page, and one function of two signature values. It has 2 opcodes, to which
    // the meter adds 12 and the stack's check 16.
    let wasm = wat::parse_str(
        r#"(module (memory (export "memory") 1 1)
             (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
    );
    let mut chain = deployed(wasm.as_ref().unwrap());
    assert_eq!(wasm.unwrap().len(), 64);
    let flat = pay(&mut chain.clone(), &ACTIVATE, FUNDS).gas;
    chain.price_activations_by_size();
    let receipt = pay(&mut chain, &ACTIVATE, FUNDS);
    assert_eq!(receipt.gas - flat, 28 * (20 + 2_217 + 16));
    // Its own demand raises the price of a byte by 2.42%.
    let fee = U256::from((512_000 + 996 + 22 + 400) * (82_928_201_u64 * 10_242 / 10_000));
    assert_eq!(receipt.returns::<activateProgramCall>().unwrap().dataFee, fee);
    assert_eq!(chain.balance(ALICE), FUNDS - fee);
}

#[test]
fn only_the_manager_caches_and_calls_then_cost_what_was_reported() {
    let mut chain = activated();
    let is_cached = codehashIsCachedCall { codehash: chain.code_hash(PROGRAM) };
    let entry = |chain: &mut Chain| chain.send_raw(ALICE, PROGRAM, []).profile.entry;
    let reported = chain.view(ARB_WASM, &programInitGasCall { program: PROGRAM }).unwrap();

    let cache = cacheProgramCall { program: PROGRAM };
    assert!(!chain.send(ALICE, ARB_WASM_CACHE, &cache).is_success());
    assert_eq!(entry(&mut chain), reported.gas);

    chain.send(CACHE_MANAGER, ARB_WASM_CACHE, &cache).ok().unwrap();
    assert!(chain.view(ARB_WASM_CACHE, &is_cached).unwrap());
    assert_eq!(entry(&mut chain), reported.gasWhenCached);

    let evict = evictCodehashCall { codehash: is_cached.codehash };
    chain.send(CACHE_MANAGER, ARB_WASM_CACHE, &evict).ok().unwrap();
    assert!(!chain.view(ARB_WASM_CACHE, &is_cached).unwrap());
}

#[test]
fn misuse_of_a_precompile_reverts_without_data() {
    let mut chain = deployed(&wasm(""));
    let delegator = install(&mut chain, &forward_with("call $delegate", "", -1));
    let delegated = [ARB_WASM.as_slice(), &ACTIVATE.abi_encode()].concat();
    for tx in [
        Tx::raw(ALICE, ARB_WASM, [1, 2, 3, 4]),
        Tx::call(ALICE, ARB_WASM, &stylusVersionCall).value(ONE),
        Tx::call(ALICE, ARB_WASM, &ACTIVATE).read_only(),
        Tx::raw(ALICE, delegator, delegated).value(DATA_FEE),
    ] {
        let receipt = chain.execute(tx).unwrap();
        assert_eq!((receipt.outcome, receipt.output.len()), (Outcome::Revert, 0));
    }
    assert_eq!(chain.activation(PROGRAM), None);
}
