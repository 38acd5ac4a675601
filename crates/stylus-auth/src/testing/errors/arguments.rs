//! The values in an encoding, as text. The codec cannot serve, since it takes its types from Rust.
//!
//! Only the standard encoding is read, so that errors which differ never print alike.

use alloy_primitives::{hex, Address, I256, U256};
use alloy_sol_types::abi::token::{PackedSeqToken, WordToken};
use syn_solidity::Type;

use crate::abi::tokens::Read;

/// A value of each type, if `data` holds those and no more.
pub(super) fn read<'a>(
    types: impl Iterator<Item = &'a Type>,
    mut data: &[u8],
) -> Option<Vec<String>> {
    sequence(types, &mut data).filter(|_| data.is_empty())
}

/// First the heads, and then the dynamic values, each where the last one ends.
fn sequence<'a>(types: impl Iterator<Item = &'a Type>, data: &mut &[u8]) -> Option<Vec<String>> {
    let (length, mut values, mut tails) = (data.len(), Vec::new(), Vec::new());
    for type_ in types {
        if type_.is_abi_dynamic() {
            tails.push((values.len(), type_, number(data)?));
            values.push(String::new());
        } else {
            values.push(value(type_, data)?);
        }
    }
    for (position, type_, offset) in tails {
        if offset != length - data.len() {
            return None;
        }
        values[position] = value(type_, data)?;
    }
    Some(values)
}

fn value(type_: &Type, data: &mut &[u8]) -> Option<String> {
    let is_zero = |bytes: &[u8]| bytes.iter().all(|byte| *byte == 0);
    Some(match type_ {
        Type::Address(..) => {
            Address::from_word(word(data).filter(|word| is_zero(&word[..12]))?.into()).to_string()
        }
        Type::Bool(_) => ["false", "true"].get(number(data)?)?.to_string(),
        Type::Uint(..) => U256::from_be_bytes(word(data)?).to_string(),
        Type::Int(..) => I256::from_be_bytes(word(data)?).to_string(),
        Type::FixedBytes(_, size) => {
            let size = usize::from(size.get());
            hex::encode_prefixed(&word(data).filter(|word| is_zero(&word[size..]))?[..size])
        }
        Type::Bytes(_) => hex::encode_prefixed(PackedSeqToken::read(data)?.0),
        Type::String(_) => format!("{:?}", str::from_utf8(PackedSeqToken::read(data)?.0).ok()?),
        Type::Array(array) => {
            let count = array.size().or_else(|| number(data))?;
            format!("[{}]", sequence(core::iter::repeat_n(&*array.ty, count), data)?.join(", "))
        }
        Type::Tuple(tuple) => format!("({})", sequence(tuple.types.iter(), data)?.join(", ")),
        Type::Function(_) | Type::Mapping(_) | Type::Custom(_) => return None,
    })
}

fn word(data: &mut &[u8]) -> Option<[u8; 32]> {
    WordToken::read(data).map(|word| word.0.into())
}

fn number(data: &mut &[u8]) -> Option<usize> {
    U256::from_be_bytes(word(data)?).try_into().ok()
}
