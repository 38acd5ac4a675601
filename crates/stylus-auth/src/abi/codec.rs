//! Strict ABI decoding and Solidity's encoding of results, on top of alloy.

use alloc::vec::Vec;

use alloy_sol_types::{abi::TokenSeq, private::SolTypeValue, SolCall, SolType};
use stylus_sdk::abi::AbiType;

use crate::{
    abi::{
        extent::{self, Extent},
        MalformedCalldata, ValueNotAccepted,
    },
    host::sdk::{self, vm::*},
    Error,
};

/// A Solidity tuple, such as a function's parameters.
pub trait Tuple: SolType {
    fn encode(values: &Self::RustType) -> Vec<u8>;

    /// The values at the start of `data`, and how many bytes follow them.
    fn decode(data: &[u8]) -> Option<(Self::RustType, usize)>;
}

impl<T: for<'a> SolType<Token<'a>: TokenSeq<'a> + Extent<'a>>> Tuple for T {
    fn encode(values: &T::RustType) -> Vec<u8> {
        T::abi_encode_sequence(values)
    }

    /// The values must encode back to the same bytes. That one test refuses dirty padding, a
    /// boolean above 1, a string that is not UTF-8, and offsets that overlap or leave gaps.
    fn decode(data: &[u8]) -> Option<(T::RustType, usize)> {
        if !extent::fits::<T::Token<'_>>(data) {
            return None;
        }
        let values = sdk::decode_leniently::<T>(data)?;
        let trailing = bytes_after(data, &T::encode(&values))?;
        Some((values, trailing))
    }
}

/// How many bytes follow the words of `encoding`, if `data` starts with them.
///
/// `strip_prefix` would compare byte by byte, and Stylus charges for each turn of a loop.
fn bytes_after(data: &[u8], encoding: &[u8]) -> Option<usize> {
    let (start, rest) = data.split_at_checked(encoding.len())?;
    let mut pairs = start.as_chunks().0.iter().zip(encoding.as_chunks().0);
    pairs.all(|(a, b)| u128::from_ne_bytes(*a) == u128::from_ne_bytes(*b)).then_some(rest.len())
}

/// What a function returns, as a tuple.
pub type Returns<C> = <<C as SolCall>::ReturnTuple<'static> as SolType>::RustType;

/// The arguments of a function that is not payable. As in Solidity, bytes may follow them.
pub fn arguments<T: Tuple>(host: &impl HostAccess, input: &[u8]) -> Result<T::RustType, Error> {
    refuse_value(host)?;
    payable_arguments::<T>(input)
}

/// The arguments of a function that accepts value.
pub fn payable_arguments<T: Tuple>(input: &[u8]) -> Result<T::RustType, Error> {
    T::decode(input).map(|(values, _)| values).ok_or_else(|| MalformedCalldata {}.into())
}

/// Encodes what a host's own function returned.
pub fn output<T, E>(result: Result<T, E>) -> Result<Vec<u8>, Error>
where
    T: AbiType + SolTypeValue<T::SolType>,
    E: Into<Vec<u8>>,
{
    let mut encoded = T::SolType::abi_encode(&result.map_err(Error::from_revert)?);
    // A tuple stands for several return values, which Solidity does not put behind an offset.
    if const { T::SolType::DYNAMIC && matches!(T::ABI.as_bytes(), [.., b')']) } {
        encoded.drain(..32);
    }
    Ok(encoded)
}

fn refuse_value(host: &impl HostAccess) -> Result<(), Error> {
    if matches!(host.vm().msg_value().as_limbs(), [0, 0, 0, 0]) {
        Ok(())
    } else {
        Err(ValueNotAccepted {}.into())
    }
}
