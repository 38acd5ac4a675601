//! Nothing that a stranger sends changes what the others hold or may do.

use std::collections::BTreeSet;

use alloy_primitives::{Bytes, Log};
use devnet::Outcome;
use xtask::harness::{World, account};

use crate::calldata::{
    bad_input::assert_orderly,
    mutations,
    scene::{SCENE, Seed},
};

/// What each seed would do now. The seeds read every right and balance, the stranger's too, and
/// use every right and every signature that has not been relayed.
fn observe(world: &World) -> Vec<(String, Outcome, Bytes, Vec<Log>)> {
    let result = |seed: &Seed| {
        let receipt = world.simulate(seed.tx(&seed.data)).unwrap();
        (seed.label(), receipt.outcome, receipt.output, receipt.logs)
    };
    SCENE.seeds.iter().filter(|seed| !seed.is_open).map(result).collect()
}

#[test]
fn a_strangers_calls_leave_every_right_balance_and_signature_as_it_was() {
    let (mut world, mut accepted) = (SCENE.world.clone(), 0);
    // Twice, so that anything gained late in the first round would be used in the second.
    for random_inputs in [20, 0] {
        for seed in &SCENE.seeds {
            let mut inputs = mutations::random(seed, &SCENE.seeds, random_inputs);
            inputs.extend(mutations::naming_the_stranger(seed));
            inputs.push(seed.data.clone());
            if seed.is_signed {
                inputs.extend(mutations::dirty(seed));
                inputs.retain(|data| !data.starts_with(&seed.data));
            }
            for data in inputs {
                let receipt = world.send_raw(account("stranger"), seed.contract.address, &data);
                assert_orderly(seed, &data, &receipt);
                accepted += usize::from(receipt.is_success());
                let is_forged =
                    seed.is_signed && receipt.is_success() && data[..4] == seed.data[..4];
                assert!(!is_forged, "{}", seed.report(&data, &receipt));
            }
        }
    }
    assert!(accepted > SCENE.seeds.len() && world.state() != SCENE.world.state());
    for (after, before) in observe(&world).into_iter().zip(observe(&SCENE.world)) {
        assert_eq!(after, before);
    }
}

#[test]
fn the_same_calls_from_their_rightful_senders_are_noticed_in_every_contract() {
    let before = observe(&SCENE.world);
    for name in SCENE.seeds.iter().map(|seed| seed.contract.name).collect::<BTreeSet<_>>() {
        let mut world = SCENE.world.clone();
        for seed in SCENE.seeds.iter().filter(|seed| seed.contract.name == name) {
            world.execute(seed.tx(&seed.data)).unwrap();
        }
        assert!(observe(&world) != before, "no seed reads the state of {name}");
    }
}
