//! Random expressions, built as terms and worked out on plain numbers.

use alloy_primitives::U256;

use super::{Binary, Model, Term, mask};
use crate::{Answer, Solver};

const WIDTHS: [u32; 7] = [1, 7, 8, 16, 32, 64, 256];
const OPERATIONS: [Binary; 10] = {
    use Binary::*;
    [And, Or, Xor, Add, Sub, Mul, Div, Rem, Shl, Shr]
};

/// Terms with the values that they must have.
struct Pool {
    random: fastrand::Rng,
    unknowns: Vec<(Term, U256)>,
    terms: Vec<(Term, U256)>,
}

impl Pool {
    fn new(seed: u64) -> Self {
        let mut pool =
            Self { random: fastrand::Rng::with_seed(seed), unknowns: vec![], terms: vec![] };
        // Two are equal, so that comparisons go both ways.
        let (twin, other) = (pool.number(), pool.number());
        for (name, value) in [("a", twin), ("b", twin), ("c", other)] {
            pool.unknowns.push((Term::unknown(name, 256), value));
        }
        pool.terms.clone_from(&pool.unknowns);
        pool
    }

    fn number(&mut self) -> U256 {
        let any = U256::from_limbs([(); 4].map(|()| self.random.u64(..)));
        let by = self.random.usize(..40);
        [U256::ZERO, U256::from(by), U256::MAX << by, U256::from(255) << by, any]
            [self.random.usize(..5)]
    }

    fn pick(&mut self, width: u32) -> (Term, U256) {
        if self.random.u8(..5) == 0 {
            let value = self.number() & mask(width);
            return (Term::constant(value, width), value);
        }
        let (term, value) = self.terms[self.random.usize(..self.terms.len())];
        let low = self.random.u32(..=term.width().saturating_sub(width).min(24) / 8) * 8;
        let kept = width.min(term.width());
        (term.extract(low, kept).resize(width), value >> low as usize & mask(kept))
    }

    fn grow(&mut self) -> (Term, U256) {
        let width = WIDTHS[self.random.usize(..WIDTHS.len())];
        let [(left, x), (right, y), (flag, is_set)] =
            [width, width, 1].map(|width| self.pick(width));
        let made = match self.random.u8(..10) {
            0 => (left.equals(right), U256::from(x == y)),
            1 => (left.less_than(right), U256::from(x < y)),
            2 => (flag.choose(left, right), if is_set.is_zero() { y } else { x }),
            3 => (!flag, U256::from(is_set.is_zero())),
            4 if width <= 128 => (Term::concat([left, right]), x << width as usize | y),
            5 if width >= 32 => {
                let bytes = Vec::from_iter((0..4).filter(|_| self.random.u8(..4) > 0));
                let same = |at: &u32| left.extract(8 * at, 8).equals(right.extract(8 * at, 8));
                let holds = bytes.iter().all(|at| x.byte(*at as usize) == y.byte(*at as usize));
                (Term::all(bytes.iter().map(same)), U256::from(holds))
            }
            _ => {
                let op = OPERATIONS[self.random.usize(..OPERATIONS.len())];
                (left.binary(op, right), op.on(x, y, width))
            }
        };
        self.terms.push(made);
        made
    }
}

#[test]
fn no_simplification_changes_a_value() {
    for seed in 0..400 {
        let mut pool = Pool::new(seed);
        let model = Model::from_iter(pool.unknowns.clone());
        for step in 0..60 {
            let (term, value) = pool.grow();
            assert_eq!(model.value(term), value, "seed {seed}, step {step}");
        }
    }
}

#[test]
fn no_condition_that_holds_denies_itself() {
    for seed in 0..100 {
        let mut pool = Pool::new(seed);
        let grown = (0..60).map(|_| pool.grow()).filter(|(term, _)| term.width() == 1);
        let holding = grown.map(|(term, value)| if value.is_zero() { !term } else { term });
        assert!(!Term::all(holding).denies_itself(), "seed {seed}");
    }
    let [a, b, c] = ["a", "b", "c"].map(|name| Term::unknown(name, 8));
    let rises = a.less_than(a.equals(b).choose(c, a));
    assert!((rises & !a.equals(b)).denies_itself() && !(rises & a.equals(b)).denies_itself());
}

#[test]
fn each_option_of_a_deep_choice_is_mapped_once() {
    let flags = Vec::from_iter((0..100).map(|at| Term::unknown(&format!("swaps {at}"), 1)));
    let swapped = |pair: [Term; 2]| {
        flags.iter().fold(pair, |[a, b], flag| [flag.choose(b, a), flag.choose(a, b)])[0]
    };
    let pair = ["a", "b"].map(|name| Term::unknown(name, 8));
    assert_eq!(swapped(pair).map_options(Term::is_zero), swapped(pair.map(Term::is_zero)));
}

#[test]
fn the_solver_gives_each_term_the_same_value() {
    let mut solver = Solver::start().unwrap();
    let has =
        |(term, value): &(Term, U256)| term.equals_verbatim(Term::constant(*value, term.width()));
    for seed in 0..20 {
        let mut pool = Pool::new(seed);
        let (given, expected) = (
            Term::all(pool.unknowns.iter().map(has)),
            Term::all((0..60).map(|_| has(&pool.grow()))),
        );
        assert!(matches!(solver.check(given & !expected).unwrap(), Answer::Never), "seed {seed}");
        let Answer::When(model) = solver.check(given & expected).unwrap() else {
            panic!("seed {seed}")
        };
        assert!(model.holds(given & expected), "seed {seed}");
    }
}

#[test]
fn whole_numbers_allow_each_terms_value() {
    let (mut solver, mut fixed) = (Solver::start().unwrap(), 0);
    let has =
        |(term, value): &(Term, U256)| term.equals_verbatim(Term::constant(*value, term.width()));
    for seed in 0..40 {
        let mut pool = Pool::new(seed);
        let given = Term::all(pool.unknowns.iter().map(has));
        let expected = Term::all((0..15).map(|_| has(&pool.grow())));
        assert!(!solver.is_impossible_in_integers(&[given, expected]).unwrap(), "seed {seed}");
        fixed += usize::from(solver.is_impossible_in_integers(&[given, !expected]).unwrap());
    }
    assert!(fixed > 0, "they allow anything");
}

#[test]
fn a_sum_in_limbs_is_the_whole_sum_unless_it_drops_a_carry() {
    let [a, b] = ["a", "b"].map(|name| Term::unknown(name, 256));
    let in_limbs = |carries: u32| {
        let (mut limbs, mut carry) = (Vec::new(), Term::truth(false));
        for at in 0..4 {
            let [left, right] = [a, b].map(|it| it.extract(64 * at, 64));
            let sum = left + right + carry.resize(64);
            carry = ((left + right).less_than(left) | sum.less_than(left + right))
                & Term::truth(at < carries);
            limbs.insert(0, sum);
        }
        Term::concat(limbs)
    };
    let mut solver = Solver::start().unwrap();
    let mut is_whole = |sum: Term| {
        solver.is_impossible_in_integers(&[sum.less_than(a + b) | (a + b).less_than(sum)]).unwrap()
    };
    assert!(is_whole(in_limbs(3)) && !is_whole(in_limbs(2)));
}
