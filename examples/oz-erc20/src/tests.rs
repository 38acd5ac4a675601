use motsu::prelude::*;
use openzeppelin_stylus::utils::pausable::EnforcedPause;
use stylus_auth::{keys::abi::Locked, testing::send};

use super::*;

alloy_sol_types::sol! {
    function transfer(address to, uint256 value, address authorizer) returns (bool);
}

#[motsu::test]
fn a_pause_stops_the_holder_and_its_grantee_alike(
    token: Contract<Token>,
    owner: Address,
    shop: Address,
) {
    token.sender(owner).constructor(owner, U256::from(100)).unwrap();
    token.sender(owner).grant(shop, "transfer", U256::MAX).unwrap();
    let charge = || transferCall { to: shop, value: U256::from(30), authorizer: owner };
    assert_eq!(send(&mut *token.sender(shop), charge()), Ok((true,)));

    token.sender(owner).pause().unwrap();
    assert!(token.sender(owner).transfer(shop, U256::from(1)).unwrap_err().is::<EnforcedPause>());
    assert!(send(&mut *token.sender(shop), charge()).unwrap_err().is::<EnforcedPause>());
    assert_eq!(token.sender(shop).balance_of(owner), U256::from(70));
}

#[motsu::test]
fn minting_takes_a_key(token: Contract<Token>, owner: Address, minter: Address) {
    token.sender(owner).constructor(owner, U256::ZERO).unwrap();
    assert!(token.sender(minter).mint(minter, U256::from(5)).unwrap_err().is::<Locked>());
    token.sender(owner).assign_full_key(MINT, minter).unwrap();
    token.sender(minter).mint(minter, U256::from(5)).unwrap();
    assert_eq!(token.sender(minter).total_supply(), U256::from(5));
}
