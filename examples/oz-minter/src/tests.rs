use alloy_sol_types::{sol, SolCall};
use motsu::prelude::*;
use stylus_auth::{
    roles::abi::{
        AccessControlUnauthorizedAccount, AccessManagerNotReady, AccessManagerNotScheduled,
    },
    testing::{send, set_time},
};

use super::*;

sol! {
    function mint(address to, uint256 value);
}

#[motsu::test]
fn the_minter_announces_each_mint_and_stops_after_its_last_second(
    token: Contract<Token>,
    admin: Address,
    minter: Address,
) {
    let call = || mintCall { to: admin, value: U256::from(5) };
    // Through the router, since the guard matches the calldata with its announcement.
    let mint = |sender| send(&mut *token.sender(sender), call());
    let announce = || token.sender(minter).schedule(token.address(), &call().abi_encode(), 0);
    set_time(1_000);
    token.sender(admin).constructor(admin, U48::from(60), minter, 1_060).unwrap();
    announce().unwrap();
    assert!(mint(minter).unwrap_err().is::<AccessManagerNotReady>());

    set_time(1_060);
    assert!(mint(admin).unwrap_err().is::<AccessControlUnauthorizedAccount>());
    mint(minter).unwrap();
    assert!(mint(minter).unwrap_err().is::<AccessManagerNotScheduled>());

    announce().unwrap();
    set_time(1_120);
    assert!(mint(minter).unwrap_err().is::<AccessControlUnauthorizedAccount>());
    assert_eq!(token.sender(admin).total_supply(), U256::from(5));
}
