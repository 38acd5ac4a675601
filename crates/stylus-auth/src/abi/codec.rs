//! Strict ABI decoding and Solidity's encoding of results, on top of alloy.

use alloc::vec::Vec;

use alloy_sol_types::{
    abi::{Encoder, TokenSeq},
    private::SolTypeValue,
    SolCall, SolType,
};
use stylus_sdk::abi::AbiType;

use crate::{
    abi::{
        padding::{has_zeros, Padding},
        tokens::{for_each_tuple, Read, Sequence},
        MalformedCalldata, ValueNotAccepted,
    },
    host::{raw, sdk::vm::HostAccess},
    Error,
};

/// A Solidity tuple, such as a function's parameters.
pub trait Tuple: SolType {
    /// How many bytes its fields' heads take.
    const HEADS: usize;

    fn encode(values: &Self::RustType) -> Vec<u8>;

    fn fields(sequence: &mut Sequence) -> Option<Self::RustType>;

    /// The values at the start of `data`, and how many bytes follow them.
    ///
    /// They must be in the standard encoding: no dirty padding, no boolean above 1, no enum out of
    /// range, no string that is not UTF-8, and no offsets that overlap or leave gaps.
    fn decode(data: &[u8]) -> Option<(Self::RustType, usize)> {
        let mut sequence = Sequence::open(data, Self::HEADS)?;
        Some((Self::fields(&mut sequence)?, sequence.rest().len()))
    }
}

impl Tuple for () {
    const HEADS: usize = 0;

    fn encode((): &()) -> Vec<u8> {
        Vec::new()
    }

    fn fields(_: &mut Sequence) -> Option<()> {
        Some(())
    }
}

macro_rules! tuple {
    ($($field:ident)+) => {
        impl<$($field: Field),+> Tuple for ($($field,)+) {
            const HEADS: usize = 0 $(+ $field::HEAD)+;

            fn encode(values: &Self::RustType) -> Vec<u8> {
                encode(&Self::tokenize(values))
            }

            #[inline(always)]
            fn fields(sequence: &mut Sequence) -> Option<Self::RustType> {
                Some(($($field::next(sequence)?,)+))
            }
        }
    };
}
for_each_tuple!(tuple);

/// A Solidity type in a tuple. Each has its code once, however many functions take it.
pub trait Field: SolType {
    const HEAD: usize;

    fn next(sequence: &mut Sequence) -> Option<Self::RustType>;
}

impl<T: for<'a> SolType<Token<'a>: Read<'a>>> Field for T {
    const HEAD: usize = <T::Token<'static> as Read>::HEAD;

    #[inline(never)]
    fn next(sequence: &mut Sequence) -> Option<T::RustType> {
        let (token, bytes) = sequence.member()?;
        let padding = const { Padding::of(T::SOL_NAME) };
        if matches!(padding, Padding::Unknown) {
            if const { !is_string(T::SOL_NAME) } && has_enum_of_255::<T>(bytes) {
                return None;
            }
            return encoding_back_to::<T>(bytes, token);
        }
        let is_clean = match (padding, bytes.as_chunks().0) {
            (Padding::None, _) => true,
            (_, [_length, items @ ..]) if T::DYNAMIC => items.iter().all(|it| padding.is_clean(it)),
            (_, words) => words.first().is_some_and(|word| padding.is_clean(word)),
        };
        is_clean.then(|| T::detokenize(token))
    }
}

/// The token's value, if its standard encoding is `bytes`.
fn encoding_back_to<T: SolType>(bytes: &[u8], token: T::Token<'_>) -> Option<T::RustType> {
    // A string's bytes follow its length.
    if const { is_string(T::SOL_NAME) } && bytes.get(32..).is_some_and(is_ascii) {
        return Some(T::detokenize(token));
    }
    let value = T::detokenize(token);
    let encoding = encode(&(T::tokenize(&value),));
    let offset = if T::DYNAMIC { 32 } else { 0 };
    is_same(encoding.get(offset..)?, bytes).then_some(value)
}

/// alloy reads an enum that is out of range as 255, so that one value encodes back to the same bytes.
/// With 254 in its place it does not, and any number does. alloy's own check will not serve: it takes
/// the SDK's `U8` to `U128` for signed.
fn has_enum_of_255<T: for<'a> SolType<Token<'a>: Read<'a>>>(mut bytes: &[u8]) -> bool {
    let Some(mut token) = T::Token::read(&mut bytes) else { return true };
    token.lower_255() && {
        let lowered = (token,);
        let (encoding, offset) = (encode(&lowered), if T::DYNAMIC { 32 } else { 0 });
        encoding.get(offset..).and_then(|it| encoding_back_to::<T>(it, lowered.0)).is_none()
    }
}

const fn is_string(name: &str) -> bool {
    matches!(name.as_bytes(), b"string")
}

fn is_ascii(words: &[u8]) -> bool {
    words.as_chunks().0.iter().all(|chunk| u64::from_ne_bytes(*chunk) & 0x8080_8080_8080_8080 == 0)
}

/// `==` would compare byte by byte, and Stylus charges for each turn of a loop.
fn is_same(words: &[u8], others: &[u8]) -> bool {
    let mut pairs = words.as_chunks().0.iter().zip(others.as_chunks().0);
    words.len() == others.len()
        && pairs.all(|(a, b)| u128::from_ne_bytes(*a) == u128::from_ne_bytes(*b))
}

/// The standard encoding of a tuple of tokens.
pub(crate) fn encode<'a, T: TokenSeq<'a>>(tokens: &T) -> Vec<u8> {
    let mut encoder =
        if T::DYNAMIC { Encoder::with_capacity(tokens.total_words()) } else { Encoder::new() };
    append(&mut encoder, tokens);
    encoder.into_bytes()
}

pub(crate) fn append<'a, T: TokenSeq<'a>>(encoder: &mut Encoder, tokens: &T) {
    // A sequence keeps a stack of offsets, which static tokens would allocate for nothing.
    if T::DYNAMIC {
        tokens.encode_sequence(encoder);
    } else {
        tokens.head_append(encoder);
    }
}

/// alloy's `abi_encode`, through the encoder that the contract has already.
pub(crate) trait Calldata: SolCall {
    fn calldata(&self) -> Vec<u8> {
        [&Self::SELECTOR, &encode(&self.tokenize())[..]].concat()
    }
}

impl<C: SolCall> Calldata for C {}

/// What a function returns, as a tuple.
pub type Returns<C> = <<C as SolCall>::ReturnTuple<'static> as SolType>::RustType;

/// The arguments of a function that is not payable. As in Solidity, bytes may follow them.
#[inline(always)]
pub fn arguments<T: Tuple>(host: &impl HostAccess, input: &[u8]) -> Result<T::RustType, Error> {
    let arguments = open_unpaid(host, input, T::HEADS).and_then(|mut it| T::fields(&mut it));
    arguments.ok_or_else(|| refusal(host))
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
    let mut encoded = encode(&(T::SolType::tokenize(&result.map_err(Error::from_revert)?),));
    // A tuple stands for several return values, which Solidity does not put behind an offset.
    if const { T::SolType::DYNAMIC && matches!(T::ABI.as_bytes(), [.., b')']) } {
        encoded.drain(..32);
    }
    Ok(encoded)
}

// These two are out of line, so that each of a contract's functions adds little code.
#[inline(never)]
pub(crate) fn open_unpaid<'a>(
    host: &impl HostAccess,
    input: &'a [u8],
    heads: usize,
) -> Option<Sequence<'a>> {
    Sequence::open(input, heads).filter(|_| is_unpaid(host))
}

#[inline(never)]
pub(crate) fn refusal(host: &impl HostAccess) -> Error {
    if is_unpaid(host) {
        MalformedCalldata {}.into()
    } else {
        ValueNotAccepted {}.into()
    }
}

fn is_unpaid(host: &impl HostAccess) -> bool {
    has_zeros(&raw::msg_value(host), 0, 32)
}
