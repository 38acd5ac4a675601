//! The part of a path's facts that bears on a question. Paths that differ only in other facts then ask
//! the same one, which is answered once.

use std::rc::Rc;

use alloy_primitives::map::{HashMap, HashSet};

use super::axioms::is_transparent;
use crate::term::{Op, Term};

/// The unknowns of each fact that was met. A word of storage is one, whatever its key is made of.
#[derive(Default)]
pub(super) struct Unknowns(HashMap<Term, Rc<[Term]>>);

impl Unknowns {
    /// Those of `facts` that share an unknown with `subject`, or with another that does.
    pub fn related(&mut self, facts: &[Term], subject: Term) -> Term {
        let mut reached = HashSet::<Term>::from_iter(self.of(subject).iter().copied());
        let mut others = Vec::from_iter(facts.iter().map(|fact| (*fact, self.of(*fact))));
        let mut related = Vec::new();
        loop {
            let count = related.len();
            others.retain(|(fact, unknowns)| {
                let is_related = unknowns.iter().any(|it| reached.contains(it));
                if is_related {
                    related.push(*fact);
                    reached.extend(unknowns.iter().copied());
                }
                !is_related
            });
            if related.len() == count {
                return Term::all(related);
            }
        }
    }

    fn of(&mut self, term: Term) -> Rc<[Term]> {
        let is_unknown =
            |it: &Term| matches!(it.node().op, Op::Unknown(_) | Op::Apply(_) | Op::Keccak);
        let find =
            || Term::reachable(&[term], is_transparent).into_iter().filter(is_unknown).collect();
        self.0.entry(term).or_insert_with(find).clone()
    }
}
