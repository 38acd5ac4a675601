//! `#[public]` on the contract's own functions. `tests/calldata` sends tags to the compiled WASM.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{sol, SolCall, SolValue};
use motsu::prelude::*;
use stylus_auth::calldata::public;
use stylus_sdk::{
    abi::{AbiType, Bytes, ConstString, Router},
    prelude::*,
    storage::StorageU256,
    ArbResult,
};

// It needs the SDK's own `SolType`, in the module whose router gets ours.
sol_interface! {
    interface IPeer {
        function count() external view returns (uint256);
    }
}

sol! {
    function add(uint256 step, bool twice);
    function lengths(string text, bytes[] parts);
    function isPeer(address peer);
    function count();
    function paint(uint8 colour);

    enum Colour { Red, Green }
}

impl AbiType for Colour {
    type SolType = Self;

    const ABI: ConstString = ConstString::new("uint8");
}

#[storage]
struct Counter {
    count: StorageU256,
}

// SAFETY: no other storage holds a `Counter`.
unsafe impl TopLevelStorage for Counter {}

trait ICount {
    fn count(&self) -> U256;
}

#[public]
impl ICount for Counter {
    fn count(&self) -> U256 {
        self.count.get()
    }
}

#[public]
#[implements(ICount)]
impl Counter {
    /// It fails without data after it has written, which is how a decoding failure looks too.
    fn add(&mut self, step: U256, twice: bool) -> Result<(), Vec<u8>> {
        self.count.set(self.count.get() + step * U256::from(1 + u8::from(twice)));
        Err(Vec::new())
    }

    fn lengths(text: String, parts: Vec<Bytes>) -> U256 {
        U256::from(text.len() + parts.iter().map(|part| part.len()).sum::<usize>())
    }

    fn paint(colour: Colour) -> u8 {
        colour as u8
    }

    fn is_peer(peer: IPeer) -> bool {
        !peer.address.is_zero()
    }
}

fn route(counter: &mut Counter, calldata: &[u8], tag: &[u8]) -> ArbResult {
    let (selector, input) = calldata.split_first_chunk().unwrap();
    <Counter as Router<Counter>>::route(
        counter,
        u32::from_be_bytes(*selector),
        &[input, tag].concat(),
    )
    .unwrap()
}

fn tags() -> [Vec<u8>; 5] {
    [0, 1, 32, 33, 64].map(|length| vec![0xab; length])
}

fn lengths() -> Vec<u8> {
    lengthsCall::new(("abc".into(), vec![vec![1; 33].into(), vec![].into()])).abi_encode()
}

#[motsu::test]
fn a_method_and_a_traits_method_run_once_whatever_the_tag(
    counter: Contract<Counter>,
    ann: Address,
) {
    let counter = &mut *counter.sender(ann);
    for (calls, tag) in (1_u64..).zip(tags()) {
        let add = addCall { step: U256::from(1), twice: false }.abi_encode();
        assert_eq!(route(counter, &add, &tag), Err(Vec::new()));
        assert_eq!(route(counter, &countCall::SELECTOR, &tag), Ok(calls.abi_encode()));
        assert_eq!(route(counter, &lengths(), &tag), Ok(36_u64.abi_encode()));
        let is_peer = isPeerCall { peer: ann }.abi_encode();
        assert_eq!(route(counter, &is_peer, &tag), Ok(true.abi_encode()));
    }
}

#[motsu::test]
fn a_tag_does_not_excuse_bad_arguments(counter: Contract<Counter>, ann: Address) {
    let counter = &mut *counter.sender(ann);
    let boolean_two = [&addCall::SELECTOR[..], &(1_u64, 2_u64).abi_encode()].concat();
    let dirty_address = [&isPeerCall::SELECTOR[..], &B256::repeat_byte(1)[..]].concat();
    let mut dirty_padding = lengths();
    dirty_padding[4 + 4 * 32 - 1] = 1;
    for calldata in [boolean_two, dirty_address, dirty_padding] {
        for tag in tags() {
            assert_eq!(route(counter, &calldata, &tag), Err(Vec::new()));
        }
    }
    assert_eq!(counter.count.get(), U256::ZERO);
}

#[motsu::test]
fn a_number_that_is_no_variant_is_no_enum(counter: Contract<Counter>, ann: Address) {
    let counter = &mut *counter.sender(ann);
    for colour in 0..=u8::MAX {
        let expected =
            if colour < 2 { Ok(u64::from(colour).abi_encode()) } else { Err(Vec::new()) };
        assert_eq!(route(counter, &paintCall { colour }.abi_encode(), &[]), expected, "{colour}");
    }
}
