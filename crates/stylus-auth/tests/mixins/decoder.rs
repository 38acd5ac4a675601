//! Our decoder beside alloy's. The tests of SDK 0.10 include this file too.

use alloy_primitives::{
    aliases::{I24, U24, U80},
    Address, Bytes, FixedBytes, B256, I256, U256,
};
use alloy_sol_types::{sol, SolType, SolValue};
use stylus_auth::__private::payload;

sol! {
    #![sol(all_derives)]

    enum Colour { Red, Green }
    type Price is uint16;
    struct Row { address holder; string note; Colour colour; }
}

/// Changes to an encoding: every shorter length, and each byte set to values that lie on some edge.
fn variants(data: &[u8]) -> impl Iterator<Item = Vec<u8>> + '_ {
    let changed = (0..data.len()).flat_map(move |at| {
        [0, 1, 2, 0x20, 0x40, 0x80, 0xfe, 0xff]
            .map(|byte| [&data[..at], &[byte], &data[at + 1..]].concat())
    });
    (0..data.len()).map(|length| data[..length].to_vec()).chain(changed)
}

/// Requires that we accept just what alloy reads and writes back the same, and with its values.
macro_rules! assert_agrees {
    ($types:tt, $values:expr) => {{
        type Tuple = sol! { $types };
        let values: <Tuple as SolType>::RustType = $values;
        let data = Tuple::abi_encode_sequence(&values);
        assert_eq!(payload::<Tuple>(&data), Ok(values));
        for data in variants(&data) {
            // alloy would allocate for any length, or overflow on it.
            let is_safe =
                data.chunks(32).all(|word| word.iter().rev().skip(1).take(7).all(|it| *it == 0));
            let ours = payload::<Tuple>(&data).ok();
            if is_safe || ours.is_some() {
                #[cfg(not(sdk_0_10))]
                let theirs = Tuple::abi_decode_sequence(&data, true).ok();
                #[cfg(sdk_0_10)]
                let theirs = Tuple::abi_decode_sequence_validate(&data).ok();
                let theirs = theirs.filter(|values| Tuple::abi_encode_sequence(values) == data);
                assert_eq!(ours, theirs, "{}", Bytes::from(data));
            }
        }
    }};
}

const ANN: Address = Address::with_last_byte(0xa1);

#[test]
fn every_kind_of_word_is_read_as_alloy_reads_it() {
    let (one, tag) = (U256::from(1), FixedBytes([1, 2, 3, 4]));
    assert_agrees!((address, bool, uint256, int256), (ANN, true, one, I256::ONE));
    assert_agrees!((uint8, uint16, uint24, uint80), (1, 2, U24::from(3), U80::from(4)));
    assert_agrees!((bytes4, bytes32, int8, int24), (tag, B256::ZERO, 1, I24::ONE));
    assert_agrees!((Colour, Price), (Colour::Green, 7));
}

#[test]
fn lists_and_tuples_are_read_as_alloy_reads_them() {
    let bytes = || Bytes::from([7, 8]);
    let row = Row { holder: ANN, note: "né".into(), colour: Colour::Red };
    assert_agrees!((string, bytes, bytes), ("né".into(), Bytes::new(), vec![0; 32].into()));
    assert_agrees!((address[], bool[], uint256[]), (vec![ANN; 2], vec![true], vec![]));
    assert_agrees!((bytes[], string[]), (vec![bytes(), bytes()], vec!["a".into()]));
    assert_agrees!((address[2], bytes[1], bool), ([ANN; 2], [bytes()], true));
    assert_agrees!(((bool, uint8), address[][]), ((true, 1), vec![vec![ANN], vec![]]));
    assert_agrees!((Row, Colour[]), (row, vec![Colour::Green]));
}

#[test]
fn a_length_that_the_data_does_not_hold_is_refused_before_anything_is_allocated() {
    for length in [U256::from(2), U256::from(u32::MAX), U256::from(1 << 27), U256::MAX] {
        let data = (U256::from(32), length, U256::ZERO).abi_encode_params();
        assert!(payload::<sol! { (uint256[],) }>(&data).is_err());
        assert!(payload::<sol! { (bytes[],) }>(&data).is_err());
        assert!(payload::<(alloy_sol_types::sol_data::Array<()>,)>(&data[..64]).is_err());
    }
}

#[test]
fn two_dirty_bytes_do_not_hide_each_other() {
    let clean = (Bytes::from([7]),).abi_encode_params();
    let padding = 65..96;
    for (first, second) in padding.clone().flat_map(|a| padding.clone().map(move |b| (a, b))) {
        let mut data = clean.clone();
        (data[first], data[second]) = (1, 1);
        assert!(payload::<sol! { (bytes,) }>(&data).is_err(), "{first} and {second}");
    }
}

#[test]
fn a_string_with_no_ascii_at_all_must_still_be_utf_8() {
    let read = |text: &[u8]| {
        payload::<sol! { (string,) }>(&(Bytes::copy_from_slice(text),).abi_encode_params())
    };
    assert_eq!(read("é".repeat(16).as_bytes()), Ok(("é".repeat(16),)));
    assert!(read(&[0xff; 32]).is_err());
}

#[test]
fn a_value_of_255_is_refused_in_an_enum_at_any_depth_and_nowhere_else() {
    type Mixed = sol! { ((uint8, Colour[])[1],) };
    let read = |number: u16, colour: u16| {
        payload::<Mixed>(&([(number, vec![0, colour])],).abi_encode_params()).is_ok()
    };
    assert_eq!([read(255, 1), read(1, 255), read(255, 255)], [true, false, false]);
}
