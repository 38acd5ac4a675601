//! The strict ABI decoder accepts the standard encoding of every value, and nothing else.

#![no_main]

use std::alloc::System;

use alloy_sol_types::{
    sol_data::{Address, Array, Bool, Bytes, FixedArray, FixedBytes, Int, String, Uint},
    SolType,
};
use arbitrary::{Arbitrary, Unstructured};
use libfuzzer_sys::fuzz_target;
use stats_alloc::{Region, StatsAlloc, INSTRUMENTED_SYSTEM};
use stylus_auth::{__private::payload, subaccounts::abi::MalformedPayload};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

type Words = (Address, Bool, Uint<8>, Uint<80>, FixedBytes<4>);
type Lists = (Array<Address>, Array<Bool>, Array<Uint<24>>, Array<FixedBytes<5>>, Int<24>);
type Grant = (Address, String, Uint<256>);
type Batch = (Array<Bytes>,);
type Execute = (FixedBytes<4>, Bytes, Array<FixedBytes<32>>, Array<Bytes>);
type Nested = (Array<(Uint<8>, Array<Address>)>, FixedArray<String, 2>, FixedArray<Bool, 2>);

/// Damage to an encoding. Random bytes alone would seldom get past the first offset.
#[derive(Arbitrary)]
enum Edit {
    Byte { at: u16, to: u8 },
    Word { at: u8, to: u32 },
    SmallWord { at: u8, to: u8 },
    Resize(u16),
}

impl Edit {
    fn apply(&self, data: &mut Vec<u8>) {
        let mut write = |at: usize, bytes: &[u8]| {
            if let Some(place) = data.get_mut(at..at + bytes.len()) {
                place.copy_from_slice(bytes);
            }
        };
        let end_of_word = |index: u8| 32 * usize::from(index) + 28;
        match *self {
            Self::Byte { at, to } => write(at.into(), &[to]),
            Self::Word { at, to } => write(end_of_word(at), &to.to_be_bytes()),
            Self::SmallWord { at, to } => {
                write(end_of_word(at), &(32 * u32::from(to)).to_be_bytes())
            }
            Self::Resize(length) => data.resize(usize::from(length) % 2_048, 0),
        }
    }
}

// A macro, because the decoder's bound on a type is private.
macro_rules! check {
    ($type:ty, $input:ident) => {{
        let edits: [Option<Edit>; 3] = $input.arbitrary()?;
        let values: <$type as SolType>::RustType = $input.arbitrary()?;
        let mut data = <$type>::abi_encode_sequence(&values);
        assert_eq!(payload::<$type>(&data), Ok(values));

        edits.iter().flatten().for_each(|edit| edit.apply(&mut data));
        let region = Region::new(ALLOCATOR);
        let decoded = payload::<$type>(&data);
        // On a chain memory is gas, so no length in the input may be trusted.
        assert!(region.change().bytes_allocated <= 1_024 + 16 * data.len());
        match decoded {
            // So no two payloads mean the same, and alloy's validating decoder reads it alike.
            Ok(values) => {
                assert_eq!(<$type>::abi_encode_sequence(&values), data);
                assert_eq!(<$type>::abi_decode_sequence(&data, true), Ok(values));
            }
            Err(error) => assert!(error.is::<MalformedPayload>()),
        }
    }};
}

fn run(mut input: Unstructured) -> arbitrary::Result<()> {
    match input.int_in_range(0..=5)? {
        0 => check!(Words, input),
        1 => check!(Grant, input),
        2 => check!(Batch, input),
        3 => check!(Execute, input),
        4 => check!(Lists, input),
        _ => check!(Nested, input),
    }
    Ok(())
}

fuzz_target!(|bytes: &[u8]| {
    // An error only says that the bytes ran out.
    let _ = run(Unstructured::new(bytes));
});
