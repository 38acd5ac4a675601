//! What `callable!` generates, whatever the names and types in it.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use std::panic::catch_unwind;

// `p`, `Own` and `Granted` are names that a macro might want for itself.
use alloy_primitives::{self as p, hex, Address, U256, U256 as Own, U256 as Granted, U8};
use alloy_sol_types::{sol, SolCall};
use motsu::prelude::*;
use stylus_auth::{
    __private::check_names,
    abi::MalformedCalldata,
    callable,
    testing::{send, set_time},
    Error, Mixins,
};
use stylus_sdk::{
    abi::{Bytes, Router},
    prelude::*,
    ArbResult,
};

use crate::{adopt, grant, ALICE, BOB, CAROL, NOW};

sol! {
    interface Direct {
        function clash(address, address, address, address, address) returns (address[6]);
        function route(uint256, uint256) returns (uint256, uint256);
        function nothing();
        function text(string) returns (string);
        function blob(bytes) returns (bytes);
        function small(uint8) returns (uint8);
        function pair((uint256, string)) returns (uint256, string);
        function nested(((uint256, string),)) returns ((uint256, string));
        function rows((bool, bytes)[]) returns ((bool, bytes)[]);
        function fail();
    }

    interface ForAnother {
        function clash(address, address, address, address, address, address) returns (address[6]);
    }
}

#[storage]
struct Echo {}

callable!(enum Callable for Echo {
    clash(host: Address, input: Address, sender: Address, authorizer: Address, arguments: Address)
        => clash,
    route(own: Own, granted: Granted) => both,
    nothing() => nothing,
    text(selector: String) => echo,
    blob(data: Bytes) => echo,
    small(number: U8) => echo,
    pair(pair: (p::U256, String)) => echo,
    nested(nested: ((U256, String),)) => echo,
    rows(rows: Vec<(bool, Bytes)>,) => echo,
    fail() => fail
});
adopt!(Echo);

#[public]
#[implements(Mixins)]
impl Echo {}

impl Echo {
    fn clash(
        &self,
        actor: Address,
        a: Address,
        b: Address,
        c: Address,
        d: Address,
        e: Address,
    ) -> Result<[Address; 6], Error> {
        Ok([actor, a, b, c, d, e])
    }

    fn both(&self, _: Address, a: U256, b: U256) -> Result<(U256, U256), Error> {
        Ok((a, b))
    }

    fn nothing(&self, _: Address) -> Result<(), Error> {
        Ok(())
    }

    fn echo<T>(&self, _: Address, value: T) -> Result<T, Error> {
        Ok(value)
    }

    fn fail(&self, _: Address) -> Result<(), Vec<u8>> {
        Err(b"the host's own".to_vec())
    }
}

/// A host in which [`ALICE`] has granted `invokes` to [`BOB`].
fn granted(invokes: &str) -> Contract<Echo> {
    set_time(NOW);
    let echo = Contract::<Echo>::new();
    send(&mut *echo.sender(ALICE), grant(invokes)).unwrap();
    echo
}

fn raw(echo: &Contract<Echo>, selector: [u8; 4], input: &[u8]) -> ArbResult {
    <Echo as Router<Echo>>::route(&mut echo.sender(BOB), u32::from_be_bytes(selector), input)
        .expect("the selector is routed")
}

/// A function that returns its arguments must return their encoding, byte for byte.
#[track_caller]
fn assert_echoes<C: SolCall>(call: C) {
    let input = &call.abi_encode()[4..];
    assert_eq!(raw(&granted("nothing"), C::SELECTOR, input), Ok(input.to_vec()));
}

#[motsu::test]
fn arguments_may_have_the_names_of_the_macros_own_variables() {
    let echo = granted("clash");
    let [a, b, c, d, e] = [1, 2, 3, 4, 5].map(Address::repeat_byte);
    let own = send(&mut *echo.sender(BOB), Direct::clashCall::new((a, b, c, d, e)));
    assert_eq!(own, Ok(([BOB, a, b, c, d, e],)));
    let granted = send(&mut *echo.sender(BOB), ForAnother::clashCall::new((a, b, c, d, e, ALICE)));
    assert_eq!(granted, Ok(([ALICE, a, b, c, d, e],)));

    let misplaced = ForAnother::clashCall::new((ALICE, ALICE, ALICE, ALICE, ALICE, CAROL));
    let no_grant = stylus_auth::dauth::abi::NoGrant { authorizer: CAROL, grantee: BOB };
    assert_eq!(send(&mut *echo.sender(BOB), misplaced), Err(no_grant.into()));
}

#[motsu::test]
fn results_are_encoded_as_solidity_encodes_them() {
    let (one, long) = (U256::from(1), "é".repeat(20));
    assert_echoes(Direct::nothingCall {});
    assert_echoes(Direct::routeCall::new((one, U256::MAX)));
    assert_echoes(Direct::smallCall::new((200,)));
    assert_echoes(Direct::textCall::new((String::new(),)));
    assert_echoes(Direct::textCall::new((long.clone(),)));
    assert_echoes(Direct::blobCall::new((vec![0xff; 33].into(),)));
    assert_echoes(Direct::rowsCall::new((vec![(true, vec![1].into()), (false, p::Bytes::new())],)));
}

#[motsu::test]
fn a_tuple_result_stands_for_several_return_values() {
    let echo = granted("pair");
    let values = hex!(
        "0000000000000000000000000000000000000000000000000000000000000007"
        "0000000000000000000000000000000000000000000000000000000000000040"
        "0000000000000000000000000000000000000000000000000000000000000002"
        "6869000000000000000000000000000000000000000000000000000000000000"
    );
    let offset = |bytes: u8| U256::from(bytes).to_be_bytes::<32>();
    let one_tuple = [&offset(32)[..], &values].concat();
    assert_eq!(raw(&echo, Direct::pairCall::SELECTOR, &one_tuple), Ok(values.to_vec()));

    let wrapped = [&offset(32)[..], &one_tuple].concat();
    assert_eq!(raw(&echo, Direct::nestedCall::SELECTOR, &wrapped), Ok(one_tuple));

    // The authorizer is in the head, before the tuple's data.
    let selector = p::keccak256("pair((uint256,string),address)")[..4].try_into().unwrap();
    let input = [&offset(64)[..], &ALICE.into_word()[..], &values].concat();
    assert_eq!(raw(&echo, selector, &input), Ok(values.to_vec()));
}

#[motsu::test]
fn a_handlers_error_and_short_calldata_revert() {
    let echo = granted("fail");
    assert_eq!(raw(&echo, Direct::failCall::SELECTOR, &[]), Err(b"the host's own".to_vec()));
    let malformed = Vec::from(Error::from(MalformedCalldata {}));
    assert_eq!(raw(&echo, ForAnother::clashCall::SELECTOR, &[0; 160]), Err(malformed));
}

#[test]
fn declared_names_are_held_to_the_limits() {
    let accepted = |names: &[&str]| catch_unwind(|| check_names(names)).is_ok();
    assert!(accepted(&[&*"f".repeat(64); 64]));
    assert!(!accepted(&["f"; 65]));
    assert!(!accepted(&["f", &"f".repeat(65)]));
    assert!(!accepted(&["f", "r#move"]));
}
