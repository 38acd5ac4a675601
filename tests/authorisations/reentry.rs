//! Callees, providers and registries that call back, in builds without the SDK's re-entry guard.

use alloy_primitives::{Address, B256, U256, aliases::B32};
use alloy_sol_types::{SolCall, SolValue, sol};
use devnet::DEV_ACCOUNT;
use xtask::harness::{
    Recipe, START, World,
    abi::{
        authorisations::{
            IERC926::{providerCall, setProviderCall},
            IERC927::canCallCall,
            IERC927Management::{authoriseCallerCall, revokeCallerCall},
            NoProvider, NotAuthorised,
        },
        token::IERC20::{approveCall, totalSupplyCall},
    },
};

use crate::authorisations::scene::*;

sol! {
    /// Of `Combined`.
    function route(bytes4 selector, address code);
}

fn scene(recipe: Recipe) -> Scene {
    Scene::on(World::new().with_recipe(recipe))
}

/// A contract that answers any question by sending `data` to `target`, and says whether that worked.
fn calling_back(scene: &mut Scene, target: Address, data: Vec<u8>) -> Address {
    scene.world.solidity(MISBEHAVING, "CallsBack", (target, data))
}

#[track_caller]
fn assert_works_outside_a_check(scene: &Scene, calling_back: Address) {
    assert_eq!(scene.world.clone().send_raw(OWNER, calling_back, []).output, true.abi_encode());
}

/// A write to the token and one to the provider, for which `sender` needs no one's consent.
fn own_writes(scene: &Scene, sender: Address) -> [(Address, Vec<u8>); 2] {
    [
        (scene.token, approveCall::new((CALLER, U256::MAX)).abi_encode()),
        (scene.provider, authoriseCallerCall::new((sender, CALLER, SHOP, B32::ZERO)).abi_encode()),
    ]
}

#[test]
fn a_provider_can_read_the_callee_during_its_check_only_without_the_guard() {
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        let mut scene = scene(recipe);
        let token = scene.token;
        let reader = calling_back(&mut scene, token, totalSupplyCall {}.abi_encode());
        assert_works_outside_a_check(&scene, reader);
        scene.name_provider(reader);
        if scene.world.has_guard() {
            scene.cannot_spend::<NotAuthorised>(CALLER);
        } else {
            scene.spends(CALLER, 1);
        }
    }
}

#[test]
fn neither_a_provider_nor_a_registry_can_write_by_calling_back() {
    let start = scene(Recipe::Reentrant);
    let grant = authoriseCallerCall::new(start.right(B32::ZERO));
    let next_contract = DEV_ACCOUNT.create(start.world.nonce(DEV_ACCOUNT));
    for (target, data) in own_writes(&start, next_contract) {
        let mut scene = start.clone();
        let writer = calling_back(&mut scene, target, data);
        scene.name_provider(writer);
        assert_works_outside_a_check(&scene, writer);
        scene.cannot_spend::<NotAuthorised>(CALLER);
        scene.world.refused::<NotAuthorised>(CALLER, scene.provider, &grant);
    }
    // A registry whose write worked would name the provider 1, and so cause another error.
    for (target, data) in own_writes(&start, start.registry) {
        let mut scene = start.clone();
        let writer = calling_back(&mut scene, target, data);
        scene.turn_registry_into(writer);
        assert_works_outside_a_check(&scene, scene.registry);
        scene.cannot_spend::<NoProvider>(CALLER);
        scene.world.refused::<NoProvider>(CALLER, scene.provider, &grant);
    }
}

#[test]
fn a_relay_back_to_this_provider_admits_no_manager() {
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        for func in [UNTIL, B32::ZERO] {
            let mut scene = scene(recipe);
            scene.authorise(MANAGER, scene.provider, func, START + 100);
            scene.authorise(CALLER, scene.token, TRANSFER_FROM, START + 100);
            let relay = scene.world.solidity(PEERS, "RelayProvider", (scene.provider,));
            scene.name_provider(relay);
            scene.spends(CALLER, 1);

            // The relay reports no expiry, so its yes would let the manager grant for good.
            let for_good = until(MANAGER, scene.token, B32::ZERO, FOREVER);
            scene.world.refused::<NotAuthorised>(MANAGER, scene.provider, &for_good);
            assert!(scene.allowed(MANAGER).is_empty());
        }
    }
}

#[test]
fn a_manager_admitted_from_elsewhere_keeps_the_rights_that_it_holds_here() {
    let mut scene = scene(Recipe::Reentrant);
    let open = scene.world.solidity(PEERS, "OpenProvider", ());
    scene.authorise(MANAGER, scene.provider, B32::ZERO, START + 100);
    scene.authorise(MANAGER, scene.provider, revokeCallerCall::SELECTOR.into(), START + 200);
    scene.name_provider(open);
    let before = scene.world.slots(scene.provider);
    scene.manage(MANAGER, &revokeCallerCall::new(scene.right(TRANSFER_FROM)));
    assert_eq!(scene.world.slots(scene.provider), before);
}

#[test]
fn a_callee_can_be_its_own_registry_and_provider_only_without_the_guard() {
    for recipe in [Recipe::Standard, Recipe::Reentrant] {
        let mut scene = scene(recipe);
        let Scene { registry, provider, token, .. } = scene;
        let all = scene.world.solidity(PEERS, "Combined", (token,));
        for (selector, code) in [
            (providerCall::SELECTOR, registry),
            (setProviderCall::SELECTOR, registry),
            (canCallCall::SELECTOR, provider),
            (UNTIL.0, provider),
            (revokeCallerCall::SELECTOR, provider),
        ] {
            scene.world.write(OWNER, all, &routeCall { selector: selector.into(), code });
        }
        // It starts as a copy of the token, with itself in place of the registry.
        for (slot, word) in scene.world.slots(token) {
            let is_registry = B256::from(word) == registry.into_word();
            let word = if is_registry { all.into_word().into() } else { word };
            scene.world.set_storage(all, slot, word);
        }
        (scene.registry, scene.provider, scene.token) = (all, all, all);
        scene.name_provider(all);
        scene.authorise(CALLER, all, TRANSFER_FROM, FOREVER);
        scene.spends(OWNER, 1);
        if scene.world.has_guard() {
            scene.cannot_spend::<NoProvider>(CALLER);
            continue;
        }
        scene.spends(CALLER, 1);
        scene.cannot_spend::<NotAuthorised>(SHOP);
        scene.manage(OWNER, &revokeCallerCall::new(scene.right(TRANSFER_FROM)));
        scene.cannot_spend::<NotAuthorised>(CALLER);
    }
}
