//! The conditions under which a path is taken.

use alloy_primitives::map::HashMap;

use super::shared_length;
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

    pub fn list(&self) -> &[Term] {
        &self.0
    }

    pub fn condition(&self) -> Term {
        Term::all(self.0.iter().copied())
    }

    /// Whether `condition` holds, if that needs no solver.
    pub fn decide(&self, condition: Term) -> Option<bool> {
        self.decide_with(condition, &mut HashMap::default())
    }

    /// `seen` has the conjunctions that were met, since the parts of one can share others.
    fn decide_with(&self, condition: Term, seen: &mut HashMap<Term, Option<bool>>) -> Option<bool> {
        let node = condition.node();
        match node.op {
            Op::Constant(value) => return Some(!value.is_zero()),
            Op::Not => return self.decide_with(node.args[0], seen).map(|holds| !holds),
            _ => {}
        }
        let opposite = !condition;
        if let Some(fact) = self.0.iter().find(|fact| [condition, opposite].contains(fact)) {
            return Some(*fact == condition);
        }
        if let Some(term) = fixes(condition)
            && self.0.iter().any(|fact| fixes(*fact) == Some(term))
        {
            return Some(false);
        }
        let parts = (node.op == Op::All).then_some(&node.args)?;
        if let Some(answer) = seen.get(&condition) {
            return *answer;
        }
        let answers = Vec::from_iter(parts.iter().map(|part| self.decide_with(*part, seen)));
        let answer = match answers.contains(&Some(false)) {
            true => Some(false),
            false => answers.iter().all(Option::is_some).then_some(true),
        };
        seen.insert(condition, answer);
        answer
    }

    /// `term` without the choices that are already made.
    pub fn simplify(&self, term: Term) -> Term {
        term.rewrite(|part| match part.width() {
            1 => self.decide(part).map(Term::truth),
            _ => part.options()?.into_iter().find(|it| self.decide(part.equals(*it)) == Some(true)),
        })
    }

    /// Makes single facts of those after the first `kept`, and whole words of their bytes.
    pub fn tidy(&mut self, kept: usize) {
        let recent = Term::all(self.0.split_off(kept.min(self.len())));
        self.0.extend(recent.conjuncts());
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        shared_length(&self.0, &other.0)
    }

    /// Becomes the facts of either path, and returns a condition that tells this one from the other.
    /// No input takes both.
    pub fn merge(&mut self, other: &Self) -> Term {
        let shared = self.shared_with(other);
        let (ours, mut theirs) = (self.0.split_off(shared), other.0[shared..].to_vec());
        let (common, ours): (Vec<_>, Vec<_>) = ours.into_iter().partition(|it| theirs.contains(it));
        theirs.retain(|fact| !common.contains(fact));
        self.0.extend(common);
        let all_but =
            |facts: &[Term], fork| Term::all(facts.iter().copied().filter(|it| *it != fork));
        let (is_ours, either) = match ours.iter().copied().find(|fact| theirs.contains(&!*fact)) {
            Some(fork) => (fork, fork.choose(all_but(&ours, fork), all_but(&theirs, !fork))),
            None => {
                let is_ours = Term::all(ours);
                (is_ours, is_ours | Term::all(theirs))
            }
        };
        self.add(either);
        is_ours
    }
}

/// The term that `condition` says is a constant.
fn fixes(condition: Term) -> Option<Term> {
    let node = condition.node();
    (node.op == Op::Equal && node.args[1].value().is_some()).then(|| node.args[0])
}
