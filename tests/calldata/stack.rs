//! How much of its stack each contract uses.
//!
//! The stack lies at the start of memory and grows down, so an overflow traps. Lowering the stack
//! pointer's first value therefore shows whether a call fits in less.

use std::collections::BTreeSet;

use devnet::Tx;
use wasmparser::{Parser, Payload};
use xtask::harness::account;

use crate::calldata::{
    mutations,
    scene::{SCENE, Seed},
};

const STACK_BYTES: usize = 16_384;

/// `i32.const`, in the three bytes that [`STACK_BYTES`] needs.
fn constant(value: usize) -> [u8; 4] {
    [0x41, value as u8 | 0x80, (value >> 7) as u8 | 0x80, (value >> 14) as u8]
}

fn with_stack(wasm: &[u8], bytes: usize) -> Vec<u8> {
    let stack_pointer = Parser::new(0).parse_all(wasm).find_map(|payload| match payload.unwrap() {
        Payload::GlobalSection(globals) => globals.into_iter().next(),
        _ => None,
    });
    let at = stack_pointer.unwrap().unwrap().init_expr.get_binary_reader().original_position();
    let mut wasm = wasm.to_vec();
    let initialiser = &mut wasm[at as usize..][..4];
    assert_eq!(initialiser, constant(STACK_BYTES), "the stack is not the first 16 KiB of memory");
    initialiser.copy_from_slice(&constant(bytes));
    wasm
}

/// Whether each seed, whole and cut short, from its sender and a stranger, runs without a trap.
fn fits(name: &str, bytes: usize) -> bool {
    let seeds: Vec<&Seed> = SCENE.seeds.iter().filter(|seed| seed.contract.name == name).collect();
    let (mut world, first) = (SCENE.world.clone(), seeds[0].contract.address);
    world.install_at(first, &with_stack(&SCENE.world.wasm(name), bytes)).unwrap();
    let code = world.code(first);
    for seed in &seeds {
        world.set_code(seed.contract.address, code.clone());
    }
    seeds.iter().all(|seed| {
        let mut inputs = mutations::naming_the_stranger(seed);
        inputs.extend([seed.data.clone(), seed.data[..seed.data.len() - 1].to_vec()]);
        inputs.iter().all(|data| {
            [seed.from, account("stranger")].into_iter().all(|sender| {
                let tx = Tx::raw(sender, seed.contract.address, data);
                world.simulate(tx).unwrap().traps.is_empty()
            })
        })
    })
}

#[test]
fn no_contract_uses_more_than_half_of_its_stack() {
    for name in SCENE.seeds.iter().map(|seed| seed.contract.name).collect::<BTreeSet<_>>() {
        assert!(fits(name, STACK_BYTES / 2), "{name} needs more than half of its stack");
        assert!(!fits(name, 0), "{name} runs with no stack, so overflows go unseen");
    }
}
