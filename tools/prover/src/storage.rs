//! A contract's storage: what it held at first, and the writes since.

use std::rc::Rc;

use crate::{
    Data, Term,
    term::{Function, same_slot},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Storage {
    starts_empty: bool,
    layers: Vec<Layer>,
}

/// Keys and values in order, which are written if the condition holds.
type Layer = (Term, Rc<[(Term, Term)]>);

impl Storage {
    /// That of a contract that was just deployed.
    pub fn empty() -> Self {
        Self { starts_empty: true, layers: Vec::new() }
    }

    /// Any word in every slot.
    pub fn any() -> Self {
        Self { starts_empty: false, layers: Vec::new() }
    }

    pub fn load(&self, key: Term) -> Term {
        self.load_with(key, |condition| condition)
    }

    pub(crate) fn write_if(&mut self, condition: Term, writes: &[(Term, Term)]) {
        if !writes.is_empty() {
            self.layers.push((condition, writes.into()));
        }
    }

    /// `settle` may replace a condition with its truth.
    pub(crate) fn load_with(&self, key: Term, settle: impl Fn(Term) -> Term + Copy) -> Term {
        let first = self.at_first(Function::Storage, key);
        self.layers.iter().fold(first, |older, (condition, writes)| {
            settle(*condition).choose(overlay(writes, key, settle, older), older)
        })
    }

    pub(crate) fn at_first(&self, function: Function, key: Term) -> Term {
        if self.starts_empty {
            Term::number(0, 256)
        } else {
            Term::apply(function, &Data::new([key]), 256)
        }
    }
}

/// The word at `key` after `writes`.
pub(crate) fn overlay(
    writes: &[(Term, Term)],
    key: Term,
    settle: impl Fn(Term) -> Term,
    before: Term,
) -> Term {
    writes
        .iter()
        .fold(before, |older, (at, value)| settle(same_slot(*at, key)).choose(*value, older))
}
