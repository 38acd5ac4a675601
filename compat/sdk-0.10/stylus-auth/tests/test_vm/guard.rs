//! The guard asks two contracts, and `TestVM` alone could mock only one reply.

use alloy_primitives::Address;
use stylus_auth::{
    authorisations::{
        abi::NotAuthorised, checked_registry, Guard, MetadataRegistry as _, Provider,
    },
    delegation::{DelegationRegistry as _, Registry, Scope},
    testing::{
        actor, connect,
        doubles::{AuthorisationProvider, DelegationRegistry, MetadataRegistry},
    },
};
use stylus_sdk::{prelude::*, testing::TestVM};

use crate::{ALICE, BOB};

const REGISTRY: Address = Address::repeat_byte(0x01);
const PROVIDER: Address = Address::repeat_byte(0x02);
const VOTE: [u8; 4] = [1, 2, 3, 4];

#[storage]
struct Poll {}

impl Guard for Poll {
    fn metadata_registry(&self) -> Address {
        REGISTRY
    }
}

#[test]
fn the_guard_follows_the_provider() {
    let [vm, registry, provider] = [(); 3].map(|()| TestVM::new());
    connect(REGISTRY, MetadataRegistry::from(&registry));
    connect(PROVIDER, AuthorisationProvider::from(&provider));
    registry.set_sender(ALICE);
    MetadataRegistry::from(&registry).set_provider(PROVIDER).unwrap();

    let poll = Poll::from(&vm);
    vm.set_sender(BOB);
    assert!(poll.require_authorised(ALICE, VOTE).unwrap_err().is::<NotAuthorised>());

    provider.set_sender(ALICE);
    let mut provider = AuthorisationProvider::from(&provider);
    provider.constructor(REGISTRY);
    assert_eq!(provider.metadata_registry(), REGISTRY);
    provider.authorise_caller(ALICE, BOB, vm.contract_address(), VOTE.into()).unwrap();
    assert_eq!(poll.require_authorised(ALICE, VOTE), Ok(()));
    assert_eq!(checked_registry(&poll, REGISTRY), Ok(REGISTRY));
}

#[test]
fn a_delegation_is_seen_in_a_connected_registry() {
    let [vm, registry] = [(); 2].map(|()| TestVM::new());
    connect(REGISTRY, DelegationRegistry::from(&registry));
    let stands =
        || Registry::V1(REGISTRY).stands_for_as(&Poll::from(&vm), actor(BOB), ALICE, Scope::Wallet);
    assert!(stands().is_err());

    registry.set_sender(ALICE);
    DelegationRegistry::from(&registry).set_delegation(BOB, Scope::Wallet, true).unwrap();
    assert_eq!(stands().unwrap().vault(), ALICE);
}
