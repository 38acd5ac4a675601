//! The first and the last bytes of a word.
//!
//! In a build for size, indexing and `copy_from_slice` keep their panics, and on stylus-sdk 0.10 every
//! call pays for those messages. Here the compiler sees that the checks pass, and drops them.

use crate::Word;

#[inline(always)]
pub fn first<const N: usize>(word: &Word) -> [u8; N] {
    *word.first_chunk().unwrap()
}

#[inline(always)]
pub fn last<const N: usize>(word: &Word) -> [u8; N] {
    *word.last_chunk().unwrap()
}

/// `bytes`, and then `fill` up to the word's end.
#[inline(always)]
pub fn starting_with<const N: usize>(bytes: [u8; N], fill: u8) -> Word {
    let mut word = [fill; 32];
    *word.first_chunk_mut().unwrap() = bytes;
    word
}

/// `fill` from the word's start, and then `bytes`.
#[inline(always)]
pub fn ending_with<const N: usize>(fill: u8, bytes: [u8; N]) -> Word {
    let mut word = [fill; 32];
    *word.last_chunk_mut().unwrap() = bytes;
    word
}
