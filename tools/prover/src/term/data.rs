//! Byte strings of a known length and unknown content.

use super::{
    Term,
    bits::{align, join, slice},
};
use alloy_primitives::U256;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Data(Vec<Term>);

impl Data {
    /// Each part is big-endian, and together they are whole bytes.
    pub fn new(parts: impl IntoIterator<Item = Term>) -> Self {
        Self(join(parts))
    }

    pub fn known(bytes: &[u8]) -> Self {
        let part = |it: &[u8]| Term::constant(U256::from_be_slice(it), 8 * it.len() as u32);
        Self::new(bytes.chunks(32).map(part))
    }

    /// Any `length` bytes. The same name gives the same unknowns.
    pub fn unknown(name: &str, length: usize) -> Self {
        let part =
            |at: usize| Term::unknown(&format!("{name}+{at}"), 8 * (length - at).min(32) as u32);
        Self::new((0..length).step_by(32).map(part))
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|part| part.width() as usize).sum::<usize>() / 8
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn then(&self, more: &Self) -> Self {
        Self::new(self.0.iter().chain(&more.0).copied())
    }

    /// Up to `length` bytes from `start`.
    pub fn slice(&self, start: usize, length: usize) -> Self {
        let start = start.min(self.len());
        Self::new(slice(&self.0, 8 * start as u32, 8 * length.min(self.len() - start) as u32))
    }

    /// The 1 to 32 bytes from `start`, if it has them.
    pub fn number(&self, start: usize, length: usize) -> Option<Term> {
        (start + length <= self.len()).then(|| Term::concat(self.slice(start, length).0))
    }

    /// In words, of which the last may be short.
    pub fn words(&self) -> Vec<Term> {
        let word = |at: usize| Term::concat(slice(&self.0, 8 * at as u32, 256));
        (0..self.len()).step_by(32).map(word).collect()
    }

    /// Its bytes, if they depend on no unknown.
    pub fn value(&self) -> Option<Vec<u8>> {
        self.0
            .iter()
            .all(|part| part.value().is_some())
            .then(|| self.bytes_by(|word| word.value().expect("a word of constants is a constant")))
    }

    pub fn equals(&self, other: &Self) -> Term {
        if self.len() != other.len() {
            return Term::truth(false);
        }
        Term::all(align(&self.0, &other.0).into_iter().map(|(left, right)| left.equals(right)))
    }

    pub(crate) fn parts(&self) -> &[Term] {
        &self.0
    }

    /// The argument of a hash or of another function.
    pub(crate) fn inside(application: Term) -> Self {
        Self(application.node().args.clone())
    }

    pub(super) fn bytes_by(&self, value_of: impl Fn(Term) -> U256) -> Vec<u8> {
        let bytes = |word: Term| {
            value_of(word).to_be_bytes::<32>().into_iter().skip(32 - word.width() as usize / 8)
        };
        self.words().into_iter().flat_map(bytes).collect()
    }
}
