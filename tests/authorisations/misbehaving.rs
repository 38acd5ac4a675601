//! Providers and registries that do not play along. Each is denied at a bounded cost.

use std::sync::LazyLock;

use alloy_primitives::{Address, U256, aliases::B32};
use alloy_sol_types::{SolCall, SolError, SolValue};
use builder::{Route, Toolchain};
use devnet::{DEV_ACCOUNT, Receipt, Tx};
use xtask::harness::abi::authorisations::{
    IERC927Management::authoriseCallerCall, NoProvider, NotAuthorised,
};

use crate::authorisations::scene::*;

/// The limit that the manual states.
const PROVIDER_GAS: u64 = 200_000;
/// What a denial may cost beside the one call that misbehaves, under the pinned compiler.
const OVERHEAD: u64 = 25_000;
/// About the most that a provider can pay for, and twice a contract's whole memory.
const HUGE: u64 = 256 * 1024;

/// The gas of [`attempts`] when the provider answers no. It differs from one build to another.
static HONEST_DENIALS: LazyLock<[u64; 2]> = LazyLock::new(|| {
    let mut scene = Scene::new();
    let honest = replier(&mut scene, &false.abi_encode(), false);
    scene.name_provider(honest);
    attempts(&scene).map(|receipt| receipt.gas)
});

/// The caller tries the token's guard, and the provider's check of a manager.
fn attempts(scene: &Scene) -> [Receipt; 2] {
    let grant = authoriseCallerCall::new(scene.right(TRANSFER_FROM));
    [Tx::call(CALLER, scene.token, &payment(1)), Tx::call(CALLER, scene.provider, &grant)]
        .map(|tx| scene.world.simulate(tx).unwrap())
}

/// Asserts that both [`attempts`] are refused with an `E`, and waste one call's share at most.
#[track_caller]
fn assert_denied<E: SolError>(scene: &mut Scene) -> [Receipt; 2] {
    let grant = authoriseCallerCall::new(scene.right(TRANSFER_FROM));
    scene.cannot_spend::<E>(CALLER);
    scene.world.refused::<E>(CALLER, scene.provider, &grant);
    let receipts = attempts(scene);
    let is_pinned = Toolchain::obtain().unwrap().route == Route::Rustup;
    for (receipt, honest) in receipts.iter().zip(*HONEST_DENIALS) {
        assert!(receipt.gas < honest + PROVIDER_GAS, "{} gas against {honest}", receipt.gas);
        assert!(!is_pinned || receipt.gas < PROVIDER_GAS + OVERHEAD, "{} gas", receipt.gas);
    }
    receipts
}

#[track_caller]
fn denied_as_provider(scene: &mut Scene, provider: Address) -> [Receipt; 2] {
    scene.name_provider(provider);
    assert_denied::<NotAuthorised>(scene)
}

/// Also asserts that the owner can still move its units.
#[track_caller]
fn denied_as_registry(scene: &Scene, registry: Address) {
    let mut scene = scene.clone();
    scene.turn_registry_into(registry);
    assert_denied::<NoProvider>(&mut scene);
    scene.spends(OWNER, 1);
}

fn replier(scene: &mut Scene, reply: &[u8], reverts: bool) -> Address {
    scene.world.solidity(MISBEHAVING, "Replier", (reply.to_vec(), reverts))
}

#[test]
fn no_provider_is_denied() {
    let mut scene = Scene::new();
    scene.name_provider(Address::ZERO);
    assert_denied::<NoProvider>(&mut scene);
}

#[test]
fn a_provider_without_code_is_denied_and_so_is_each_precompile() {
    let mut scene = Scene::new();
    for provider in (1..=10).map(Address::with_last_byte).chain([SHOP]) {
        denied_as_provider(&mut scene, provider);
    }
}

#[test]
fn only_a_successful_reply_of_exactly_true_passes() {
    let mut scene = Scene::new();
    let yes = true.abi_encode();
    for (reply, reverts) in [
        (&yes[..], true),
        (&[], true),
        (&[], false),
        (&[1], false),
        (&yes[1..], false),
        (&[&yes[..], &[0]].concat(), false),
        (&false.abi_encode(), false),
        (&U256::from(2).abi_encode(), false),
        (&[&[0x80], &yes[1..]].concat(), false),
        (&[0xff; 32], false),
    ] {
        let provider = replier(&mut scene, reply, reverts);
        denied_as_provider(&mut scene, provider);
    }
    let honest = replier(&mut scene, &yes, false);
    scene.name_provider(honest);
    scene.spends(CALLER, 1);
}

#[test]
fn a_gas_burner_is_denied_and_burns_only_its_share() {
    let mut scene = Scene::new();
    let burner = scene.world.solidity(MISBEHAVING, "Burner", (U256::ZERO,));
    for receipt in denied_as_provider(&mut scene, burner) {
        assert!(receipt.gas > PROVIDER_GAS);
    }
    denied_as_registry(&scene, burner);
}

#[test]
fn a_provider_gets_200_000_gas_and_may_use_it() {
    let mut scene = Scene::new();
    let [at_most, less] = [PROVIDER_GAS, PROVIDER_GAS - 200]
        .map(|limit| scene.world.solidity(MISBEHAVING, "GasGauge", (U256::from(limit),)));
    denied_as_provider(&mut scene, less);
    scene.name_provider(at_most);
    scene.spends(CALLER, 1);

    let slow = scene.world.solidity(MISBEHAVING, "Burner", (U256::from(1_000),));
    scene.name_provider(slow);
    assert!(scene.spends(CALLER, 1).gas > PROVIDER_GAS);
}

#[test]
fn a_huge_reply_is_denied_and_never_copied() {
    let mut scene = Scene::new();
    for reverts in [false, true] {
        let [small, huge, unaffordable] = [64, HUGE, 16 * HUGE].map(|size| {
            let flooder = scene.world.solidity(MISBEHAVING, "Flooder", (U256::from(size), reverts));
            denied_as_registry(&scene, flooder);
            let [guarded, _] = denied_as_provider(&mut scene, flooder);
            guarded.profile
        });
        assert_eq!((huge.hostios, huge.instructions), (small.hostios, small.instructions));
        assert!(small.other < huge.other && huge.other < unaffordable.other, "it was delivered");
    }
}

#[test]
fn a_provider_that_writes_is_denied() {
    let mut scene = Scene::new();
    let writer = scene.world.solidity(MISBEHAVING, "Writer", ());
    assert_eq!(scene.world.send_raw(OWNER, writer, []).output, true.abi_encode());
    denied_as_provider(&mut scene, writer);
    denied_as_registry(&scene, writer);
}

#[test]
fn a_registry_that_gives_no_clean_address_is_denied() {
    let mut scene = Scene::new();
    let clean = scene.world.solidity(PEERS, "OpenProvider", ()).abi_encode();
    for (reply, reverts) in [
        (&clean[..], true),
        (&[], false),
        (&clean[12..], false),
        (&[&[1], &clean[1..]].concat(), false),
        (&clean.repeat(2), false),
    ] {
        let registry = replier(&mut scene, reply, reverts);
        denied_as_registry(&scene, registry);
    }
}

#[test]
fn a_registry_that_lies_is_believed() {
    let mut scene = Scene::new();
    let open = scene.world.solidity(PEERS, "OpenProvider", ());
    let liar = replier(&mut scene, &open.abi_encode(), false);
    scene.provider = scene.world.construct("authorisation_provider", (liar,));
    scene.name_provider(scene.provider);
    scene.manage(CALLER, &authoriseCallerCall::new(scene.right(TRANSFER_FROM)));
    scene.spends(CALLER, 1);
}

#[test]
fn a_provider_that_was_never_constructed_serves_its_owners_alone() {
    let mut scene = Scene::new();
    scene.provider = scene.world.install("authorisation_provider");
    scene.name_provider(scene.provider);
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.spends(CALLER, 1);
    let grant = authoriseCallerCall::new(scene.right(B32::ZERO));
    scene.world.refused::<NoProvider>(DEV_ACCOUNT, scene.provider, &grant);
}
