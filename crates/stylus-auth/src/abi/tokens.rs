//! Reads alloy's tokens from the standard encoding, and from no other.
//!
//! alloy's own reader follows any offset and believes any length, so a short input could burn all of a
//! call's gas. Here each value must start just where the one before it ends. So every byte is read
//! once, and nothing is allocated for items that are not there.

use alloc::vec::Vec;

use alloy_sol_types::abi::{
    token::{DynSeqToken, FixedSeqToken, PackedSeqToken, WordToken},
    Token,
};

/// The shape of an encoding.
pub trait Read<'a>: Token<'a> {
    /// How many bytes it takes in the head of a sequence: its own, or those of its offset.
    const HEAD: usize = 32;

    /// Takes the value from the start of `data`.
    fn read(data: &mut &'a [u8]) -> Option<Self>;

    /// Puts 254 in place of each value of 255, and says whether there was one.
    fn lower_255(&mut self) -> bool {
        false
    }
}

/// The members of a tuple or an array: first their heads, then the dynamic ones' values.
pub struct Sequence<'a> {
    heads: &'a [u8],
    tails: &'a [u8],
    /// Of all the data from the first head on, from which offsets count.
    length: usize,
}

impl<'a> Sequence<'a> {
    #[inline(always)]
    pub(crate) fn open(data: &'a [u8], heads: usize) -> Option<Self> {
        let (heads, tails) = data.split_at_checked(heads)?;
        Some(Self { heads, tails, length: data.len() })
    }

    /// The next member, and its bytes.
    #[inline(always)]
    pub(super) fn member<T: Read<'a>>(&mut self) -> Option<(T, &'a [u8])> {
        if T::DYNAMIC && number(&mut self.heads)? != self.length - self.tails.len() {
            return None;
        }
        let data = if T::DYNAMIC { &mut self.tails } else { &mut self.heads };
        let (before, token) = (*data, T::read(data)?);
        Some((token, before.get(..before.len() - data.len())?))
    }

    /// What follows the last member.
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.tails
    }
}

impl<'a> Read<'a> for WordToken {
    #[inline(always)]
    fn read(data: &mut &'a [u8]) -> Option<Self> {
        word(data).copied().map(Self::new)
    }

    fn lower_255(&mut self) -> bool {
        let [high @ .., low] = &mut self.0 .0;
        let is_255 = *low == 255 && is_zero(high);
        *low -= u8::from(is_255);
        is_255
    }
}

impl<'a> Read<'a> for PackedSeqToken<'a> {
    fn read(data: &mut &'a [u8]) -> Option<Self> {
        let length = number(data)?;
        let (bytes, rest) = data.split_at_checked(length)?;
        let (padding, rest) = rest.split_at_checked(length.wrapping_neg() % 32)?;
        *data = rest;
        is_zero(padding).then_some(Self(bytes))
    }
}

impl<'a, T: Read<'a>> Read<'a> for DynSeqToken<T> {
    fn read(data: &mut &'a [u8]) -> Option<Self> {
        let count = number(data)?;
        items(data, count).map(Self)
    }

    fn lower_255(&mut self) -> bool {
        lower_each(&mut self.0)
    }
}

impl<'a, T: Read<'a>, const N: usize> Read<'a> for FixedSeqToken<T, N> {
    const HEAD: usize = if T::DYNAMIC { 32 } else { N * T::HEAD };

    fn read(data: &mut &'a [u8]) -> Option<Self> {
        items(data, N)?.try_into().ok()
    }

    fn lower_255(&mut self) -> bool {
        lower_each(&mut self.0)
    }
}

impl Read<'_> for () {
    const HEAD: usize = 0;

    fn read(_: &mut &[u8]) -> Option<Self> {
        Some(())
    }
}

/// Calls a macro with the fields of each tuple that alloy has, but the empty one.
macro_rules! for_each_tuple {
    ($macro:ident) => {
        for_each_tuple!($macro; A B C D E F G H I J K L M N O P Q R S T U V W X);
    };
    ($macro:ident; $($first:ident $($field:ident)*)?) => {$(
        $macro!($first $($field)*);
        for_each_tuple!($macro; $($field)*);
    )?};
}
pub(super) use for_each_tuple;

macro_rules! read_tuple {
    ($($field:ident)+) => {
        impl<'a, $($field: Read<'a>),+> Read<'a> for ($($field,)+) {
            const HEAD: usize = if Self::DYNAMIC { 32 } else { 0 $(+ $field::HEAD)+ };

            fn read(data: &mut &'a [u8]) -> Option<Self> {
                let mut sequence = Sequence::open(data, 0 $(+ $field::HEAD)+)?;
                let fields = ($(sequence.member::<$field>()?.0,)+);
                *data = sequence.rest();
                Some(fields)
            }

            #[allow(non_snake_case)]
            fn lower_255(&mut self) -> bool {
                let ($($field,)+) = self;
                $($field.lower_255())|+
            }
        }
    };
}
for_each_tuple!(read_tuple);

fn items<'a, T: Read<'a>>(data: &mut &'a [u8], count: usize) -> Option<Vec<T>> {
    // Solidity has no type without a size, and any number of those would fit.
    let heads = count.checked_mul(T::HEAD).filter(|heads| *heads >= count)?;
    let (mut sequence, mut items) = (Sequence::open(data, heads)?, Vec::with_capacity(count));
    for _ in 0..count {
        items.push(sequence.member()?.0);
    }
    *data = sequence.rest();
    Some(items)
}

fn lower_each<'a>(items: &mut [impl Read<'a>]) -> bool {
    items.iter_mut().fold(false, |found, item| found | item.lower_255())
}

#[inline(always)]
fn word<'a>(data: &mut &'a [u8]) -> Option<&'a [u8; 32]> {
    let (word, rest) = data.split_first_chunk()?;
    *data = rest;
    Some(word)
}

/// An offset or a length. No calldata is long enough for one past 32 bits.
fn number(data: &mut &[u8]) -> Option<usize> {
    let (high, low) = word(data)?.split_last_chunk()?;
    usize::try_from(u32::from_be_bytes(*low)).ok().filter(|_| is_zero(high))
}

/// Eight bytes at a time, since Stylus charges for each turn of a loop.
pub(super) fn is_zero(bytes: &[u8]) -> bool {
    let (chunks, rest) = bytes.as_chunks();
    let bits = chunks.iter().fold(0, |bits, chunk| bits | u64::from_ne_bytes(*chunk));
    rest.iter().fold(bits, |bits, byte| bits | u64::from(*byte)) == 0
}
