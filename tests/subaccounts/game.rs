//! `examples/subaccount-game`: the typed `forward`, from deposit to payout.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolValue, sol};
use xtask::harness::abi::{
    ISubaccountToken::{InsufficientBalance, balanceOfCall},
    common::MalformedReply,
    subaccounts::UnknownSubaccount,
};

use crate::subaccounts::support::*;

sol! {
    function enrol(uint64 player) returns (bytes32);
    function settle(address token, uint64 winner, uint64 loser, uint256 stake);
    function payOut(address token, uint64 player, address to, uint256 value);
    function proposeReferee(address successor);
    function acceptReferee();

    error NotReferee(address sender);
    error NotProposed(address sender);
    error UnusableAddress(address account);
    error NotPaid();
}

const REFEREE: Address = Address::repeat_byte(0xaa);

fn player(game: Address, number: u64) -> Holder {
    (game, B256::right_padding_from(&number.to_be_bytes()))
}

fn stake(token: Address, winner: u64, loser: u64) -> settleCall {
    settleCall { token, winner, loser, stake: U256::from(4) }
}

fn pay_out(token: Address, to: Address) -> payOutCall {
    payOutCall { token, player: 1, to, value: U256::from(10) }
}

/// Players 1 and 2, of whom the first holds 10 units.
fn with_game() -> (Scene, Address) {
    let mut scene = Scene::new();
    let game = scene.world.construct("subaccount_game", (REFEREE,));
    for number in [1, 2] {
        let receipt = scene.world.write(REFEREE, game, &enrolCall { player: number });
        assert_eq!(receipt.returns::<enrolCall>().unwrap(), player(game, number).1);
    }
    scene.relay(&scene.signed(&["ann"], &transfer(scene.user("ann"), player(game, 1), 10)));
    (scene, game)
}

#[test]
fn the_game_pays_between_its_own_players() {
    let (mut scene, game) = with_game();
    for cached in [true, false] {
        scene.world.set_all_cached(cached);
        scene.world.write(REFEREE, game, &stake(scene.token, 2, 1));
    }
    assert_eq!([1, 2].map(|number| scene.balance(player(game, number))), [2, 8]);
}

#[test]
fn an_unknown_player_is_refused_by_the_game_and_by_the_token() {
    let (mut scene, game) = with_game();
    for call in [stake(scene.token, 3, 1), stake(scene.token, 1, 3)] {
        let error: UnknownSubaccount = scene.world.refused(REFEREE, game, &call);
        assert_eq!((error.attester, error.ident), player(game, 3));
    }
    let gift = scene.signed(&["ann"], &transfer(scene.user("ann"), player(game, 3), 1));
    scene.refused::<UnknownSubaccount>(&gift);
}

#[test]
fn only_the_referee_speaks_for_players() {
    let (mut scene, game) = with_game();
    scene.world.refused::<NotReferee>(RELAYER, game, &enrolCall { player: 3 });
    let error: NotReferee = scene.world.refused(RELAYER, game, &stake(scene.token, 2, 1));
    assert_eq!(error.sender, RELAYER);
    scene.world.refused::<NotReferee>(RELAYER, game, &pay_out(scene.token, RELAYER));
    scene.world.refused::<NotReferee>(RELAYER, game, &proposeRefereeCall { successor: RELAYER });
}

#[test]
fn the_tokens_error_or_false_fails_the_settlement() {
    let (mut scene, game) = with_game();
    scene.world.refused::<InsufficientBalance>(REFEREE, game, &stake(scene.token, 1, 2));
    let token = scene.world.solidity(PEERS, "FixedResult", (Bytes::from(false.abi_encode()),));
    scene.world.refused::<NotPaid>(REFEREE, game, &stake(token, 2, 1));
    scene.world.refused::<NotPaid>(REFEREE, game, &pay_out(token, RELAYER));
}

#[test]
fn a_token_whose_actions_return_nothing_has_paid() {
    let (mut scene, game) = with_game();
    let token = scene.world.solidity(PEERS, "FixedResult", (Bytes::new(),));
    scene.world.write(REFEREE, game, &stake(token, 2, 1));
    scene.world.write(REFEREE, game, &pay_out(token, RELAYER));

    let garbled = scene.world.solidity(PEERS, "FixedResult", (Bytes::from([1]),));
    for token in [garbled, RELAYER] {
        scene.world.refused::<MalformedReply>(REFEREE, game, &pay_out(token, RELAYER));
    }
}

#[test]
fn a_deposit_can_be_paid_out_once_and_not_to_a_dead_end() {
    let (mut scene, game) = with_game();
    let token = scene.token;
    for to in [Address::ZERO, game] {
        assert_eq!(
            scene.world.refused::<UnusableAddress>(REFEREE, game, &pay_out(token, to)).account,
            to
        );
    }
    scene.world.write(REFEREE, game, &pay_out(token, RELAYER));
    assert_eq!(scene.world.read(token, &balanceOfCall { account: RELAYER }), U256::from(10));
    scene.world.refused::<InsufficientBalance>(REFEREE, game, &pay_out(token, RELAYER));
}

#[test]
fn the_referee_hands_over_in_two_steps_and_keeps_nothing() {
    let (Scene { mut world, token, .. }, game) = with_game();
    let (next, accept) = (RELAYER, acceptRefereeCall {});
    for successor in [next, Address::ZERO] {
        world.write(REFEREE, game, &proposeRefereeCall { successor });
    }
    for sender in [next, Address::ZERO] {
        world.refused::<NotProposed>(sender, game, &accept);
    }
    world.write(REFEREE, game, &proposeRefereeCall { successor: next });
    world.refused::<NotReferee>(next, game, &pay_out(token, next));
    world.write(next, game, &accept);
    world.refused::<NotProposed>(next, game, &accept);
    world.refused::<NotReferee>(REFEREE, game, &pay_out(token, next));
    world.write(next, game, &pay_out(token, next));
}
