//! Chooses the keys that open an expression, in bounded time and without recursion.

use alloc::{vec, vec::Vec};
use core::slice;

use Node::{All, Any, Lock};

/// How many times in all a search may look at a part of an expression. Past that, it does not hold.
pub const MAX_STEPS: usize = 4096;

/// One part of a [`Tree`].
pub(crate) enum Node<'a, T: Tree> {
    Lock(&'a T::Lock),
    All(&'a [T]),
    Any(&'a [T]),
}

/// An expression, whatever its locks are.
pub(crate) trait Tree: Sized {
    type Lock: Ord;

    fn node(&self) -> Node<'_, Self>;

    fn into_parts(self) -> Vec<Self>;

    /// Drops it without recursion.
    fn drop_by_parts(self) {
        let mut parts = vec![self];
        while let Some(part) = parts.pop() {
            parts.extend(part.into_parts());
        }
    }

    /// The locks of the first branch that holds, each as often as the branch names it.
    ///
    /// `opens(lock, times)` says whether the key to `lock` has that many uses. A choice is taken
    /// back if it uses up a key that a later part needs: with one use each, `(a | b) & a` holds.
    fn solve(&self, opens: impl Fn(&Self::Lock, u128) -> bool) -> Option<Vec<&Self::Lock>> {
        let mut search =
            Search { steps_left: MAX_STEPS, forks: vec![], chosen: vec![], tallies: vec![] };
        let mut remaining = vec![slice::from_ref(self)];
        if !search.can_hold(self)? {
            return None;
        }
        while let Some(parts) = remaining.pop() {
            let Some((part, later)) = parts.split_first() else { continue };
            if !later.is_empty() {
                remaining.push(later);
            }
            search.spend(1)?;
            match part.node() {
                Lock(lock) if search.choose(lock, &opens) => {}
                All(parts) if !parts.is_empty() => remaining.push(parts),
                Any(options) if !options.is_empty() => {
                    let (first, untried) = options.split_at(1);
                    search.spend(remaining.len())?;
                    let chosen = search.chosen.len();
                    search.forks.push(Fork { untried, remaining: remaining.clone(), chosen });
                    remaining.push(first);
                }
                _ => remaining = search.backtrack()?,
            }
        }
        Some(search.chosen)
    }
}

/// What is still to be met: the rest of each `All` that the search is inside, innermost last.
type Remaining<'a, T> = Vec<&'a [T]>;

/// A choice that the search can come back to.
struct Fork<'a, T> {
    untried: &'a [T],
    remaining: Remaining<'a, T>,
    /// How many locks had been chosen before it.
    chosen: usize,
}

/// What is known of a lock that the search has tried.
struct Tally<'a, T: Tree> {
    lock: &'a T::Lock,
    /// How often the present branch has chosen it.
    times: u32,
    is_missing: bool,
}

/// Each method returns `None` when the steps run out.
struct Search<'a, T: Tree> {
    steps_left: usize,
    forks: Vec<Fork<'a, T>>,
    chosen: Vec<&'a T::Lock>,
    /// In order of lock. Scanning a list instead would make a step dearer with each lock.
    tallies: Vec<Tally<'a, T>>,
}

impl<'a, T: Tree> Search<'a, T> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps)?;
        Some(())
    }

    fn find(&self, lock: &T::Lock) -> Result<usize, usize> {
        self.tallies.binary_search_by_key(&lock, |tally| tally.lock)
    }

    fn tally(&mut self, lock: &'a T::Lock) -> &mut Tally<'a, T> {
        let at = self.find(lock).unwrap_or_else(|at| {
            self.tallies.insert(at, Tally { lock, times: 0, is_missing: false });
            at
        });
        &mut self.tallies[at]
    }

    /// Adds one use of `lock` to the branch, if its key has that use.
    #[must_use]
    fn choose(&mut self, lock: &'a T::Lock, opens: impl Fn(&T::Lock, u128) -> bool) -> bool {
        let tally = self.tally(lock);
        if tally.is_missing || !opens(lock, (tally.times + 1).into()) {
            tally.is_missing = tally.times == 0;
            return false;
        }
        tally.times += 1;
        self.chosen.push(lock);
        true
    }

    /// Takes the next option of the latest choice that has one, and returns what is then to be met.
    /// It is `None` too when no choice is left.
    fn backtrack(&mut self) -> Option<Remaining<'a, T>> {
        loop {
            let Fork { untried, mut remaining, chosen } = self.forks.pop()?;
            let Some((option, untried)) = untried.split_at_checked(1) else { continue };
            // Or a missing key would be met again under every combination of the earlier choices.
            if self.can_all_hold(&remaining)? {
                for lock in self.chosen.split_off(chosen) {
                    self.tally(lock).times -= 1;
                }
                self.forks.push(Fork { untried, remaining: remaining.clone(), chosen });
                remaining.push(option);
                return Some(remaining);
            }
        }
    }

    fn can_all_hold(&mut self, remaining: &[&[T]]) -> Option<bool> {
        for part in remaining.iter().copied().flatten() {
            if !self.can_hold(part)? {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether `part` would hold if every key that is not known to be missing had uses to spare.
    fn can_hold(&mut self, mut part: &T) -> Option<bool> {
        // Each list that is being read, and the answer with which reading it goes on.
        let mut lists = Vec::new();
        loop {
            self.spend(1)?;
            let holds = match part.node() {
                Lock(lock) => !self.find(lock).is_ok_and(|at| self.tallies[at].is_missing),
                All(parts) => {
                    lists.push((parts.iter(), true));
                    !parts.is_empty()
                }
                Any(options) => {
                    lists.push((options.iter(), false));
                    false
                }
            };
            part = loop {
                let Some((rest, goes_on)) = lists.last_mut() else { return Some(holds) };
                match rest.next() {
                    Some(next) if holds == *goes_on => break next,
                    _ => lists.pop(),
                };
            };
        }
    }
}
