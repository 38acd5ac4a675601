//! A contract's storage: what it held at first, and the writes since.

use std::rc::Rc;

use alloy_primitives::U256;

use crate::{
    Data, Term,
    term::{Function, same_slot},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Storage {
    starts_empty: bool,
    zeros: Rc<[Zeros]>,
    layers: Vec<Layer>,
    /// What is taken to hold about which keys are one slot.
    assumed: Vec<Term>,
}

/// A bound on storage: some bits are zero in each word of one table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Zeros {
    /// The table's keys are the hashes of what starts with these bytes.
    pub table: Vec<u8>,
    pub bits: U256,
}

/// Keys and values in order, which are written if the condition holds.
type Layer = (Term, Rc<[(Term, Term)]>);

impl Storage {
    /// That of a contract that was just deployed.
    pub fn empty() -> Self {
        Self { starts_empty: true, ..Self::any() }
    }

    /// Any word in every slot.
    pub fn any() -> Self {
        Self::within(&[])
    }

    pub(crate) fn within(zeros: &[Zeros]) -> Self {
        Self { starts_empty: false, zeros: zeros.into(), layers: Vec::new(), assumed: Vec::new() }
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
        let settle = |condition| settle(self.settle(condition));
        self.layers.iter().fold(first, |older, (condition, writes)| {
            settle(*condition).choose(overlay(writes, key, settle, older), older)
        })
    }

    /// The condition, if it is open, under which `key` finds one of the last writes.
    pub(crate) fn open_question(&self, key: Term) -> Option<Term> {
        let writes = self.layers.last().into_iter().flat_map(|(_, writes)| writes.iter().rev());
        let mut conditions = writes.map(|(at, _)| self.settle(same_slot(*at, key)));
        conditions.find(|it| *it != Term::truth(false)).filter(|it| it.value().is_none())
    }

    /// This storage where a question has that answer. Whoever uses it must assume as much.
    pub(crate) fn assuming(&self, answer: Term) -> Self {
        Self { assumed: [&self.assumed[..], &[answer]].concat(), ..self.clone() }
    }

    pub(crate) fn assumption(&self) -> Term {
        Term::all(self.assumed.iter().copied())
    }

    fn settle(&self, condition: Term) -> Term {
        let opposite = !condition;
        let answer = self.assumed.iter().find(|it| [condition, opposite].contains(it));
        answer.map_or(condition, |answer| Term::truth(*answer == condition))
    }

    pub(crate) fn at_first(&self, function: Function, key: Term) -> Term {
        if self.starts_empty {
            return Term::number(0, 256);
        }
        let is_bound = |zeros: &&Zeros| {
            let starts = |path: Data| path.slice(0, zeros.table.len()) == Data::known(&zeros.table);
            function == Function::Storage && key.preimage().is_some_and(starts)
        };
        let word = Term::apply(function, &Data::new([key]), 256);
        self.zeros
            .iter()
            .filter(is_bound)
            .fold(word, |word, it| word & Term::constant(!it.bits, 256))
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
