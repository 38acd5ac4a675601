//! How to test against the registry under motsu.

// The crate is only a cdylib, which a test cannot import.
#[path = "../src/lib.rs"]
pub mod contract;

use alloy_primitives::Address;
use contract::MetadataRegistry;
use motsu::prelude::*;
use stylus_auth::authorisations::MetadataRegistry as _;

#[motsu::test]
fn an_account_names_its_own_provider(
    registry: Contract<MetadataRegistry>,
    alice: Address,
    bob: Address,
    provider: Address,
) {
    registry.sender(alice).set_provider(provider).motsu_unwrap();

    assert_eq!(registry.sender(bob).provider(alice), provider);
    assert_eq!(registry.sender(bob).provider(bob), Address::ZERO);
}
