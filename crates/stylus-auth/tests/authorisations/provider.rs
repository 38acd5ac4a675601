//! What an owner does with the provider, through its router.

use alloy_primitives::{aliases::B32, b256, fixed_bytes, keccak256, B256, U256};
use alloy_sol_types::{SolCall, SolEvent};
use stylus_auth::{
    abi::{CounterExhausted, ExpiryPassed},
    authorisations::abi::{
        IAuthorisationExtensions::*, IAuthorisationGuard::metadataRegistryCall,
        IERC927Management::*, IManagerRevocation::revokeManagerCall, IERC927::canCallCall,
    },
    testing::{send, set_time},
    Erc165,
};
use stylus_sdk::prelude::*;

use crate::world::{World, CALLEE, CALLER, FUNC, NOW, OWNER};

pub const EXTENSIONS_ID: B32 = B32::new(
    (u32::from_be_bytes(authoriseCallerUntilCall::SELECTOR)
        ^ u32::from_be_bytes(revokeAllCallersCall::SELECTOR)
        ^ u32::from_be_bytes(authorisationExpiryCall::SELECTOR))
    .to_be_bytes(),
);

fn authorised(expiry: u64) -> AuthoriseCaller {
    AuthoriseCaller { owner: OWNER, caller: CALLER, callee: CALLEE, func: FUNC, expiry }
}

#[motsu::test]
fn an_owner_authorises_and_revokes_and_each_change_is_logged() {
    let World { provider, .. } = &World::new();
    let right = (OWNER, CALLER, CALLEE, FUNC);
    let can_call = || send(&mut *provider.sender(CALLEE), canCallCall::new(right));
    assert_eq!(can_call(), Ok((false,)));
    send(&mut *provider.sender(OWNER), authoriseCallerCall::new(right)).unwrap();
    assert_eq!(can_call(), Ok((true,)));
    send(&mut *provider.sender(OWNER), revokeCallerCall::new(right)).unwrap();
    assert_eq!(can_call(), Ok((false,)));

    let revoked = RevokeCaller { owner: OWNER, caller: CALLER, callee: CALLEE, func: FUNC };
    let events = [authorised(u64::MAX).encode_log_data(), revoked.encode_log_data()];
    assert_eq!(provider.all_events(), events);
}

#[motsu::test]
fn an_authorisation_with_an_expiry_ends_at_that_second() {
    let world = World::new();
    let until = |expiry| {
        let call = authoriseCallerUntilCall::new((OWNER, CALLER, CALLEE, FUNC, expiry));
        send(&mut *world.provider.sender(OWNER), call)
    };
    assert_eq!(until(NOW), Err(ExpiryPassed {}.into()));
    assert_eq!(until(NOW + 1), Ok(()));
    assert_eq!(world.provider.all_events(), [authorised(NOW + 1).encode_log_data()]);
    assert!(world.can_call(FUNC));

    set_time(NOW + 1);
    assert!(!world.can_call(FUNC));
    let expiry = authorisationExpiryCall::new((OWNER, CALLER, CALLEE, FUNC));
    assert_eq!(send(&mut *world.provider.sender(CALLER), expiry), Ok((NOW + 1,)));
}

#[motsu::test]
fn revoking_the_blanket_leaves_named_functions() {
    let (world, other) = (World::new(), B32::repeat_byte(6));
    world.authorise(CALLER, CALLEE, FUNC, u64::MAX);
    world.authorise(CALLER, CALLEE, B32::ZERO, u64::MAX);
    assert!(world.can_call(other));

    let revoke = revokeCallerCall::new((OWNER, CALLER, CALLEE, B32::ZERO));
    send(&mut *world.provider.sender(OWNER), revoke).unwrap();
    assert!(world.can_call(FUNC) && !world.can_call(other));
}

#[motsu::test]
fn revoking_all_ends_everything_and_later_grants_hold() {
    let world = World::new();
    world.authorise(CALLER, CALLEE, B32::ZERO, u64::MAX);
    send(&mut *world.provider.sender(OWNER), revokeAllCallersCall { owner: OWNER }).unwrap();
    world.provider.assert_emitted(&RevokeAllCallers { owner: OWNER });
    assert!(!world.can_call(FUNC));

    world.authorise(CALLER, CALLEE, FUNC, u64::MAX);
    assert!(world.can_call(FUNC) && !world.can_call(B32::ZERO));
}

#[motsu::test]
fn the_last_epoch_refuses_a_grant_and_still_revokes() {
    let World { provider, .. } = &World::new();
    let id = U256::from_be_bytes(keccak256("stylus-auth.authorisations").0) - U256::from(1);
    let root = keccak256(B256::from(id)) & !B256::with_last_byte(0xff);
    let slot = keccak256([&root[..], b"e", &OWNER[..]].concat());
    let last = b256!("ffffffffffff0000000000000000000000000000000000000000000000000000");
    // SAFETY: no accessor of the SDK holds this slot.
    unsafe { provider.sender(OWNER).vm().storage_cache_bytes32(slot.into(), last) };

    send(&mut *provider.sender(OWNER), revokeAllCallersCall { owner: OWNER }).unwrap();
    let grant = authoriseCallerCall::new((OWNER, CALLER, CALLEE, FUNC));
    assert_eq!(send(&mut *provider.sender(OWNER), grant), Err(CounterExhausted {}.into()));
}

#[motsu::test]
fn the_provider_declares_its_interfaces_and_not_the_guards() {
    let World { provider, .. } = &World::new();
    let management = B32::from(authoriseCallerCall::SELECTOR) ^ revokeCallerCall::SELECTOR.into();
    for id in
        [fixed_bytes!("df595cb8"), management, EXTENSIONS_ID, revokeManagerCall::SELECTOR.into()]
    {
        assert!(provider.sender(OWNER).supports_interface(id), "{id}");
    }
    assert!(!provider.sender(OWNER).supports_interface(metadataRegistryCall::SELECTOR.into()));
}
