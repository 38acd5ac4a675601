//! Reads a mixin's arguments one by one, and lends it the bytes and strings of the calldata.
//!
//! A whole tuple would be copied several times on its way to the function, and alloy's `Bytes` brings
//! the code and the panics of another crate with it.

use alloc::vec::Vec;
use core::{marker::PhantomData, str};

use alloy_sol_types::{
    abi::token::{DynSeqToken, PackedSeqToken},
    sol_data::{Array, Bytes, String},
};

use super::{codec::Field, tokens::Sequence};

/// Reads a value of the Solidity type `T`.
pub struct Reader<T>(PhantomData<T>);

impl<T> Reader<T> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

/// For each type that has no `read` of its own below, which would come first.
pub(crate) trait ReadOwned<T: Field>: Sized {
    #[inline(always)]
    fn read(self, sequence: &mut Sequence) -> Option<T::RustType> {
        T::next(sequence)
    }
}

impl<T: Field> ReadOwned<T> for Reader<T> {}

impl Reader<Bytes> {
    pub(crate) fn read<'a>(self, sequence: &mut Sequence<'a>) -> Option<&'a [u8]> {
        sequence.member().map(|(PackedSeqToken(bytes), _)| bytes)
    }
}

impl Reader<String> {
    pub(crate) fn read<'a>(self, sequence: &mut Sequence<'a>) -> Option<&'a str> {
        str::from_utf8(Reader::<Bytes>::NEW.read(sequence)?).ok()
    }
}

impl Reader<Array<Bytes>> {
    pub(crate) fn read<'a>(self, sequence: &mut Sequence<'a>) -> Option<Vec<PackedSeqToken<'a>>> {
        sequence.member().map(|(DynSeqToken(items), _)| items)
    }
}
