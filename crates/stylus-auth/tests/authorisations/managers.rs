//! Callers who manage an owner's authorisations.

use alloy_primitives::{aliases::B32, Address};
use alloy_sol_types::SolCall;
use motsu::prelude::*;
use stylus_auth::{
    abi::IERC165::supportsInterfaceCall,
    authorisations::{
        abi::{
            IAuthorisationExtensions::*, IERC927Management::*,
            IManagerRevocation::revokeManagerCall, IManagerRevocationCount::managerRevocationsCall,
            NoProvider, OutlastsManager, IERC927::canCallCall,
        },
        Provider,
    },
    testing::set_time,
    Error, Expiry,
};

use crate::{
    hosts::{OurProvider, Scripted},
    provider::EXTENSIONS_ID,
    world::{not_authorised, word, World, CALLEE, CALLER, FUNC, MANAGER, NOW, OWNER},
};

const UNTIL: B32 = B32::new(authoriseCallerUntilCall::SELECTOR);
const END: u64 = NOW + 10;

type Action = fn(&mut OurProvider) -> Result<(), Error>;

const ACTIONS: [([u8; 4], Action); 5] = [
    (authoriseCallerCall::SELECTOR, |host| host.authorise_caller(OWNER, CALLER, CALLEE, FUNC)),
    (UNTIL.0, |host| host.authorise_caller_until(OWNER, CALLER, CALLEE, FUNC, Expiry(END))),
    (revokeCallerCall::SELECTOR, |host| host.revoke_caller(OWNER, CALLER, CALLEE, FUNC)),
    (revokeAllCallersCall::SELECTOR, |host| host.revoke_all_callers(OWNER)),
    (revokeManagerCall::SELECTOR, |host| host.revoke_manager(OWNER, CALLER)),
];

fn grant(provider: &Contract<OurProvider>, expiry: u64) -> Result<(), Error> {
    provider.sender(MANAGER).authorise_caller_until(OWNER, CALLER, CALLEE, FUNC, Expiry(expiry))
}

fn outlasts(limit: u64) -> Result<(), Error> {
    Err(OutlastsManager { managerExpiry: limit }.into())
}

/// Runs `test` on the owner's own provider, then on another instance, which must ask that one.
fn in_process_and_by_call(test: impl Fn(&World, &Contract<OurProvider>)) {
    let world = World::new();
    test(&world, &world.provider);

    let (world, other) = (World::new(), Contract::<OurProvider>::new());
    other.sender(OWNER).registry.set(world.registry.address());
    test(&world, &other);
}

#[motsu::test]
fn each_managing_function_needs_its_own_selector() {
    for (held, _) in ACTIONS {
        in_process_and_by_call(|world, managed| {
            world.authorise(MANAGER, managed.address(), held.into(), u64::MAX);
            for (func, action) in ACTIONS {
                let expected = if func == held { Ok(()) } else { not_authorised(MANAGER, func) };
                assert_eq!(action(&mut managed.sender(MANAGER)), expected);
            }
        });
    }
}

#[motsu::test]
fn a_grant_ends_no_later_than_the_managers_named_or_blanket_right() {
    for (longer, shorter) in [(UNTIL, B32::ZERO), (B32::ZERO, UNTIL)] {
        in_process_and_by_call(|world, managed| {
            world.authorise(MANAGER, managed.address(), longer, END);
            world.authorise(MANAGER, managed.address(), shorter, END - 5);
            assert_eq!(grant(managed, END + 1), outlasts(END));
            assert_eq!(grant(managed, END), Ok(()));
        });
    }
}

#[motsu::test]
fn an_expiring_manager_grants_nothing_for_good_and_nothing_once_expired() {
    in_process_and_by_call(|world, managed| {
        world.authorise(MANAGER, managed.address(), B32::ZERO, END);
        let permanent = managed.sender(MANAGER).authorise_caller(OWNER, CALLER, CALLEE, FUNC);
        assert_eq!(permanent, outlasts(END));
        set_time(END);
        for (func, action) in ACTIONS {
            assert_eq!(action(&mut managed.sender(MANAGER)), not_authorised(MANAGER, func));
        }
    });
}

#[motsu::test]
fn without_a_provider_only_the_owner_manages() {
    let world = World::new();
    world.authorise(MANAGER, world.provider.address(), B32::ZERO, u64::MAX);
    world.name_provider(Address::ZERO);
    for (_, action) in ACTIONS {
        let refusal = Err(NoProvider { owner: OWNER }.into());
        assert_eq!(action(&mut world.provider.sender(MANAGER)), refusal);
        assert_eq!(action(&mut world.provider.sender(OWNER)), Ok(()));
    }
}

#[motsu::test]
fn a_provider_that_offers_expiries_must_give_them(foreign: Contract<Scripted>) {
    let world = World::new();
    world.name_provider(foreign.address());
    let right = |func| (OWNER, MANAGER, world.provider.address(), func);
    let report = |func, expiry| {
        foreign.sender(OWNER).script(&authorisationExpiryCall::new(right(func)), &word(expiry));
    };
    foreign.sender(OWNER).script(&canCallCall::new(right(UNTIL)), &word(1));
    assert_eq!(grant(&world.provider, u64::MAX), Ok(()), "it offers none");

    foreign.sender(OWNER).script(&supportsInterfaceCall::new((EXTENSIONS_ID,)), &word(1));
    report(UNTIL, END.into());
    assert_eq!(grant(&world.provider, END), not_authorised(MANAGER, UNTIL), "one is missing");
    report(B32::ZERO, 1 << 64);
    assert_eq!(grant(&world.provider, END), not_authorised(MANAGER, UNTIL), "one is no uint64");
    report(B32::ZERO, 0);
    assert_eq!(grant(&world.provider, END), Ok(()));
}

#[motsu::test]
fn a_provider_that_offers_a_count_must_give_it_at_the_grant_and_at_each_check(
    foreign: Contract<Scripted>,
) {
    let world = World::new();
    world.name_provider(foreign.address());
    let right = (OWNER, MANAGER, world.provider.address(), UNTIL);
    let offer = supportsInterfaceCall::new((managerRevocationsCall::SELECTOR.into(),));
    let count = |reply: &[u8]| {
        foreign.sender(OWNER).script(&managerRevocationsCall { owner: OWNER }, reply)
    };
    foreign.sender(OWNER).script(&canCallCall::new(right), &word(1));
    foreign.sender(OWNER).script(&offer, &word(1));
    assert_eq!(grant(&world.provider, END), not_authorised(MANAGER, UNTIL));

    count(&word(3));
    assert_eq!(grant(&world.provider, END), Ok(()));
    assert!(world.can_call(FUNC));
    for reply in [word(4), word((1 << 64) + 3), Vec::new()] {
        count(&reply);
        assert!(!world.can_call(FUNC), "{reply:?}");
    }
}

#[motsu::test]
fn revoking_a_manager_ends_its_grant_and_its_rights() {
    in_process_and_by_call(|world, managed| {
        let holds = || managed.sender(CALLEE).can_call(OWNER, CALLER, CALLEE, FUNC);
        world.authorise(MANAGER, managed.address(), B32::ZERO, u64::MAX);
        assert_eq!((grant(managed, END), holds()), (Ok(()), true));
        managed.sender(OWNER).revoke_manager(OWNER, MANAGER).unwrap();
        assert!(!holds());
        for (func, action) in ACTIONS {
            assert_eq!(action(&mut managed.sender(MANAGER)), not_authorised(MANAGER, func));
        }
    });
}

/// Nothing rolls back here, as in a host that catches the error.
#[motsu::test]
fn a_refusal_by_another_provider_leaves_the_rights_that_are_held_here(foreign: Contract<Scripted>) {
    let world = World::new();
    world.authorise(MANAGER, world.provider.address(), UNTIL, END);
    foreign
        .sender(OWNER)
        .script(&canCallCall::new((OWNER, MANAGER, world.provider.address(), UNTIL)), &word(0));
    world.name_provider(foreign.address());
    assert_eq!(grant(&world.provider, END), not_authorised(MANAGER, UNTIL));
    world.name_provider(world.provider.address());
    assert_eq!(grant(&world.provider, END), Ok(()));
}
