//! Formulas that differ only in the names of their unknowns have one answer, which is found once.
//! Calls in several shapes, and views of several words, ask many such.

use alloy_primitives::{U256, map::HashMap};

use super::{Answer, axioms::is_transparent, script::Script};
use crate::term::{Op, Term};

/// A term whose unknowns are numbered in the order in which they were made.
#[derive(PartialEq, Eq, Hash)]
enum Form {
    Unknown { rank: usize, width: u32 },
    Made { op: Op, width: u32, args: Vec<usize> },
}

/// The forms of a script's facts, and of the terms that it declares.
#[derive(PartialEq, Eq, Hash)]
struct Key([Vec<usize>; 2]);

pub(super) struct Question {
    key: Key,
    /// The terms that the script declares, in the order of their forms.
    unknowns: Vec<Term>,
}

#[derive(Default)]
pub(super) struct Answers {
    forms: HashMap<Form, usize>,
    /// The values of the unknowns, or none if the facts can never hold.
    found: HashMap<Key, Option<Vec<U256>>>,
}

impl Answers {
    pub fn question(&mut self, script: &Script) -> Question {
        let (mut numbers, mut rank) = (HashMap::<Term, usize>::default(), 0);
        let roots = [&script.facts[..], &script.unknowns].concat();
        for term in Term::reachable(&roots, is_transparent) {
            let node = term.node();
            let form = if matches!(node.op, Op::Unknown(_)) || !is_transparent(&node.op) {
                rank += 1;
                Form::Unknown { rank, width: node.width }
            } else {
                let mut args = Vec::from_iter(node.args.iter().map(|arg| numbers[arg]));
                if matches!(node.op, Op::All | Op::Equal) {
                    args.sort_unstable();
                }
                Form::Made { op: node.op.clone(), width: node.width, args }
            };
            let next = self.forms.len();
            numbers.insert(term, *self.forms.entry(form).or_insert(next));
        }
        let [facts, unknowns] = [&script.facts, &script.unknowns].map(|terms| {
            let mut terms = terms.clone();
            terms.sort_unstable_by_key(|term| numbers[term]);
            terms
        });
        let forms = |terms: &Vec<Term>| Vec::from_iter(terms.iter().map(|term| numbers[term]));
        Question { key: Key([&facts, &unknowns].map(forms)), unknowns }
    }

    pub fn get(&self, question: &Question) -> Option<Answer> {
        Some(self.found.get(&question.key)?.as_ref().map_or(Answer::Never, |values| {
            Answer::When(question.unknowns.iter().copied().zip(values.iter().copied()).collect())
        }))
    }

    pub fn keep(&mut self, question: Question, answer: &Answer) {
        let values = match answer {
            Answer::Undecided => return,
            Answer::Never => None,
            Answer::When(model) => {
                Some(question.unknowns.iter().map(|it| model.chosen()[it]).collect())
            }
        };
        self.found.insert(question.key, values);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{Data, Solver, term::Function};

    /// Each says something of two bytes that have this name, and comes with whether it can hold.
    fn formulas(name: &str) -> [(Term, bool); 7] {
        let [a, b] = ["a", "b"].map(|it| Term::unknown(&format!("{name}.{it}"), 8));
        let size = |of| Term::apply(Function::CodeSize, &Data::new([of]), 8);
        let hash = |of| Term::apply(Function::CodeHash, &Data::new([of]), 8);
        let byte = |value| Term::number(value, 8);
        [
            (a.less_than(b) & a.equals(byte(254)), true),
            (a.less_than(b) & a.equals(byte(255)), false),
            (b.less_than(a) & a.equals(byte(255)), true),
            (a.extract(0, 4).is_set() & a.less_than(byte(16)), true),
            (a.extract(4, 4).is_set() & a.less_than(byte(16)), false),
            (a.equals(b) & size(a).less_than(hash(b)), true),
            (a.equals(b) & size(a).less_than(size(b)), false),
        ]
    }

    #[test]
    fn only_the_names_of_unknowns_make_no_difference() {
        let mut answers = Answers::default();
        let mut keys = |name| {
            formulas(name).map(|(formula, _)| answers.question(&Script::new(formula, false)).key.0)
        };
        let (first, second) = (keys("first"), keys("second"));
        assert_eq!(first, second);
        assert_eq!(BTreeSet::from(first).len(), second.len());
    }

    #[test]
    fn an_answer_that_was_kept_is_true_of_the_new_unknowns() {
        let mut solver = Solver::start().unwrap();
        for (formula, can_hold) in ["first", "second"].into_iter().flat_map(formulas) {
            match solver.check(formula).unwrap() {
                Answer::When(model) => assert!(can_hold && model.holds(formula)),
                answer => assert!(!can_hold && matches!(answer, Answer::Never)),
            }
        }
    }
}
