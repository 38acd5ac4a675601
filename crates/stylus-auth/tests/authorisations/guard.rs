//! The callee's guard.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use motsu::prelude::*;
use stylus_auth::{
    authorisations::{
        abi::{
            IAuthorisationGuard::metadataRegistryCall, InvalidRegistry, NoProvider,
            IERC926::providerCall, IERC927::canCallCall,
        },
        checked_registry, Guard,
    },
    testing::send,
    Erc165,
};

use crate::{
    hosts::{Callee, Scripted},
    world::{not_authorised, word, World, CALLEE, CALLER, FUNC, MANAGER, OWNER},
};

fn callee(registry: Address) -> Contract<Callee> {
    let callee = Contract::<Callee>::new_at(CALLEE);
    callee.sender(OWNER).registry.set(registry);
    callee
}

#[motsu::test]
fn the_owner_passes_without_a_call() {
    // motsu panics on a call to an address without code.
    assert_eq!(callee(Address::ZERO).sender(OWNER).require_authorised(OWNER, FUNC.0), Ok(()));
}

#[motsu::test]
fn only_the_authorised_caller_passes_and_only_for_its_function() {
    let world = World::new();
    let callee = callee(world.registry.address());
    world.authorise(CALLER, CALLEE, FUNC, u64::MAX);
    let check = |caller, func| callee.sender(caller).require_authorised(OWNER, func);
    assert_eq!(check(CALLER, FUNC.0), Ok(()));
    assert_eq!(check(CALLER, [9; 4]), not_authorised(CALLER, [9; 4]));
    assert_eq!(check(MANAGER, FUNC.0), not_authorised(MANAGER, FUNC));

    world.name_provider(Address::ZERO);
    assert_eq!(check(CALLER, FUNC.0), Err(NoProvider { owner: OWNER }.into()));
}

#[motsu::test]
fn only_a_reply_of_exactly_true_passes(provider: Contract<Scripted>) {
    let world = World::new();
    let callee = callee(world.registry.address());
    world.name_provider(provider.address());
    let question = canCallCall::new((OWNER, CALLER, CALLEE, FUNC));
    let check = || callee.sender(CALLER).require_authorised(OWNER, FUNC.0);

    assert_eq!(check(), not_authorised(CALLER, FUNC), "a revert");
    for reply in [vec![], vec![1], word(0), word(2), word(0x101), word(1).repeat(2)] {
        provider.sender(OWNER).script(&question, &reply);
        assert_eq!(check(), not_authorised(CALLER, FUNC), "{reply:?}");
    }
    provider.sender(OWNER).script(&question, &word(1));
    assert_eq!(check(), Ok(()));
}

#[motsu::test]
fn a_registry_that_gives_no_clean_address_names_no_provider(registry: Contract<Scripted>) {
    let (world, callee) = (World::new(), callee(registry.address()));
    world.authorise(CALLER, CALLEE, FUNC, u64::MAX);
    let check = || callee.sender(CALLER).require_authorised(OWNER, FUNC.0);
    let clean = world.provider.address().into_word().to_vec();

    assert_eq!(check(), Err(NoProvider { owner: OWNER }.into()), "a revert");
    for reply in [vec![], clean[12..].to_vec(), [&[1], &clean[1..]].concat(), clean.repeat(2)] {
        registry.sender(OWNER).script(&providerCall { target: OWNER }, &reply);
        assert_eq!(check(), Err(NoProvider { owner: OWNER }.into()), "{reply:?}");
    }
    registry.sender(OWNER).script(&providerCall { target: OWNER }, &clean);
    assert_eq!(check(), Ok(()));
}

#[motsu::test]
fn a_registry_must_have_code_and_answer_as_one() {
    let world = World::new();
    let check = |registry| checked_registry(&*world.provider.sender(OWNER), registry);
    assert_eq!(check(world.registry.address()), Ok(world.registry.address()));
    for registry in [CALLER, Contract::<Scripted>::new().address()] {
        assert_eq!(check(registry), Err(InvalidRegistry { registry }.into()));
    }
}

#[motsu::test]
fn a_callee_shows_its_registry() {
    let callee = callee(MANAGER);
    assert_eq!(send(&mut *callee.sender(CALLER), metadataRegistryCall {}), Ok((MANAGER,)));
    assert!(callee.sender(CALLER).supports_interface(metadataRegistryCall::SELECTOR.into()));
}
