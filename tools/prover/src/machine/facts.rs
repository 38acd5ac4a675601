//! The conditions under which a path is taken.

use std::collections::HashMap;

use crate::{Term, term::Op};

/// In the order in which the path met them.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Facts(Vec<Term>);

impl Facts {
    pub fn add(&mut self, fact: Term) {
        if fact != Term::truth(true) {
            self.0.push(fact);
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn condition(&self) -> Term {
        Term::all(self.0.iter().copied())
    }

    /// Whether `condition` holds, if that needs no solver.
    pub fn decide(&self, condition: Term) -> Option<bool> {
        let node = condition.node();
        match node.op {
            Op::Constant(value) => return Some(!value.is_zero()),
            Op::Not => return self.decide(node.args[0]).map(|holds| !holds),
            _ => {}
        }
        let opposite = !condition;
        if let Some(fact) = self.0.iter().find(|fact| [condition, opposite].contains(fact)) {
            return Some(*fact == condition);
        }
        let parts = (node.op == Op::All).then_some(&node.args)?;
        let answers = Vec::from_iter(parts.iter().map(|part| self.decide(*part)));
        if answers.contains(&Some(false)) {
            return Some(false);
        }
        answers.iter().all(Option::is_some).then_some(true)
    }

    /// `term` without the choices that are already made.
    pub fn simplify(&self, term: Term) -> Term {
        let mut simpler = HashMap::new();
        for part in Term::reachable(&[term], |op| !matches!(op, Op::Keccak | Op::Apply(_))) {
            let args = part.node().args.iter().map(|it| *simpler.get(it).unwrap_or(it)).collect();
            let decided = (part.width() == 1).then(|| self.decide(part)).flatten();
            let is_opaque = matches!(part.node().op, Op::Keccak | Op::Apply(_));
            let rebuilt = || if is_opaque { part } else { part.with_args(args) };
            simpler.insert(part, decided.map_or_else(rebuilt, Term::truth));
        }
        simpler[&term]
    }

    /// Makes single facts of those after the first `kept`, and whole words of their bytes.
    pub fn tidy(&mut self, kept: usize) {
        let recent = Term::all(self.0.split_off(kept.min(self.len())));
        self.0.extend(recent.conjuncts());
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).take_while(|(ours, theirs)| ours == theirs).count()
    }

    /// Becomes the facts of either path, and returns a condition that tells this one from the other.
    /// No input takes both.
    pub fn merge(&mut self, other: &Self) -> Term {
        let shared = self.shared_with(other);
        let (ours, theirs) = (self.0.split_off(shared), &other.0[shared..]);
        let all = |facts: &[Term]| Term::all(facts.iter().copied());
        let (is_ours, either) = match (&ours[..], theirs) {
            ([fork, ours @ ..], [opposite, theirs @ ..]) if *fork == !*opposite => {
                (*fork, fork.choose(all(ours), all(theirs)))
            }
            _ => (all(&ours), all(&ours) | all(theirs)),
        };
        self.add(either);
        is_ours
    }
}
