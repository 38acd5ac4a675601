//! The ERC-926 registry and the ERC-927 provider.

use alloy_primitives::{Address, aliases::B32};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, World,
    abi::authorisations::{
        IAuthorisationExtensions as Extensions, IERC926, IERC927, IERC927Management,
        IManagerRevocation::revokeManagerCall,
    },
    account,
};

use crate::storage::{
    formulas::*,
    scene::{Scene, load},
};

pub fn play_registry(world: &mut World) -> Scene {
    let [owner, provider] = ["owner", "provider"].map(account);
    let registry = world.install("metadata_registry");
    world.write(owner, registry, &IERC926::setProviderCall::new((provider,)));

    Scene {
        name: "metadata_registry",
        contract: registry,
        documented: vec![(key!(root("stylus-auth.metadata"), "p", owner), word!(provider))],
        questions: vec![IERC926::providerCall::new((owner,)).abi_encode()],
        sequel: (owner, IERC926::setProviderCall::new((account("another"),)).abi_encode()),
    }
}

pub fn play_provider(world: &mut World) -> Scene {
    let [owner, caller, callee] = ["owner", "caller", "callee"].map(account);
    let (any, func, until) = (B32::ZERO, B32::new([1, 2, 3, 4]), START + 100);
    let registry = world.install("metadata_registry");
    let provider = world.construct("authorisation_provider", (registry,));

    let blanket = IERC927Management::authoriseCallerCall::new((owner, caller, callee, any));
    world.write(owner, provider, &blanket);
    world.write(owner, provider, &Extensions::revokeAllCallersCall { owner });
    let timed = Extensions::authoriseCallerUntilCall::new((owner, caller, callee, func, until));
    world.write(owner, provider, &timed);

    let root = root("stylus-auth.authorisations");
    let documented = vec![
        (key!(root, "a", owner, epoch(0), caller, callee, any), word!(expiry(u64::MAX))),
        (key!(root, "e", owner), word!(epoch(1))),
        (key!(root, "a", owner, epoch(1), caller, callee, func), word!(expiry(until))),
        // The host's one field.
        (uint(0), registry.into_word()),
        constructed(),
    ];
    let questions = vec![
        IERC927::canCallCall::new((owner, caller, callee, func)).abi_encode(),
        Extensions::authorisationExpiryCall::new((owner, caller, callee, func)).abi_encode(),
    ];
    let sequel = (owner, blanket.abi_encode());
    Scene { name: "authorisation_provider", contract: provider, documented, questions, sequel }
}

/// The words of managers, which the snapshot has none of.
fn play_managers(world: &mut World) -> Scene {
    let [owner, manager, caller, callee] = ["owner", "manager", "caller", "callee"].map(account);
    let registry = world.install("metadata_registry");
    let [peer, provider] = [(); 2].map(|()| world.construct("authorisation_provider", (registry,)));
    let blanket = |caller, callee| {
        IERC927Management::authoriseCallerCall::new((owner, caller, callee, B32::ZERO))
    };
    world.write(owner, registry, &IERC926::setProviderCall::new((peer,)));
    for revoked_in in [peer, peer, peer, provider, provider] {
        world.write(owner, revoked_in, &revokeManagerCall { owner, manager: caller });
    }
    world.write(owner, peer, &Extensions::revokeAllCallersCall { owner });
    world.write(owner, peer, &blanket(manager, provider));
    world.write(manager, provider, &blanket(caller, callee));

    let root = root("stylus-auth.authorisations");
    let count = |count: u64| number(8, count);
    let links = [
        word!([1], manager, count(0)),
        word!([2], Address::ZERO, count(2)),
        word!([4], peer, count(3 + 1)),
    ];
    let lineage = &key!(links[0], links[1], links[2])[..23];
    let mut documented = vec![
        (key!(root, "e", owner), word!(epoch(0), count(2))),
        (key!(root, "m", owner, caller), word!(count(2))),
        (
            key!(root, "a", owner, epoch(0), caller, callee, B32::ZERO),
            word!(expiry(u64::MAX), [3], lineage),
        ),
        (uint(0), registry.into_word()),
        constructed(),
    ];
    documented
        .extend((0u8..).zip(links).map(|(at, link)| (key!(root, "l", owner, lineage, [at]), link)));
    let questions =
        vec![IERC927::canCallCall::new((owner, caller, callee, B32::ZERO)).abi_encode()];
    let sequel = (owner, revokeManagerCall { owner, manager }.abi_encode());
    Scene { name: "authorisation_provider", contract: provider, documented, questions, sequel }
}

#[test]
#[cfg(feature = "every-build")]
fn managers_are_laid_out_as_documented_and_read_by_the_other_line() {
    crate::storage::scene::assert_as_documented(play_managers);
    crate::storage::scene::assert_survives_a_swap(play_managers);
}

#[test]
fn a_released_authorisation_holds_and_outlasts_the_revocation_of_a_manager() {
    let [owner, manager, caller, callee] = ["owner", "manager", "caller", "callee"].map(account);
    let mut world = World::new();
    let provider = world.install("authorisation_provider");
    load(&mut world, provider, include_str!("snapshots/authorisation_provider.txt"));
    world.write(owner, provider, &revokeManagerCall { owner, manager });
    for (func, holds) in [(B32::new([1, 2, 3, 4]), true), (B32::ZERO, false)] {
        let question = IERC927::canCallCall::new((owner, caller, callee, func));
        assert_eq!(world.read(provider, &question), holds);
    }
}

#[test]
fn a_released_link_to_another_provider_holds_until_a_manager_is_revoked_there() {
    let [owner, manager, caller, callee] = ["owner", "manager", "caller", "callee"].map(account);
    let mut world = World::new();
    let [peer, provider] = [(); 2].map(|()| world.install("authorisation_provider"));
    world.write(owner, peer, &Extensions::revokeAllCallersCall { owner });
    let (root, link) = (root("stylus-auth.authorisations"), word!([3], peer, number(8, 0u8)));
    let lineage = &key!(link)[..23];
    let right = key!(root, "a", owner, epoch(0), caller, callee, B32::ZERO);
    world.set_storage(provider, right.into(), word!(expiry(u64::MAX), [1], lineage).into());
    world.set_storage(provider, key!(root, "l", owner, lineage, [0]).into(), link.into());

    let question = IERC927::canCallCall::new((owner, caller, callee, B32::ZERO));
    assert!(world.read(provider, &question));
    world.write(owner, peer, &revokeManagerCall { owner, manager });
    assert!(!world.read(provider, &question));
}
