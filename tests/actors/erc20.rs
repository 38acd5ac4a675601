use alloy_primitives::{Address, U256, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use xtask::harness::{
    World,
    abi::{
        common::CounterExhausted,
        keys::{IKeys, Locked},
        token::{IERC20, IERC20Granted},
    },
};

use crate::actors::{as_the_holder, assert_joins_erc165, grant, n, people};

sol! {
    function mint(address to, uint256 value);
    function pause();
    function unpause();
    function recallMintingKeys();

    error EnforcedPause();
    error OwnableUnauthorizedAccount(address account);
}

fn scene() -> (World, Address) {
    let (mut world, [ann, app, _]) = (World::new(), people());
    let token = world.construct("oz_erc20", (ann, n(100)));
    grant(&mut world, token, ann, app, "transfer transferFrom approve");
    (world, token)
}

#[test]
fn a_grantee_is_treated_as_the_holder_is_paused_or_not() {
    let ((mut world, token), [ann, app, bob]) = (scene(), people());
    world.write(ann, token, &IERC20::transferCall::new((bob, n(50))));
    world.write(bob, token, &IERC20::approveCall::new((ann, n(20))));
    for is_paused in [false, true] {
        for (to, value) in [(bob, n(3)), (bob, n(30)), (bob, n(1_000)), (Address::ZERO, n(1))] {
            let (own, granted) = (
                IERC20::transferCall::new((to, value)),
                IERC20Granted::transferCall::new((to, value, ann)),
            );
            let moved = as_the_holder(&mut world, token, &own, &granted);
            assert_eq!(moved.error::<EnforcedPause>().is_some(), is_paused);

            let (own, granted) = (
                IERC20::transferFromCall::new((bob, to, value)),
                IERC20Granted::transferFromCall::new((bob, to, value, ann)),
            );
            let pulled = as_the_holder(&mut world, token, &own, &granted);
            assert_eq!(pulled.error::<EnforcedPause>().is_some(), is_paused);

            let (own, granted) = (
                IERC20::approveCall::new((to, value)),
                IERC20Granted::approveCall::new((to, value, ann)),
            );
            assert_eq!(
                as_the_holder(&mut world, token, &own, &granted).is_success(),
                !to.is_zero()
            );
        }
        world.refused::<OwnableUnauthorizedAccount>(app, token, &pauseCall {});
        assert_eq!(world.send(ann, token, &pauseCall {}).is_success(), !is_paused);
    }
    assert_eq!(world.read(token, &IERC20::balanceOfCall { account: ann }), n(17));
    world.write(ann, token, &unpauseCall {});
    world.write(app, token, &IERC20Granted::transferCall::new((bob, n(17), ann)));
}

#[test]
fn minting_takes_a_key_that_the_owner_can_recall() {
    let ((mut world, token), [ann, _, bob]) = (scene(), people());
    let mint = mintCall { to: bob, value: n(5) };
    world.refused::<Locked>(bob, token, &mint);
    world.write(ann, token, &IKeys::assignFullKeyCall::new((keccak256("mint".abi_encode()), bob)));
    world.write(bob, token, &mint);
    world.refused::<CounterExhausted>(bob, token, &mintCall { to: bob, value: U256::MAX });

    world.write(ann, token, &recallMintingKeysCall {});
    world.refused::<Locked>(bob, token, &mint);
    assert_eq!(world.read(token, &IERC20::totalSupplyCall {}), n(105));
}

#[test]
fn erc165_has_both_answers() {
    let (world, token) = scene();
    assert_joins_erc165(&world, token, 0x3637_2b07);
}
