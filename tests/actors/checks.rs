//! Inside a granted call, each check is of the authorizer. The grantee's own rights count for nothing.

use alloy_primitives::Address;
use alloy_sol_types::{SolCall, sol};
use xtask::harness::{
    World,
    abi::{
        authorisations::{IERC926, IERC927Management, NoProvider, NotAuthorised},
        dauth::{IDAuth, NoGrant},
        delegation::IERC5639,
        keys::Locked,
    },
};

use crate::actors::{grant, people};

sol! {
    function enter(address authorizer);
    function speakFor(address owner, address authorizer) returns (address);
    function standFor(address vault, address authorizer) returns (address);

    error NotDelegated(address delegate, address vault);
}

/// The host, on which ann has granted app everything, and the two registries.
fn scene(guest: Address) -> (World, [Address; 3]) {
    let (mut world, [ann, app, _]) = (World::new(), people());
    let [metadata, delegations] =
        ["metadata_registry", "delegation_registry"].map(|it| world.install(it));
    let host = world.construct("acting_host", (metadata, delegations, guest));
    grant(&mut world, host, ann, app, "enter speakFor standFor");
    (world, [host, metadata, delegations])
}

#[test]
fn a_grantee_spends_its_authorizers_key_and_never_its_own() {
    let ([ann, app, _], enter) = (people(), enterCall { authorizer: people()[0] });
    let (mut world, [host, ..]) = scene(app);
    assert_eq!(world.refused::<Locked>(app, host, &enter).sender, ann);

    let (mut world, [host, ..]) = scene(ann);
    world.write(app, host, &enter);
    world.refused::<Locked>(app, host, &enter);
}

#[test]
fn the_provider_is_asked_about_the_authorizer() {
    let ([ann, app, bob], (mut world, [host, metadata, _])) = (people(), scene(people()[0]));
    let provider = world.construct("authorisation_provider", (metadata,));
    world.write(bob, metadata, &IERC926::setProviderCall::new((provider,)));
    let authorise =
        |caller| IERC927Management::authoriseCallerCall::new((bob, caller, host, [1; 4].into()));
    let speak = speakForCall { owner: bob, authorizer: ann };

    world.write(bob, provider, &authorise(app));
    assert_eq!(world.refused::<NotAuthorised>(app, host, &speak).caller, ann);
    // Being the owner does not help a grantee either.
    world.refused::<NoProvider>(app, host, &speakForCall { owner: app, authorizer: ann });

    world.write(bob, provider, &authorise(ann));
    assert_eq!(world.write(app, host, &speak).returns::<speakForCall>().unwrap(), bob);
    world.write(ann, host, &IDAuth::revokeCall { grantee: app });
    world.refused::<NoGrant>(app, host, &speak);
}

#[test]
fn the_registry_is_asked_about_the_authorizer() {
    let ([ann, app, bob], (mut world, [host, _, delegations])) = (people(), scene(people()[0]));
    let stand = standForCall { vault: bob, authorizer: ann };
    world.write(bob, delegations, &IERC5639::delegateForAllCall::new((app, true)));
    assert_eq!(world.refused::<NotDelegated>(app, host, &stand).delegate, ann);

    world.write(bob, delegations, &IERC5639::delegateForAllCall::new((ann, true)));
    assert_eq!(world.write(app, host, &stand).returns::<standForCall>().unwrap(), bob);
}
