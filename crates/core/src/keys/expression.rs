//! Boolean expressions of locks.

use alloc::{vec, vec::Vec};
use core::ops::{BitAnd, BitOr};

use super::search::{Node, Tree};
use crate::Word;

/// A condition on the keys that an account holds. One with no parts never holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Expression {
    /// One use of a key to this lock.
    Lock(Word),
    /// Every part.
    All(Vec<Expression>),
    /// The first part with which the whole expression holds.
    Any(Vec<Expression>),
}

impl Expression {
    /// Drops the expression part by part. `drop` recurses, and a deep one would overflow the stack.
    pub fn dismantle(self) {
        self.drop_by_parts();
    }
}

impl Tree for Expression {
    type Lock = Word;

    fn node(&self) -> Node<'_, Self> {
        match self {
            Self::Lock(lock) => Node::Lock(lock),
            Self::All(parts) => Node::All(parts),
            Self::Any(options) => Node::Any(options),
        }
    }

    fn into_parts(self) -> Vec<Self> {
        let (Self::All(parts) | Self::Any(parts)) = self else { return Vec::new() };
        parts
    }
}

impl<T: Into<Self>> BitAnd<T> for Expression {
    type Output = Self;

    fn bitand(self, other: T) -> Self {
        Self::All(vec![self, other.into()])
    }
}

impl<T: Into<Self>> BitOr<T> for Expression {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self::Any(vec![self, other.into()])
    }
}
