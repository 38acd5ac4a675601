//! The clock, the sender and events.

use alloy_primitives::{Address, Bytes, B256, U256};
use alloy_sol_types::{SolCall, SolEvent};
use motsu::prelude::*;
use stylus_auth::{
    abi::NativeAuthorityInForwardedAction,
    host,
    subaccounts::abi::ISubaccountReceiver,
    testing::{send, set_time},
};
use stylus_sdk::prelude::*;

use crate::club::{Club, IClub};

const MOTSU_TIME: u64 = 1_735_689_600;

#[motsu::test]
fn the_clock_is_the_blocks_until_the_test_sets_it(club: Contract<Club>, alice: Address) {
    let club = &*club.sender(alice);
    assert_eq!(host::now(club), MOTSU_TIME);
    for time in [5, 0, u64::MAX] {
        set_time(time);
        assert_eq!(host::now(club), time);
    }
    assert_eq!(club.vm().block_timestamp(), MOTSU_TIME);
}

#[motsu::test]
fn another_tests_time_is_not_seen(club: Contract<Club>, alice: Address) {
    std::thread::spawn(|| set_time(5)).join().unwrap();
    assert_eq!(host::now(&*club.sender(alice)), MOTSU_TIME);
}

#[motsu::test]
fn the_contract_knows_itself_and_its_sender(club: Contract<Club>, alice: Address) {
    assert_eq!(host::address(&*club.sender(alice)), club.address());
    assert_eq!(host::sender(&*club.sender(alice)), Ok(alice));
}

#[motsu::test]
fn there_is_no_sender_during_a_forwarded_action(club: Contract<Club>, wallet: Address) {
    let forward = ISubaccountReceiver::forwardActionCall {
        action: IClub::whoAsksCall::SELECTOR.into(),
        idents: vec![B256::repeat_byte(1)],
        payload: Bytes::new(),
    };
    let club = &mut *club.sender(wallet);
    assert_eq!(send(club, forward), Err(NativeAuthorityInForwardedAction {}.into()));
    assert_eq!(host::sender(club), Ok(wallet));
}

#[motsu::test]
fn an_event_is_logged_with_exactly_its_topics(club: Contract<Club>, alice: Address) {
    alloy_sol_types::sol! {
        event Plain(string text);
        event Full(address indexed a, uint256 indexed b, bool indexed c, uint256 data);
        event Nameless(bool indexed a, uint256 data) anonymous;
    }
    let plain = Plain { text: "hello".into() };
    let full = Full { a: alice, b: U256::from(2), c: true, data: U256::from(3) };
    let nameless = Nameless { a: true, data: U256::from(4) };
    let expected = [plain.encode_log_data(), full.encode_log_data(), nameless.encode_log_data()];

    host::emit(&*club.sender(alice), plain);
    host::emit(&*club.sender(alice), full);
    host::emit(&*club.sender(alice), nameless);
    assert_eq!(club.all_events(), expected);
}
