//! The rules in which ArbOS 51 and 61 differ, fragments aside.

use alloy_primitives::{Address, U256};
use devnet::{
    ActivationError, ArbOs, Chain, Outcome, ProgramCode, Tx, Unsupported,
    arbos::{ARB_WASM, ArbWasm::*, ArbWasmSince59::activationGasCall, DATA_FEE},
    deployed_code,
};

use crate::programs::*;

/// Programs with distinct code that are active and not cached.
fn uncached(chain: &mut Chain, count: usize, body: &str) -> Vec<Address> {
    let one = |number| {
        let program = install(chain, &format!("(drop (i32.const {number})) {body}"));
        chain.set_cached(program, false).unwrap();
        program
    };
    (0..count).map(one).collect()
}

fn pays_in_full(chain: &mut Chain, program: Address) -> bool {
    chain.send_raw(ALICE, program, []).profile.entry > 8_832
}

#[test]
fn a_version_is_written_as_its_number() {
    for (text, arbos, stylus) in [("51", ArbOs::V51, 2), ("61", Chain::new().arbos(), 3)] {
        assert_eq!((text.parse(), arbos.to_string()), (Ok(arbos), text.into()));
        assert_eq!(Chain::with_arbos(arbos).view(ARB_WASM, &stylusVersionCall).unwrap(), stylus);
    }
    assert_eq!("60".parse::<ArbOs>(), Err(Unsupported::Version));
}

#[test]
fn a_program_counts_as_cached_for_the_rest_of_its_block_only_on_61() {
    for (arbos, again) in [(ArbOs::V51, true), (ArbOs::V61, false)] {
        let mut chain = Chain::with_arbos(arbos);
        let program = uncached(&mut chain, 1, REVERT)[0];
        chain.simulate(Tx::raw(ALICE, program, [])).unwrap();
        let fresh_starts: [&dyn Fn(&mut Chain); 5] = [
            &|_| (),
            &Chain::next_block,
            &|chain| chain.set_time(chain.time() + 1),
            &|chain| chain.block_mut().number += ONE,
            &|chain| chain.set_cached(program, false).unwrap(),
        ];
        for start in fresh_starts {
            start(&mut chain);
            assert!(pays_in_full(&mut chain, program));
            assert_eq!(pays_in_full(&mut chain, program), again);
        }
    }
}

#[test]
fn a_second_entry_in_one_transaction_is_cheap_only_on_61() {
    let [old, new] = [ArbOs::V51, ArbOs::V61].map(|arbos| {
        let mut chain = Chain::with_arbos(arbos);
        let program = uncached(&mut chain, 1, &forward())[0];
        let entry = chain.view(ARB_WASM, &programInitGasCall { program }).unwrap();
        let paid = through(&mut chain, &[program, program, ALICE]).profile.entry;
        (paid - entry.gas, entry)
    });
    assert_eq!((old.0, new.0), (old.1.gas, new.1.gasWhenCached));
}

#[test]
fn a_block_remembers_the_32_most_recently_used() {
    let mut chain = Chain::new();
    let programs = uncached(&mut chain, 33, "");
    assert!(programs[..32].iter().all(|&program| pays_in_full(&mut chain, program)));
    assert!(!pays_in_full(&mut chain, programs[0]));
    assert!(pays_in_full(&mut chain, programs[32]));
    assert!(!pays_in_full(&mut chain, programs[0]));
    assert!(pays_in_full(&mut chain, programs[1]));
}

#[test]
fn multi_value_is_refused_on_61() {
    for wasm in [
        wasm_with("(func (result i32 i32) (i32.const 1) (i32.const 2))", ""),
        wasm("(i32.const 1) (block (param i32) (drop))"),
    ] {
        Chain::with_arbos(ArbOs::V51).install(&wasm).unwrap();
        let refusal = Chain::new().install(&wasm).unwrap_err();
        assert!(refusal.to_string().contains("multi-value"), "{refusal}");
        let checked = ArbOs::V61.check(&ProgramCode::compress(&wasm).unwrap());
        assert!(matches!(checked, Err(Unsupported::Program(ActivationError::Invalid(_)))));
    }
}

#[test]
fn growth_by_more_than_16_bits_of_pages_is_out_of_gas_on_61() {
    for (arbos, outcome) in [(ArbOs::V51, Outcome::Success), (ArbOs::V61, Outcome::OutOfGas)] {
        let mut chain = Chain::with_arbos(arbos);
        // The maximum makes the growth fail on 51, where its low 16 bits are all that is paid for.
        let wasm = wat::parse_str(
            r#"(module (import "vm_hooks" "pay_for_memory_grow" (func (param i32)))
                 (memory (export "memory") 1 2)
                 (func (export "user_entrypoint") (param i32) (result i32)
                   (drop (memory.grow (i32.const 65536))) (i32.const 0)))"#,
        );
        let program = chain.install(&wasm.unwrap()).unwrap();
        assert_eq!(chain.send_raw(ALICE, program, []).outcome, outcome);
    }
}

#[test]
fn a_failed_growth_does_not_open_the_way_past_128_pages_on_61() {
    const GROW: &str = "(drop (memory.grow (i32.const 130)))";
    for (arbos, outcome) in [(ArbOs::V51, Outcome::Success), (ArbOs::V61, Outcome::OutOfGas)] {
        let mut chain = Chain::with_arbos(arbos);
        let child = install(&mut chain, GROW);
        let call_first = forward_with("call $call", "(global.get $zero)", 10_000);
        let parent = install(&mut chain, &format!("{call_first} {GROW} (return (i32.const 0))"));
        assert_eq!(through(&mut chain, &[parent, child]).outcome, outcome);
    }
}

#[test]
fn activation_gas_is_burned_first_and_is_absent_on_51() {
    let mut old = Chain::with_arbos(ArbOs::V51);
    assert!(old.view(ARB_WASM, &activationGasCall).is_err());
    assert_eq!(old.set_activations_paused(true), Err(Unsupported::ActivationGas(ArbOs::V51)));

    let program = Address::repeat_byte(0xC0);
    let mut chain = Chain::new();
    chain.set_balance(ALICE, DATA_FEE);
    chain.set_code(program, deployed_code(&wasm("")).unwrap());
    let activate = Tx::call(ALICE, ARB_WASM, &activateProgramCall { program }).value(DATA_FEE);
    let usual = chain.simulate(activate.clone()).unwrap().gas;
    chain.set_activation_gas(1_000).unwrap();
    assert_eq!(chain.simulate(activate.clone()).unwrap().gas, usual + 1_000);

    chain.set_activations_paused(true).unwrap();
    assert_eq!(chain.view(ARB_WASM, &activationGasCall).unwrap(), u64::MAX);
    let refused = chain.execute(activate.gas(5_000_000)).unwrap();
    assert_eq!(
        (refused.outcome, refused.output.len(), refused.gas),
        (Outcome::Revert, 0, 5_000_000)
    );
    assert_eq!(chain.activation(program), None);
}

#[test]
fn an_active_program_runs_and_is_kept_alive_during_a_pause() {
    let mut chain = Chain::new();
    chain.set_balance(ALICE, DATA_FEE);
    let program = install(&mut chain, STORE);
    chain.set_activations_paused(true).unwrap();
    chain.block_mut().timestamp += U256::from(40 * 24 * 60 * 60);
    let keepalive = codehashKeepaliveCall { codehash: chain.code_hash(program) };
    chain.execute(Tx::call(ALICE, ARB_WASM, &keepalive).value(DATA_FEE)).unwrap().ok().unwrap();
    assert_eq!(chain.activation(program).unwrap().activated_at, chain.time());
    chain.send_raw(ALICE, program, []).ok().unwrap();
}
