use motsu::prelude::*;
use stylus_auth::{roles::abi::AccessControlUnauthorizedAccount, testing::set_time};

use super::*;

#[motsu::test]
fn only_the_minter_mints_and_only_through_its_last_second(
    token: Contract<Token>,
    admin: Address,
    minter: Address,
) {
    let mint = |sender| token.sender(sender).mint(admin, U256::from(5));
    set_time(2_000);
    token.sender(admin).constructor(admin, U48::from(60), minter, 2_000).unwrap();
    assert!(mint(admin).unwrap_err().is::<AccessControlUnauthorizedAccount>());
    mint(minter).unwrap();

    set_time(2_001);
    assert!(mint(minter).unwrap_err().is::<AccessControlUnauthorizedAccount>());
    assert_eq!(token.sender(admin).total_supply(), U256::from(5));
}
