//! Words that are known while compiling.

use crate::Word;

/// A word that is kept in the program's code. As an array it would be static data, of which each byte
/// costs 0.75 gas on every call, used or not.
#[derive(Clone, Copy, Debug)]
pub struct Constant([u64; 4]);

impl Constant {
    /// Call it in a `const`.
    #[must_use]
    pub const fn new(word: Word) -> Self {
        let ([a, b, c, d], _) = word.as_chunks() else { unreachable!() };
        Self([
            u64::from_le_bytes(*a),
            u64::from_le_bytes(*b),
            u64::from_le_bytes(*c),
            u64::from_le_bytes(*d),
        ])
    }

    /// The word.
    #[must_use]
    #[inline(always)]
    pub fn word(self) -> Word {
        let Self([a, b, c, d]) = self;
        join(a, b, c, d)
    }
}

/// Out of line, so that the compiler cannot fold the numbers back into an array.
#[inline(never)]
fn join(a: u64, b: u64, c: u64, d: u64) -> Word {
    let mut word = [0; 32];
    if let [first, second, third, fourth] = word.as_chunks_mut().0 {
        (*first, *second) = (a.to_le_bytes(), b.to_le_bytes());
        (*third, *fourth) = (c.to_le_bytes(), d.to_le_bytes());
    }
    word
}
