//! A value for each unknown, and so for every term.

use std::{cell::RefCell, collections::BTreeMap};

use alloy_primitives::{Address, U256, keccak256, map::HashMap};

use super::{Data, Function, Op, Term, mask};

/// An unknown that it does not name is zero, and a hash that it does not name is the real one.
#[derive(Clone, Debug, Default)]
pub struct Model {
    chosen: BTreeMap<Term, U256>,
    computed: RefCell<HashMap<Term, U256>>,
}

impl FromIterator<(Term, U256)> for Model {
    fn from_iter<I: IntoIterator<Item = (Term, U256)>>(values: I) -> Self {
        Self { chosen: values.into_iter().collect(), computed: RefCell::default() }
    }
}

impl Model {
    pub fn value(&self, term: Term) -> U256 {
        if let Some(value) = self.computed.borrow().get(&term) {
            return *value;
        }
        let value = self.compute(term);
        self.computed.borrow_mut().insert(term, value);
        value
    }

    pub fn holds(&self, condition: Term) -> bool {
        !self.value(condition).is_zero()
    }

    pub fn address(&self, term: Term) -> Address {
        Address::from_word(self.value(term).into())
    }

    pub fn bytes(&self, data: &Data) -> Vec<u8> {
        data.bytes_by(|word| self.value(word))
    }

    /// Without the values that a solver made up for hashes.
    pub(crate) fn with_real_hashes(&self) -> Self {
        self.chosen.clone().into_iter().filter(|(term, _)| term.node().op != Op::Keccak).collect()
    }

    /// What the solver chose for an unknown, a hash or a function's result.
    pub(crate) fn chosen(&self) -> &BTreeMap<Term, U256> {
        &self.chosen
    }

    /// Each argument for which `function` has a chosen result, with that result.
    pub(crate) fn table(&self, function: Function) -> Vec<(Vec<u8>, U256)> {
        let entries = self.chosen.iter().filter(|(term, _)| term.node().op == Op::Apply(function));
        entries.map(|(term, value)| (self.bytes(&Data::inside(*term)), *value)).collect()
    }

    fn compute(&self, term: Term) -> U256 {
        let node = term.node();
        let arg = |at: usize| self.value(node.args[at]);
        match node.op {
            Op::Constant(value) => value,
            Op::Unknown(_) | Op::Apply(_) => self.chosen.get(&term).copied().unwrap_or_default(),
            Op::Keccak => (self.chosen.get(&term).copied())
                .unwrap_or_else(|| keccak256(self.bytes(&Data::inside(term))).into()),
            Op::Not => U256::from(arg(0).is_zero()),
            Op::All => U256::from(node.args.iter().all(|it| self.holds(*it))),
            Op::Equal => U256::from(arg(0) == arg(1)),
            Op::Less => U256::from(arg(0) < arg(1)),
            Op::Choice => arg(if arg(0).is_zero() { 2 } else { 1 }),
            Op::Concat => node
                .args
                .iter()
                .fold(U256::ZERO, |high, part| high << part.width() as usize | self.value(*part)),
            Op::Extract(low) => arg(0) >> low as usize & mask(node.width),
            Op::Binary(op) => op.on(arg(0), arg(1), node.width),
        }
    }
}
