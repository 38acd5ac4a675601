//! Callers who manage an owner's authorisations.

use alloy_primitives::{U256, aliases::B32};
use alloy_sol_types::{SolCall, sol};
use devnet::Tx;
use xtask::harness::{
    START,
    abi::authorisations::{
        IAuthorisationExtensions::*, IERC927Management::*, NotAuthorised, OutlastsManager,
    },
};

use crate::authorisations::scene::*;

const END: u64 = START + 100;

sol! {
    /// Of `Revoker`.
    function revokeAll(address provider, address owner, uint256 times);
}

#[test]
fn a_stranger_manages_nothing_and_a_right_on_another_callee_does_not_help() {
    let mut scene = Scene::new();
    scene.authorise(MANAGER, scene.token, B32::ZERO, FOREVER);
    scene.manage(MANAGER, &authoriseCallerCall::new((MANAGER, MANAGER, scene.provider, B32::ZERO)));
    assert!(scene.allowed(MANAGER).is_empty());
}

#[test]
fn the_owner_manages_whatever_its_provider_or_the_registry_does() {
    let mut scene = Scene::new();
    let burner = scene.world.solidity(MISBEHAVING, "Burner", (U256::ZERO,));
    scene.name_provider(burner);
    assert_eq!(scene.allowed(OWNER).len(), 5);
    assert!(scene.allowed(MANAGER).is_empty());

    scene.turn_registry_into(burner);
    assert_eq!(scene.allowed(OWNER).len(), 5);
}

#[test]
fn a_manager_needs_each_functions_own_selector_in_process_or_from_a_foreign_provider() {
    let start = Scene::new();
    for func in start.managing_functions() {
        let mut scene = start.clone();
        scene.authorise(MANAGER, scene.provider, func, FOREVER);
        assert_eq!(scene.allowed(MANAGER), [func]);

        let plain = scene.name_plain_provider();
        assert!(scene.allowed(MANAGER).is_empty(), "only the current provider counts");
        scene.world.write(OWNER, plain, &setCall::new((MANAGER, scene.provider, func, true)));
        assert_eq!(scene.allowed(MANAGER), [func]);
    }
}

#[test]
fn a_right_to_grant_reaches_every_callee_and_every_managing_function() {
    for func in [authoriseCallerCall::SELECTOR.into(), B32::ZERO] {
        let mut scene = Scene::new();
        scene.authorise(MANAGER, scene.provider, func, FOREVER);
        for callee in [scene.token, scene.provider] {
            scene.manage(MANAGER, &authoriseCallerCall::new((OWNER, MANAGER, callee, B32::ZERO)));
        }
        assert_eq!(scene.allowed(MANAGER).len(), 5);
        scene.spends(MANAGER, SUPPLY);
    }
}

#[test]
fn a_managers_grants_survive_revoking_its_right_but_not_revoking_all() {
    let mut scene = Scene::new();
    scene.authorise(MANAGER, scene.provider, UNTIL, FOREVER);
    scene.manage(MANAGER, &until(CALLER, scene.token, TRANSFER_FROM, END));
    scene.manage(MANAGER, &until(SHOP, scene.provider, B32::ZERO, FOREVER));
    scene.manage(OWNER, &revokeCallerCall::new((OWNER, MANAGER, scene.provider, UNTIL)));
    assert!(scene.allowed(MANAGER).is_empty());
    scene.spends(CALLER, 1);

    scene.manage(OWNER, &revokeAllCallersCall { owner: OWNER });
    scene.cannot_spend::<NotAuthorised>(CALLER);
    assert!(scene.allowed(SHOP).is_empty());
}

#[test]
fn no_chain_of_managers_outlasts_its_first_link() {
    let mut scene = Scene::new();
    let (provider, token) = (scene.provider, scene.token);
    let chain = [OWNER, MANAGER, SHOP, CALLER];
    for link in chain.windows(2) {
        let manager = link[1];
        scene.manage(link[0], &until(manager, provider, B32::ZERO, END));
        for (callee, func) in [(token, TRANSFER_FROM), (provider, UNTIL), (provider, B32::ZERO)] {
            let longer = until(manager, callee, func, END + 1);
            let refusal: OutlastsManager = scene.world.refused(manager, provider, &longer);
            assert_eq!(refusal.managerExpiry, END);
            let permanent = authoriseCallerCall::new((OWNER, manager, callee, func));
            scene.world.refused::<OutlastsManager>(manager, provider, &permanent);
        }
    }
    scene.manage(CALLER, &until(CALLER, token, TRANSFER_FROM, END));
    scene.spends(CALLER, 1);

    scene.world.set_time(END);
    scene.cannot_spend::<NotAuthorised>(CALLER);
    assert!(chain[1..].iter().all(|manager| scene.allowed(*manager).is_empty()));
}

#[test]
fn a_permanent_right_to_revoke_does_not_lengthen_a_right_to_grant() {
    let mut scene = Scene::new();
    scene.authorise(MANAGER, scene.provider, UNTIL, END);
    scene.authorise(MANAGER, scene.provider, revokeCallerCall::SELECTOR.into(), FOREVER);
    let longer = until(CALLER, scene.token, TRANSFER_FROM, END + 1);
    scene.world.refused::<OutlastsManager>(MANAGER, scene.provider, &longer);
}

#[test]
fn a_manager_plants_nothing_longer_in_another_instance() {
    for func in [UNTIL, B32::ZERO] {
        let mut scene = Scene::new();
        let second = scene.second_instance();
        scene.authorise(MANAGER, scene.provider, UNTIL, END);
        scene.manage(MANAGER, &until(MANAGER, second, func, END));

        let longer = until(CALLER, scene.token, TRANSFER_FROM, END + 1);
        let refusal: OutlastsManager = scene.world.refused(MANAGER, second, &longer);
        assert_eq!(refusal.managerExpiry, END);
        scene.world.write(MANAGER, second, &until(CALLER, scene.token, TRANSFER_FROM, END));

        scene.name_provider(second);
        scene.spends(CALLER, 1);
        scene.world.set_time(END);
        scene.cannot_spend::<NotAuthorised>(CALLER);
    }
}

#[test]
fn no_gas_limit_hides_the_expiry_in_another_instance() {
    let mut scene = Scene::new();
    let second = scene.second_instance();
    scene.authorise(MANAGER, second, UNTIL, END);
    // Uncached calls cost most, so they leave the largest 64th behind when they run out.
    scene.world.set_all_cached(false);
    let longer = Tx::call(MANAGER, second, &until(CALLER, scene.token, TRANSFER_FROM, END + 1));
    let enough = scene.world.simulate(longer.clone()).unwrap();
    assert_eq!(enough.error(), Some(OutlastsManager { managerExpiry: END }));
    for gas in (0..enough.gas + 5_000).step_by(500) {
        assert!(!scene.world.simulate(longer.clone().gas(gas)).unwrap().is_success(), "{gas}");
    }
}

#[test]
fn a_provider_that_reports_no_expiries_sets_no_limit() {
    let mut scene = Scene::new();
    let plain = scene.name_plain_provider();
    scene.world.write(OWNER, plain, &setCall::new((MANAGER, scene.provider, UNTIL, true)));
    scene.manage(MANAGER, &until(CALLER, scene.token, TRANSFER_FROM, FOREVER));
    scene.cannot_spend::<NotAuthorised>(CALLER);
    scene.name_provider(scene.provider);
    scene.spends(CALLER, 1);
}

#[test]
fn a_manager_who_revokes_all_ends_its_own_right() {
    let mut scene = Scene::new();
    scene.authorise(MANAGER, scene.provider, B32::ZERO, FOREVER);
    scene.manage(MANAGER, &revokeAllCallersCall { owner: OWNER });
    assert!(scene.allowed(MANAGER).is_empty());
}

#[test]
fn a_manager_whose_right_lies_elsewhere_cannot_afford_to_exhaust_the_epochs() {
    let mut scene = Scene::new();
    let open = scene.world.solidity(PEERS, "OpenProvider", ());
    let revoker = scene.world.solidity(PEERS, "Revoker", ());
    scene.name_provider(open);
    let before = scene.world.slots(scene.provider);
    let [_, one, many] = [1, 1, 101].map(|times| {
        let call = revokeAllCall::new((scene.provider, OWNER, U256::from(times)));
        scene.world.write(MANAGER, revoker, &call).gas
    });

    let mut written = scene.world.slots(scene.provider);
    written.retain(|slot, _| !before.contains_key(slot));
    let epoch = U256::from(103) << (256 - 48);
    assert_eq!(written.into_values().collect::<Vec<_>>(), [epoch], "one of 2^48 for each call");
    let whole_counter = u128::from((many - one) / 100) << 48;
    assert!(whole_counter > 10u128.pow(18), "{whole_counter} gas");
}
