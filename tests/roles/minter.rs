//! `examples/oz-minter`, with no delay.

use alloy_primitives::{U256, aliases::U48, keccak256};
use alloy_sol_types::sol;
use xtask::harness::{
    World,
    abi::{common::CounterExhausted, roles::AccessControlUnauthorizedAccount, token::IERC20},
    account,
};

use crate::roles::support::*;

sol! {
    function mint(address to, uint256 value);
    function MINTER_ROLE() returns (bytes32);
}

#[test]
fn a_minter_mints_until_its_role_lapses_or_runs_out() {
    let arguments = (account("admin"), U48::ZERO, account("ann"), END);
    let mut token = Host::new(World::new(), "oz_minter", arguments);
    let (role, mint) =
        (keccak256("MINTER_ROLE"), mintCall { to: account("cat"), value: U256::ONE });
    assert_eq!(token.read(&MINTER_ROLECall {}), role);
    token.send("admin", &until(role, "bob", (0, 1)));
    assert_members(&token, role, &["ann", "bob"]);

    token.world.set_time(END);
    token.send("ann", &mint);
    token.refused::<CounterExhausted>("bob", &mintCall { value: U256::MAX, ..mint });
    token.send("bob", &mint);
    token.world.set_time(END + 1);
    for sender in ["ann", "bob", "admin"] {
        token.refused::<AccessControlUnauthorizedAccount>(sender, &mint);
    }
    assert_members(&token, role, &[]);
    assert_eq!(token.read(&IERC20::totalSupplyCall {}), U256::from(2));
}
