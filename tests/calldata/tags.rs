//! Applications append tags to calldata, and every function ignores them, as in Solidity.

use crate::calldata::{
    bad_input::assert_orderly,
    mutations,
    scene::{SCENE, Seed},
};

#[test]
fn a_tag_changes_no_result_event_or_stored_word() {
    let run = |seed: &Seed, data: &[u8]| {
        let mut world = SCENE.world.clone();
        let receipt = world.execute(seed.tx(data)).unwrap();
        assert_orderly(seed, data, &receipt);
        (receipt.outcome, receipt.output, receipt.logs, world.state())
    };
    let mut differing = Vec::new();
    for seed in &SCENE.seeds {
        let plain = run(seed, &seed.data);
        if mutations::tagged(seed).iter().any(|data| run(seed, data) != plain) {
            differing.push(seed.label());
        }
    }
    assert!(differing.is_empty(), "{differing:#?}");
}
