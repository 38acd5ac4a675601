//! Lock expressions in which roles stand beside keys.

use alloc::{vec, vec::Vec};

use super::{
    layout::{Holding, UNLISTED},
    terms, Members,
};
use crate::{
    keys::{
        search::{Node, Tree},
        Expression, Locks,
    },
    Address, Store, Word,
};

/// What an account can hold. A key and a role with the same id have nothing to do with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Right {
    /// A key to this lock.
    Key(Word),
    /// This role.
    Role(Word),
}

/// An [`Expression`] that can name roles too. One with no parts never holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Requirement {
    /// One use of this right.
    One(Right),
    /// Every part.
    All(Vec<Requirement>),
    /// The first part with which the whole expression holds.
    Any(Vec<Requirement>),
}

impl Requirement {
    /// Spends as [`Locks::unlock_expression`] does. If the expression holds, it returns the roles
    /// whose last use it took.
    #[must_use]
    pub fn unlock(
        &self,
        store: &mut impl Store,
        locks: Locks,
        holder: &Address,
        now: u64,
    ) -> Option<Vec<Word>> {
        let mut ran_out = Vec::new();
        for right in self.choose((&*store, &*store), locks, holder, now, |_| true)? {
            ran_out.extend(right.spend(store, locks, holder, now)?);
        }
        Some(ran_out)
    }

    /// The uses of the first branch that holds with the rights that are allowed. Keys are read from
    /// the first store, and roles from the second.
    #[must_use]
    pub fn choose(
        &self,
        (keys, roles): (&impl Store, &impl Store),
        locks: Locks,
        holder: &Address,
        now: u64,
        is_allowed: impl Fn(&Right) -> bool,
    ) -> Option<Vec<&Right>> {
        let is_held = |right: &Right, times| match right {
            Right::Key(lock) => locks.key(keys, lock, holder).is_some_and(|k| k.opens(times, now)),
            Right::Role(role) => terms(roles, role, holder).is_some_and(|t| t.allow(times, now)),
        };
        self.solve(|right, times| is_held(right, times) && is_allowed(right))
    }

    /// Drops the expression part by part. `drop` recurses, and a deep one would overflow the stack.
    pub fn dismantle(self) {
        self.drop_by_parts();
    }
}

impl Right {
    /// Spends one use, if it is held. It then returns the role, if that was a role's last use.
    #[must_use]
    pub fn spend(
        &self,
        store: &mut impl Store,
        locks: Locks,
        holder: &Address,
        now: u64,
    ) -> Option<Option<Word>> {
        match self {
            Self::Key(lock) => locks.unlock(store, lock, holder, now).then_some(None),
            Self::Role(role) => {
                Members::spend_as_stored(store, role, holder, now).map(|last| last.then_some(*role))
            }
        }
    }
}

impl Members {
    /// [`spend`](Self::spend) for a caller that does not know whether the host lists its members.
    fn spend_as_stored(
        store: &mut impl Store,
        role: &Word,
        holder: &Address,
        now: u64,
    ) -> Option<bool> {
        let is_listed = Holding::load(store, role, holder).position() != UNLISTED;
        if is_listed { Self::Listed } else { Self::Unlisted }.spend(store, role, holder, now).ok()
    }
}

impl Tree for Requirement {
    type Lock = Right;

    fn node(&self) -> Node<'_, Self> {
        match self {
            Self::One(right) => Node::Lock(right),
            Self::All(parts) => Node::All(parts),
            Self::Any(options) => Node::Any(options),
        }
    }

    fn into_parts(self) -> Vec<Self> {
        let (Self::All(parts) | Self::Any(parts)) = self else { return Vec::new() };
        parts
    }
}

/// Without recursion, as [`Requirement::dismantle`] is.
impl From<Expression> for Requirement {
    fn from(expression: Expression) -> Self {
        let blanks = |parts: &[Expression]| parts.iter().map(|_| Self::Any(Vec::new())).collect();
        let mut whole = Self::Any(Vec::new());
        let mut unconverted = vec![(expression, &mut whole)];
        while let Some((part, place)) = unconverted.pop() {
            let parts;
            (*place, parts) = match part {
                Expression::Lock(lock) => (Self::One(Right::Key(lock)), Vec::new()),
                Expression::All(parts) => (Self::All(blanks(&parts)), parts),
                Expression::Any(options) => (Self::Any(blanks(&options)), options),
            };
            if let Self::All(places) | Self::Any(places) = place {
                unconverted.extend(parts.into_iter().zip(places));
            }
        }
        whole
    }
}
