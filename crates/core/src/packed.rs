//! Structs that fit one storage word.
//!
//! Fields follow each other from the word's first byte, numbers big-endian. A word that was never
//! written reads as every field zero, and each layout is chosen so that this grants nothing.

use crate::Word;

/// A value stored as one word.
pub(crate) trait Packed {
    fn pack(&self) -> Word;
    fn unpack(word: &Word) -> Self;
}

/// A value stored in `N` bytes of a word.
pub(crate) trait Field<const N: usize> {
    fn to_bytes(&self) -> [u8; N];
    fn from_bytes(bytes: [u8; N]) -> Self;
}

/// Declares a struct and its layout at once. Each field states its width in bytes.
macro_rules! packed {
    ($(#[$doc:meta])* $vis:vis struct $name:ident {
        $($(#[$field_doc:meta])* $field:ident: $type:ty = $width:literal,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq)]
        $vis struct $name {
            $($(#[$field_doc])* $vis $field: $type,)+
        }

        const _: () = assert!(size_of::<($([u8; $width],)+)>() <= 32, "the fields exceed a word");

        impl $crate::packed::Packed for $name {
            fn pack(&self) -> $crate::Word {
                let (mut word, mut at) = ([0; 32], 0);
                $($crate::packed::put::<$width>(&mut word, &mut at, &self.$field);)+
                word
            }

            fn unpack(word: &$crate::Word) -> Self {
                let mut at = 0;
                Self { $($field: $crate::packed::take::<$width, _>(word, &mut at),)+ }
            }
        }
    };
}
pub(crate) use packed;

// Inlined so that offsets become constants and the checks fold away. Arrays are assigned, because
// `copy_from_slice` and indexing stay calls in a build for size.
#[inline(always)]
pub(crate) fn put<const N: usize>(word: &mut Word, at: &mut usize, field: &impl Field<N>) {
    let place = word.split_at_mut_checked(*at).and_then(|(_, rest)| rest.first_chunk_mut());
    *place.unwrap() = field.to_bytes();
    *at += N;
}

#[inline(always)]
pub(crate) fn take<const N: usize, F: Field<N>>(word: &Word, at: &mut usize) -> F {
    let bytes = word.split_at_checked(*at).and_then(|(_, rest)| rest.first_chunk());
    *at += N;
    F::from_bytes(*bytes.unwrap())
}

impl<const N: usize> Field<N> for [u8; N] {
    fn to_bytes(&self) -> [u8; N] {
        *self
    }

    fn from_bytes(bytes: [u8; N]) -> Self {
        bytes
    }
}

impl Field<1> for bool {
    fn to_bytes(&self) -> [u8; 1] {
        [u8::from(*self)]
    }

    fn from_bytes(bytes: [u8; 1]) -> Self {
        bytes[0] != 0
    }
}

/// A number may be stored narrower than its type. Whoever does so bounds it before writing.
macro_rules! number_fields {
    ($($type:ty),+) => {$(
        // Out of line, since WASM takes 70 bytes of code to reverse a number's bytes.
        impl<const N: usize> Field<N> for $type {
            #[inline(never)]
            fn to_bytes(&self) -> [u8; N] {
                *self.to_be_bytes().last_chunk().unwrap()
            }

            #[inline(never)]
            fn from_bytes(bytes: [u8; N]) -> Self {
                let mut full = [0; size_of::<Self>()];
                *full.last_chunk_mut().unwrap() = bytes;
                Self::from_be_bytes(full)
            }
        }
    )+};
}
number_fields!(u8, u32, u64, u128);

impl Packed for Word {
    fn pack(&self) -> Word {
        *self
    }

    fn unpack(word: &Word) -> Self {
        *word
    }
}
