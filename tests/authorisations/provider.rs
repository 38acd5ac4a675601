//! An owner's own use of the provider.

use alloy_primitives::{Address, aliases::B32};
use alloy_sol_types::{SolCall, SolEvent};
use devnet::Tx;
use xtask::harness::{
    START,
    abi::{
        authorisations::{
            IAuthorisationExtensions::*, IERC927::canCallCall, IERC927Management::*, NoProvider,
            NotAuthorised,
        },
        common::ExpiryPassed,
    },
};

use crate::authorisations::scene::*;

#[test]
fn token_registry_and_provider_run_the_whole_flow() {
    let mut scene = Scene::new();
    let right = scene.right(TRANSFER_FROM);
    let denial = NotAuthorised { owner: OWNER, caller: CALLER, func: TRANSFER_FROM };
    assert_eq!(scene.cannot_spend::<NotAuthorised>(CALLER), denial);

    scene.manage(OWNER, &authoriseCallerCall::new(right));
    scene.spends(CALLER, 10);
    scene.cannot_spend::<NotAuthorised>(SHOP);

    scene.manage(OWNER, &revokeCallerCall::new(right));
    assert_eq!(scene.cannot_spend::<NotAuthorised>(CALLER), denial);
}

#[test]
fn an_authorisation_covers_one_owner_caller_callee_and_function() {
    let mut scene = Scene::new();
    let (token, func) = (scene.token, TRANSFER_FROM);
    scene.authorise(CALLER, token, func, FOREVER);
    assert!(scene.can_call(func));
    for other in [
        (SHOP, CALLER, token, func),
        (OWNER, SHOP, token, func),
        (OWNER, OWNER, token, func),
        (OWNER, CALLER, SHOP, func),
        (OWNER, CALLER, token, !func),
        (OWNER, CALLER, token, B32::ZERO),
    ] {
        assert!(!scene.world.read(scene.provider, &canCallCall::new(other)), "{other:?}");
    }
}

#[test]
fn func_0_covers_every_function_and_revoking_it_clears_the_blanket_alone() {
    let mut scene = Scene::new();
    scene.authorise(CALLER, scene.token, B32::ZERO, FOREVER);
    scene.manage(OWNER, &revokeCallerCall::new(scene.right(TRANSFER_FROM)));
    scene.spends(CALLER, 1);
    assert!(scene.can_call(!TRANSFER_FROM));

    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.manage(OWNER, &revokeCallerCall::new(scene.right(B32::ZERO)));
    scene.spends(CALLER, 1);
    assert!(!scene.can_call(!TRANSFER_FROM));
}

#[test]
fn an_authorisation_ends_at_its_expiry_and_a_new_one_replaces_it() {
    let mut scene = Scene::new();
    let passed = until(CALLER, scene.token, TRANSFER_FROM, START);
    scene.world.refused::<ExpiryPassed>(OWNER, scene.provider, &passed);
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, START + 60);

    scene.world.set_time(START + 59);
    scene.spends(CALLER, 1);
    scene.world.set_time(START + 60);
    scene.cannot_spend::<NotAuthorised>(CALLER);
    let expiry = authorisationExpiryCall::new(scene.right(TRANSFER_FROM));
    assert_eq!(scene.world.read(scene.provider, &expiry), START + 60);
}

#[test]
fn revoking_all_ends_one_owners_authorisations_for_good() {
    let mut scene = Scene::new();
    let shops = (SHOP, CALLER, scene.token, TRANSFER_FROM);
    scene.manage(SHOP, &authoriseCallerCall::new(shops));
    scene.authorise(CALLER, scene.token, B32::ZERO, FOREVER);
    scene.manage(OWNER, &revokeAllCallersCall { owner: OWNER });
    scene.cannot_spend::<NotAuthorised>(CALLER);
    assert!(scene.world.read(scene.provider, &canCallCall::new(shops)));

    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.spends(CALLER, 1);
    assert!(!scene.can_call(!TRANSFER_FROM), "the blanket came back");
}

#[test]
fn checking_and_revoking_cost_the_same_however_many_authorisations_exist() {
    let mut scene = Scene::new();
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    let right = scene.right(TRANSFER_FROM);
    let calls = [
        canCallCall::new(right).abi_encode(),
        revokeCallerCall::new(right).abi_encode(),
        revokeAllCallersCall { owner: OWNER }.abi_encode(),
    ];
    let gas = |scene: &Scene| {
        calls.each_ref().map(|data| {
            scene.world.simulate(Tx::raw(OWNER, scene.provider, data)).unwrap().ok().unwrap().gas
        })
    };
    let with_one = gas(&scene);
    for caller in 1..=50 {
        scene.authorise(Address::with_last_byte(caller), scene.token, TRANSFER_FROM, FOREVER);
    }
    assert_eq!(gas(&scene), with_one);
}

#[test]
fn every_change_is_logged_with_its_accounts_indexed() {
    let mut scene = Scene::new();
    let right @ (owner, caller, callee, func) = scene.right(TRANSFER_FROM);
    let receipts = [
        scene.manage(OWNER, &authoriseCallerCall::new(right)),
        scene.manage(OWNER, &until(caller, callee, func, START + 1)),
        scene.manage(OWNER, &revokeCallerCall::new(right)),
        scene.manage(OWNER, &revokeAllCallersCall { owner }),
    ];
    let logs: Vec<_> = receipts.into_iter().flat_map(|r| r.logs).map(|log| log.data).collect();
    let expected = [
        AuthoriseCaller { owner, caller, callee, func, expiry: FOREVER }.encode_log_data(),
        AuthoriseCaller { owner, caller, callee, func, expiry: START + 1 }.encode_log_data(),
        RevokeCaller { owner, caller, callee, func }.encode_log_data(),
        RevokeAllCallers { owner }.encode_log_data(),
    ];
    assert_eq!(logs, expected);
    assert_eq!(logs[0].topics()[1..], [owner, caller, callee].map(|account| account.into_word()));
}

#[test]
fn leaving_a_provider_suspends_its_authorisations_and_returning_restores_them() {
    let mut scene = Scene::new();
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.name_provider(Address::ZERO);
    assert_eq!(scene.cannot_spend::<NoProvider>(CALLER), NoProvider { owner: OWNER });
    scene.name_provider(scene.provider);
    scene.spends(CALLER, 1);
}
