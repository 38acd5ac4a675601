//! Reads a mixin's arguments one by one, and lends it the bytes and strings of the calldata.
//!
//! A whole tuple would be copied several times on its way to the function, and alloy's `Bytes` brings
//! the code and the panics of another crate with it.

use alloc::vec::Vec;
use core::{marker::PhantomData, str};

use alloy_sol_types::{
    abi::token::{DynSeqToken, PackedSeqToken, WordToken},
    sol_data::{Array, Bool, Bytes, String},
};

use super::{
    codec::Field,
    padding::Padding,
    tokens::{for_each_tuple, Sequence},
};

/// Reads a value of the Solidity type `T`.
pub struct Reader<T>(PhantomData<T>);

impl<T> Reader<T> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

/// A Solidity tuple whose fields can be read one by one.
pub(crate) trait Readers {
    /// A tuple of a [`Reader`] for each field.
    type Each;
    const READERS: Self::Each;
}

impl Readers for () {
    type Each = ();
    const READERS: () = ();
}

macro_rules! readers {
    ($($field:ident)+) => {
        impl<$($field),+> Readers for ($($field,)+) {
            type Each = ($(Reader<$field>,)+);
            const READERS: Self::Each = ($(Reader::<$field>::NEW,)+);
        }
    };
}
for_each_tuple!(readers);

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

impl Reader<Bool> {
    /// alloy would compare the word with zero, byte by byte.
    #[inline(never)]
    pub(crate) fn read(self, sequence: &mut Sequence) -> Option<bool> {
        let (WordToken(word), _) = sequence.member()?;
        Padding::Bool.is_clean(&word.0).then_some(word.0[31] == 1)
    }
}

impl Reader<Array<Bytes>> {
    pub(crate) fn read<'a>(self, sequence: &mut Sequence<'a>) -> Option<Vec<PackedSeqToken<'a>>> {
        sequence.member().map(|(DynSeqToken(items), _)| items)
    }
}

#[cfg(test)]
mod tests {
    use alloy_sol_types::SolType;

    use super::*;
    use crate::abi::codec::Tuple;

    type Lent = (Bytes, String, Array<Bytes>);

    fn read_in_place(data: &[u8]) -> Option<(<Lent as SolType>::RustType, usize)> {
        let ((bytes, text, list), fields) =
            (Lent::READERS, &mut Sequence::open(data, Lent::HEADS)?);
        let (bytes, text, list) = (bytes.read(fields)?, text.read(fields)?, list.read(fields)?);
        let list = list.iter().map(|item| item.0.to_vec().into()).collect();
        Some(((bytes.to_vec().into(), text.into(), list), fields.rest().len()))
    }

    #[test]
    fn a_boolean_is_read_as_alloy_reads_it_and_only_from_0_or_1() {
        for at in 0..32 {
            for byte in 0..=u8::MAX {
                let mut word = [0; 32];
                word[at] = byte;
                let read = Reader::<Bool>::NEW.read(&mut Sequence::open(&word, 32).unwrap());
                assert_eq!(read.is_some(), byte == 0 || (at, byte) == (31, 1));
                assert_eq!(read, <(Bool,)>::decode(&word).map(|((value,), _)| value));
            }
        }
    }

    /// The fuzz target `payload` holds that decoder to alloy's.
    #[test]
    fn every_changed_byte_and_every_cut_is_read_as_the_whole_tuple_is() {
        let values = (vec![7; 33].into(), "né".into(), vec![vec![].into(), vec![8].into()]);
        let clean = Lent::abi_encode_sequence(&values);
        assert_eq!(read_in_place(&clean), Some((values, 0)));
        for at in 0..clean.len() {
            assert_eq!(read_in_place(&clean[..at]), None);
            for byte in 0..=u8::MAX {
                let data = [&clean[..at], &[byte], &clean[at + 1..]].concat();
                assert_eq!(read_in_place(&data), Lent::decode(&data), "{byte} at {at}");
            }
        }
    }
}
