//! A view before a call and after it can read one word under two keys, which hold an epoch that the
//! call left as it was. Told that the words are equal, Z3 makes one term of all that is worked out from
//! them. Left to find that out, it compares the two results bit by bit, for minutes.

use super::{Answer, Solver, axioms::is_transparent};
use crate::{
    Data, Result, Term,
    term::{Function, Op, same_slot},
};

impl Solver {
    /// Some equalities between the words of storage in `formula`. They hold wherever `given` does.
    pub(crate) fn twins(&mut self, formula: Term, given: Term) -> Result<Term> {
        let (words, mut equalities) = (words_in(formula), Vec::new());
        let key = |word: Term| Data::inside(word).words()[0];
        for (at, one) in words.iter().enumerate() {
            for other in &words[..at] {
                let is_same = same_slot(key(*one), key(*other));
                // Keys that differ in an argument are seldom twins, and each try asks the solver.
                if is_same.conjuncts().into_iter().any(|part| words_in(part).is_empty()) {
                    continue;
                }
                if matches!(self.check_with(given & !is_same, false)?.0, Answer::Never) {
                    equalities.push(one.equals(*other));
                }
            }
        }
        Ok(Term::all(equalities))
    }
}

fn words_in(term: Term) -> Vec<Term> {
    let mut words = Term::reachable(&[term], is_transparent);
    words.retain(|it| it.node().op == Op::Apply(Function::Storage));
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Storage;

    #[test]
    fn words_are_twins_only_where_their_keys_must_be_one_slot() {
        let load = |key| Storage::any().load(key);
        let [old, new] = [0, 1].map(|slot| load(Term::number(slot, 256)));
        let [before, after] = [old, new].map(|epoch| load(Data::new([epoch]).keccak()));
        let mut solver = Solver::start().unwrap();
        let mut twins = |given| solver.twins(before.less_than(after), given).unwrap();
        assert_eq!(twins(old.at_most(new) & new.at_most(old)), before.equals(after));
        assert_eq!(twins(old.at_most(new)), Term::truth(true));
    }
}
