//! Checks that an encoding holds as much as it claims, before alloy allocates for it.
//!
//! alloy 0.8 reserves memory for any array length that it reads, and every version copies a value
//! once for each offset that names it. Either lets a short input burn all of a call's gas.
//! Under overflow checks, alloy 0.8 also panics on a length near `usize::MAX`.

use alloy_sol_types::abi::{
    token::{DynSeqToken, FixedSeqToken, PackedSeqToken, WordToken},
    Token,
};

/// Whether the words and bytes that decoding a `T` would visit add up to no more than `data` has.
pub(crate) fn fits<'a, T: Extent<'a>>(mut data: &[u8]) -> bool {
    let mut budget = data.len();
    !T::DYNAMIC || T::walk(&mut data, &mut budget).is_some()
}

/// The shape of an encoding.
pub trait Extent<'a>: Token<'a> {
    /// Steps over the value at the start of `data`, and takes its size from `budget`.
    fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()>;
}

impl Extent<'_> for WordToken {
    fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()> {
        number(data, budget).map(drop)
    }
}

impl<'a> Extent<'a> for PackedSeqToken<'a> {
    fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()> {
        let length = number(data, budget)?;
        *budget = budget.checked_sub(length)?;
        Some(())
    }
}

impl<'a, T: Extent<'a>> Extent<'a> for DynSeqToken<T> {
    fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()> {
        items::<T>(number(data, budget)?, data, budget)
    }
}

impl<'a, T: Extent<'a>, const N: usize> Extent<'a> for FixedSeqToken<T, N> {
    fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()> {
        items::<T>(N, data, budget)
    }
}

macro_rules! tuples {
    () => {
        impl Extent<'_> for () {
            fn walk(_: &mut &[u8], _: &mut usize) -> Option<()> {
                Some(())
            }
        }
    };
    ($first:ident $($field:ident)*) => {
        impl<'a, $first: Extent<'a> $(, $field: Extent<'a>)*> Extent<'a> for ($first, $($field),*) {
            fn walk(data: &mut &[u8], budget: &mut usize) -> Option<()> {
                let start = *data;
                member::<$first>(start, data, budget)?;
                $(member::<$field>(start, data, budget)?;)*
                Some(())
            }
        }
        tuples!($($field)*);
    };
}
// As many fields as alloy allows.
tuples!(A B C D E F G H I J K L M N O P Q R S T U V W X);

fn items<'a, T: Extent<'a>>(count: usize, data: &mut &[u8], budget: &mut usize) -> Option<()> {
    let start = *data;
    (0..count).try_for_each(|_| member::<T>(start, data, budget))
}

/// A member of the sequence at `start`, which is in place or behind an offset.
fn member<'a, T: Extent<'a>>(start: &[u8], data: &mut &[u8], budget: &mut usize) -> Option<()> {
    if T::DYNAMIC {
        return T::walk(&mut start.get(number(data, budget)?..)?, budget);
    }
    T::walk(data, budget)
}

/// The next word's low bytes, as alloy reads an offset or a length.
fn number(data: &mut &[u8], budget: &mut usize) -> Option<usize> {
    let (word, rest) = data.split_first_chunk::<32>()?;
    (*data, *budget) = (rest, budget.checked_sub(32)?);
    word.last_chunk().copied().map(usize::from_be_bytes)
}

#[cfg(test)]
mod tests {
    use alloy_primitives::U256;

    use super::*;

    type Bytes = PackedSeqToken<'static>;

    fn words_fit<T: Extent<'static>>(words: &[u64]) -> bool {
        let word = |number: &u64| U256::from(*number).to_be_bytes::<32>();
        fits::<T>(&words.iter().flat_map(word).collect::<Vec<_>>())
    }

    #[test]
    fn an_array_must_have_every_item_that_it_claims() {
        let fit = words_fit::<(WordToken, DynSeqToken<WordToken>)>;
        assert!(fit(&[9, 64, 2, 7, 7]));
        assert!(!fit(&[9, 64, 3, 7, 7]));
        assert!(!fit(&[9, 192, 2, 7, 7]));
    }

    #[test]
    fn a_value_counts_once_for_each_offset_that_names_it() {
        let fit = words_fit::<(DynSeqToken<Bytes>,)>;
        assert!(fit(&[32, 2, 64, 128, 32, 7, 32, 7]));
        assert!(!fit(&[32, 2, 64, 128, 32, 7, 33, 7]));
        assert!(!fit(&[32, 2, 64, 64, 32, 7]));
    }

    #[test]
    fn tuples_and_fixed_arrays_are_walked_through() {
        let fit = words_fit::<(FixedSeqToken<(DynSeqToken<WordToken>, WordToken), 1>,)>;
        assert!(fit(&[32, 32, 64, 9, 1, 7]));
        assert!(!fit(&[32, 32, 64, 9, 2, 7]));
    }

    #[test]
    fn bytes_cannot_claim_the_greatest_length() {
        assert!(!words_fit::<(Bytes,)>(&[32, u64::MAX]));
    }

    #[test]
    fn a_static_type_is_left_to_alloy() {
        assert!(words_fit::<(WordToken, WordToken)>(&[]));
    }
}
