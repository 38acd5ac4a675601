//! A store in memory, and the ways in which the tests hold a system to its model.

mod memory;
mod watched;

use std::{collections::HashSet, fmt::Debug, hash::Hash, thread};

use proptest::test_runner::{Config, RngSeed};

use crate::Address;
pub(crate) use memory::Memory;
pub(crate) use watched::Watched;

/// Account 0 is the zero address.
pub(crate) const fn account(number: u8) -> Address {
    [number; 20]
}

/// A property test's settings: the same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(5639), failure_persistence: None, ..Config::default() }
}

/// A system's store beside a naive model of it.
pub(crate) trait Twin: Clone + Eq + Hash {
    type Step: Clone + Debug;

    /// Takes the step on both, and asserts that they accept or refuse it alike.
    fn apply(&mut self, step: &Self::Step);

    /// Asserts that both give the same answer to every question.
    fn compare(&self);
}

/// Takes the steps in order, comparing after each.
pub(crate) fn run<T: Twin>(mut twin: T, steps: &[T::Step]) {
    for step in steps {
        twin.apply(step);
        twin.compare();
    }
}

/// Takes every sequence of up to `depth` steps, and returns how many distinct states it met.
pub(crate) fn explore<T: Twin>(start: T, steps: &[T::Step], depth: usize) -> usize {
    let mut seen = HashSet::from([start.clone()]);
    let mut frontier = vec![(start, Vec::new())];
    for _ in 0..depth {
        for (twin, path) in std::mem::take(&mut frontier) {
            for step in steps {
                let _trace = Trace(&path, step);
                let mut next = twin.clone();
                next.apply(step);
                if !seen.contains(&next) {
                    next.compare();
                    seen.insert(next.clone());
                    frontier.push((next, [&path[..], &[step]].concat()));
                }
            }
        }
    }
    seen.len()
}

/// Prints the sequence that failed.
struct Trace<'a, S: Debug>(&'a [&'a S], &'a S);

impl<S: Debug> Drop for Trace<'_, S> {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("after {:?}, at {:?}", self.0, self.1);
        }
    }
}
