//! The library under the `TestVM` of SDK 0.10, and the shared tests that need no motsu.

extern crate alloc;

#[path = "../../../../../crates/stylus-auth/tests/mixins/club.rs"]
mod club;
#[path = "../../../../../crates/stylus-auth/tests/mixins/codec.rs"]
mod codec;
#[path = "../../../../../crates/stylus-auth/tests/mixins/collisions.rs"]
mod collisions;
#[path = "../../../../../crates/stylus-auth/tests/mixins/decoder.rs"]
mod decoder;
mod guard;

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolEvent, SolValue};
use stylus_auth::{
    abi::{MalformedReply, ValueNotAccepted},
    dauth::{
        abi::{GrantExpired, IDAuth},
        DAuth,
    },
    host,
    testing::{send, set_time},
};
use stylus_sdk::testing::TestVM;

use club::{Club, IClub, IClubGranted};

const ALICE: Address = Address::repeat_byte(0xa1);
const BOB: Address = Address::repeat_byte(0xb0);
const CHOICE: U256 = U256::from_limbs([7, 0, 0, 0]);

#[test]
fn a_grant_works_until_it_expires() {
    let vm = TestVM::new();
    let mut club = Club::from(&vm);
    vm.set_block_timestamp(1_000);
    vm.set_sender(ALICE);
    club.grant(BOB, "vote", U256::from(2_000)).unwrap();
    let vote = || IClubGranted::voteCall { choice: CHOICE, authorizer: ALICE };

    vm.set_sender(BOB);
    assert_eq!(send(&mut club, vote()), Ok((ALICE,)));

    vm.set_block_timestamp(2_000);
    assert!(send(&mut club, vote()).unwrap_err().is::<GrantExpired>());
}

#[test]
fn set_time_overrides_the_blocks_time() {
    let vm = TestVM::new();
    set_time(5);
    vm.set_block_timestamp(1_000);
    assert_eq!(host::now(&Club::from(&vm)), 5);
}

#[test]
fn events_reach_the_log() {
    let vm = TestVM::new();
    vm.set_sender(ALICE);
    Club::from(&vm).grant(BOB, "vote", U256::MAX).unwrap();

    let event = IDAuth::Grant {
        authorizer: ALICE,
        grantee: BOB,
        invokes: "vote".into(),
        expireAt: U256::MAX,
    };
    let log = (vec![IDAuth::Grant::SIGNATURE_HASH], event.encode_data());
    assert_eq!(vm.get_emitted_logs(), [log]);
}

#[test]
fn an_inherited_function_refuses_value() {
    let vm = TestVM::new();
    vm.set_value(U256::from(1));
    let refusal = send(&mut Club::from(&vm), IClub::voteCall { choice: CHOICE }).unwrap_err();
    assert!(refusal.is::<ValueNotAccepted>());
}

#[test]
fn only_the_latest_mocked_reply_is_read() {
    let vm = TestVM::new();
    let (club, question) = (Club::from(&vm), || IClub::voteOfCall { voter: ALICE });
    let ask = || host::query(&club, BOB, question());
    assert_eq!(ask(), Err(MalformedReply { target: BOB }.into()));

    vm.mock_static_call(BOB, question().abi_encode(), Ok(CHOICE.abi_encode()));
    assert_eq!(ask(), Ok((CHOICE,)));

    // A fault of `TestVM`, which docs/testing.md warns of.
    vm.mock_static_call(ALICE, Vec::new(), Ok(U256::MAX.abi_encode()));
    assert_eq!(ask(), Ok((U256::MAX,)));
}
