//! What the solver must be told about hashes and unknown functions, which it sees as plain unknowns.
//!
//! Leaving a fact out can only add counterexamples, and those are replayed.

use std::collections::BTreeSet;

use alloy_primitives::U256;

use crate::term::{Binary, Data, Function, Op, Term, known_hashes, same_slot};

/// Whether the solver sees how a term is made.
pub(super) fn is_transparent(op: &Op) -> bool {
    !matches!(op, Op::Keccak | Op::Apply(_))
}

/// The facts about the hashes and functions in `formula`, and every application of a function.
pub(super) fn of(formula: Term) -> (Vec<Term>, Vec<Term>) {
    let mut applications = Term::reachable(&[formula], |_| true);
    let remainders = Vec::from_iter(applications.iter().copied().filter(|it| is_remainder(*it)));
    let mut facts = Vec::from_iter(remainders.iter().map(|it| remainder(*it, &remainders)));
    applications.retain(|term| matches!(term.node().op, Op::Apply(_)));
    for (at, one) in applications.iter().enumerate() {
        facts.extend(applications[..at].iter().filter_map(|other| congruence(*one, *other)));
    }
    // A hash that is only ever a key has vanished by now: keys are compared by what was hashed.
    let (mut hashes, known) = (BTreeSet::new(), known_hashes());
    loop {
        let mut found = Term::reachable(&[&facts[..], &[formula]].concat(), is_transparent);
        found.retain(|term| term.node().op == Op::Keccak && !hashes.contains(term));
        if found.is_empty() {
            facts.retain(|fact| fact.value() != Some(U256::ONE));
            return (facts, applications);
        }
        for hash in found {
            facts.push(far_apart(hash, Term::number(0, 256)));
            facts.extend(hashes.iter().chain(&known).map(|other| no_collision(hash, *other)));
            hashes.insert(hash);
        }
    }
}

pub(super) fn is_remainder(term: Term) -> bool {
    term.node().op == Op::Binary(Binary::Rem)
}

/// All that most claims need of a remainder. Its circuit takes the solver very long.
fn remainder(term: Term, others: &[Term]) -> Term {
    let (number, divisor) = (term.node().args[0], term.node().args[1]);
    let alike = others.iter().filter(|other| **other < term && other.width() == term.width());
    let same = alike.map(|other| {
        let args = &other.node().args;
        (number.equals(args[0]) & divisor.equals(args[1])).implies(term.equals(*other))
    });
    let is_whole = number.less_than(divisor) | divisor.is_zero();
    let is_reduced = term.less_than(divisor) & term.at_most(number - divisor);
    term.at_most(number) & is_whole.choose(term.equals(number), is_reduced) & Term::all(same)
}

fn congruence(one: Term, other: Term) -> Option<Term> {
    let op = Some(one.node().op.clone()).filter(|op| *op == other.node().op)?;
    let (left, right) = (Data::inside(one), Data::inside(other));
    let same_argument = match op {
        Op::Apply(Function::Storage | Function::Transient) => {
            same_slot(left.number(0, 32)?, right.number(0, 32)?)
        }
        _ => left.equals(&right),
    };
    Some(same_argument.implies(one.equals(other)))
}

fn no_collision(hash: Term, other: Term) -> Term {
    hash.equals(other).choose(hash.equals_verbatim(other), far_apart(hash, other))
}

/// Arrays and structs take the slots that follow a hash, so even a near miss would be a collision.
fn far_apart(left: Term, right: Term) -> Term {
    let distance = left.extract(64, 192) - right.extract(64, 192);
    (distance + Term::number(1, 192)).extract(2, 190).is_set()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Model;

    #[test]
    fn what_the_solver_is_told_of_a_remainder_is_true_of_every_one() {
        let [number, divisor] = ["number", "divisor"].map(|name| Term::unknown(name, 4));
        let facts = Term::all(of(number.binary(Binary::Rem, divisor).is_zero()).0);
        assert_eq!(facts.value(), None);
        for values in 0..256 {
            let model = Model::from_iter([
                (number, U256::from(values / 16)),
                (divisor, U256::from(values % 16)),
            ]);
            assert!(model.holds(facts), "{values}");
        }
    }
}
