//! Whatever a rightful sender gets wrong, the call ends in an orderly way.

use std::collections::BTreeSet;

use alloy_primitives::U256;
use devnet::{Outcome, Receipt};
use xtask::harness::{
    Sdk,
    abi::common::{MalformedCalldata, ValueNotAccepted},
    account,
};

use crate::calldata::{
    encoding,
    mutations::{self, Inputs},
    scene::{Decoder, SCENE, Seed},
};

/// Requires that no frame trapped, and that none ran out of gas or stack, which burns all its gas.
pub fn assert_orderly(seed: &Seed, data: &[u8], receipt: &Receipt) {
    let ended = matches!(receipt.outcome, Outcome::Success | Outcome::Revert);
    // Each of a budget's recipients takes a fresh slot, and 20 bytes of its list.
    let stores_a_list = receipt.is_success() && seed.signature.contains("bool,address[]");
    let per_byte = if stores_a_list { 1_200 } else { 200 };
    // A long name costs the token's constructor a fresh slot for each word.
    let is_cheap = receipt.gas < 400_000 + per_byte * data.len() as u64 || seed.is_constructor();
    assert!(ended && is_cheap && receipt.traps.is_empty(), "{}", seed.report(data, receipt));
}

/// Runs a transaction on the scene, which it leaves as it was.
fn run(seed: &Seed, data: &[u8]) -> Receipt {
    let receipt = SCENE.world.simulate(seed.tx(data)).unwrap();
    assert_orderly(seed, data, &receipt);
    receipt
}

/// Runs input that must be refused before anything is written or logged. The chain undoes any
/// revert, so this uses a static frame, in which such an attempt traps.
fn run_without_effects(seed: &Seed, data: &[u8]) -> Receipt {
    // The SDK marks a contract as constructed before it reads the arguments.
    if seed.is_constructor() || seed.allows_any_layout() {
        return run(seed, data);
    }
    let receipt = SCENE.world.simulate(seed.tx(data).read_only()).unwrap();
    assert_orderly(seed, data, &receipt);
    receipt
}

/// Sends each input, and requires that it is refused as malformed exactly if it is.
fn check(mutate: impl Fn(&Seed) -> Inputs) {
    let mut sent = 0;
    for seed in &SCENE.seeds {
        for data in mutate(seed) {
            sent += 1;
            let has_selector = data.starts_with(&seed.data[..4]);
            let is_malformed = has_selector && encoding::arguments(seed, &data).is_none();
            let run = if is_malformed || data.len() < 4 { run_without_effects } else { run };
            let receipt = run(seed, &data);
            let is_right = if data.len() < 4 {
                is_refused_as_malformed(seed, &data, &receipt)
            } else if is_malformed {
                is_refused_as_malformed(seed, &data, &receipt) || seed.allows_any_layout()
            } else {
                // A batch decodes again, and another selector has other parameters.
                let is_decoded_once = has_selector
                    && !["batch(bytes[])", "multicall(bytes[])"].contains(&seed.signature);
                !is_decoded_once || receipt.error::<MalformedCalldata>().is_none()
            };
            assert!(is_right, "{}", seed.report(&data, &receipt));
        }
    }
    println!("{sent} inputs");
    assert!(sent > 0);
}

fn is_refused_as_malformed(seed: &Seed, data: &[u8], receipt: &Receipt) -> bool {
    if seed.decoder == Decoder::Sdk || data.len() < 4 {
        return receipt.outcome == Outcome::Revert && receipt.output.is_empty();
    }
    // Refusing costs about as much as reading the input, whatever lengths it claims.
    receipt.error::<MalformedCalldata>().is_some() && receipt.gas < 20_000 + 5 * data.len() as u64
}

#[test]
fn every_contract_and_every_listed_function_has_a_seed() {
    let built = Sdk::V0_9.contracts().unwrap();
    let seeded: BTreeSet<_> = SCENE.seeds.iter().map(|seed| seed.contract.name).collect();
    assert_eq!(seeded, built.iter().map(|contract| contract.name.as_str()).collect());

    let labels: BTreeSet<_> = SCENE.seeds.iter().map(Seed::label).collect();
    for contract in xtask::interfaces::contracts().unwrap() {
        for function in xtask::interfaces::committed_abi(&contract).unwrap().functions() {
            let label = format!("{contract}.{}", function.signature());
            assert!(labels.contains(&label), "add a seed for {label}");
        }
    }
}

#[test]
fn calldata_cut_at_any_length_is_refused() {
    check(mutations::truncated);
}

#[test]
fn dirty_padding_is_refused() {
    check(mutations::dirty);
}

#[test]
fn bad_offsets_and_huge_lengths_are_refused_cheaply() {
    check(mutations::bad_offsets_and_lengths);
}

#[test]
fn items_that_overlap_are_refused_before_they_are_copied() {
    check(mutations::overlapping);
}

#[test]
fn long_arguments_cost_gas_in_proportion() {
    check(|seed| {
        let mut inputs = mutations::grown(seed);
        // No transaction has the gas to store a name of the largest size.
        inputs.retain(|data| !seed.is_constructor() || data.len() < 20_000);
        inputs
    });
}

#[test]
fn random_changes_end_in_a_result_or_a_refusal() {
    check(|seed| mutations::random(seed, &SCENE.seeds, 30));
}

#[test]
fn no_function_accepts_value() {
    let mut world = SCENE.world.clone();
    for seed in &SCENE.seeds {
        world.set_balance(seed.from, U256::ONE);
        let pay = |data| world.simulate(seed.tx(data).value(U256::ONE)).unwrap();
        let receipt = pay(&seed.data);
        let is_refused = match seed.decoder {
            Decoder::Library => receipt.error::<ValueNotAccepted>().is_some(),
            Decoder::Sdk => receipt.outcome == Outcome::Revert,
        };
        assert!(is_refused, "{}", seed.report(&seed.data, &receipt));
        assert_eq!(pay(&[]).outcome, Outcome::Revert, "{}", seed.label());
    }
}

#[test]
fn an_unknown_selector_reverts_without_data() {
    for seed in &SCENE.seeds {
        let selector = u32::from_be_bytes(*seed.data.first_chunk().unwrap());
        for unknown in [0, u32::MAX, selector ^ 1, selector ^ (1 << 31)] {
            let data = [&unknown.to_be_bytes(), &seed.data[4..]].concat();
            let receipt = run_without_effects(seed, &data);
            let is_refused = !receipt.is_success() && receipt.output.is_empty();
            assert!(is_refused, "{}", seed.report(&data, &receipt));
        }
    }
}

#[test]
fn a_static_frame_shows_a_write_that_a_revert_would_hide() {
    let seed = SCENE.seeds.iter().find(|seed| seed.signature == "revokeAllDelegates()").unwrap();
    assert!(run(seed, &seed.data).is_success());
    let receipt = SCENE.world.simulate(seed.tx(&seed.data).read_only()).unwrap();
    assert!(!receipt.traps.is_empty(), "{receipt:?}");
}

#[test]
fn a_constructor_runs_once() {
    let constructors: Vec<_> = SCENE.seeds.iter().filter(|seed| seed.is_constructor()).collect();
    assert!(!constructors.is_empty());
    for seed in constructors {
        let mut world = SCENE.world.clone();
        world.execute(seed.tx(&seed.data)).unwrap().ok().unwrap();
        for data in mutations::naming_the_stranger(seed).into_iter().chain([seed.data.clone()]) {
            for sender in [seed.from, account("stranger")] {
                let receipt = world.send_raw(sender, seed.contract.address, &data);
                assert_eq!(receipt.outcome, Outcome::Revert, "{}", seed.report(&data, &receipt));
            }
        }
    }
}
