//! Work that would leave a core idle if it were done in turn.

use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
    thread,
};

/// Maps `items` on two threads. They start in order, and the results keep that order.
pub fn in_two_lanes<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let queue = Mutex::new(items.iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let results = Mutex::new(BTreeMap::new());
    let lane = || {
        while let Some((index, item)) = next() {
            let result = work(item);
            results.lock().unwrap_or_else(PoisonError::into_inner).insert(index, result);
        }
    };
    thread::scope(|scope| {
        scope.spawn(lane);
        lane();
    });
    results.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().collect()
}
