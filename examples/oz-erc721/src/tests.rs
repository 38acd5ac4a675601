use motsu::prelude::*;
use stylus_auth::{
    authorisations::{abi::NotAuthorised, MetadataRegistry as _, Provider},
    testing::{
        doubles::{AuthorisationProvider, MetadataRegistry},
        send,
    },
};

use super::*;

alloy_sol_types::sol! {
    function safeTransferFrom(address from, address to, uint256 id, address authorizer);
}

#[motsu::test]
fn a_grantee_has_the_authorisations_of_its_authorizer(
    nft: Contract<Nft>,
    registry: Contract<MetadataRegistry>,
    provider: Contract<AuthorisationProvider>,
    alice: Address,
    broker: Address,
    clerk: Address,
) {
    let id = U256::from(7);
    nft.sender(alice).constructor(registry.address(), alice).unwrap();
    nft.sender(alice).mint(alice, id).unwrap();
    registry.sender(alice).set_provider(provider.address()).unwrap();
    nft.sender(broker).grant(clerk, "safeTransferFrom", U256::MAX).unwrap();

    let sell = || safeTransferFromCall { from: alice, to: clerk, id, authorizer: broker };
    assert!(send(&mut *nft.sender(clerk), sell()).unwrap_err().is::<NotAuthorised>());

    provider
        .sender(alice)
        .authorise_caller(alice, broker, nft.address(), SAFE_TRANSFER.into())
        .unwrap();
    send(&mut *nft.sender(clerk), sell()).unwrap();
    assert_eq!(nft.sender(alice).owner_of(id), Ok(clerk));
}
