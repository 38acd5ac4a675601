//! The seeded sequences. A failure names its seed, and `STYLUS_AUTH_SEEDS=7..8` plays that one alone.

use std::{collections::BTreeSet, env, ops::Range};

use xtask::{harness::World, interfaces};

use super::{
    driver::{Interfaces, Sequence, writes},
    systems::SYSTEMS,
};

const SEEDS_VARIABLE: &str = "STYLUS_AUTH_SEEDS";
const ROUNDS: usize = 2;
/// They are in `dauth-token`'s interface, and are no mixin's.
const ERC20: [&str; 3] = ["transfer", "transferFrom", "approve"];

fn interfaces() -> Interfaces {
    let abi = |name: String| (name.clone(), interfaces::committed_abi(&name).unwrap());
    interfaces::contracts().unwrap().into_iter().map(abi).collect()
}

/// Returns the functions that succeeded.
fn play(seeds: Range<u64>, interfaces: &Interfaces) -> BTreeSet<&'static str> {
    let (mut reached, mut findings) = (BTreeSet::new(), Vec::new());
    for seed in seeds {
        let mut sequence = Sequence::new(seed, interfaces);
        (0..ROUNDS).for_each(|_| sequence.round());
        let found = sequence.findings.into_iter();
        findings.extend(found.map(|(system, story)| format!("seed {seed}, {system}: {story}")));
        reached.extend(sequence.reached);
    }
    assert!(findings.is_empty(), "{}", findings.join("\n\n"));
    reached
}

#[test]
fn a_short_run_finds_nothing() {
    let chosen = env::var(SEEDS_VARIABLE).map(|range| {
        let (start, end) = range.split_once("..").expect(SEEDS_VARIABLE);
        start.parse().expect(SEEDS_VARIABLE)..end.parse().expect(SEEDS_VARIABLE)
    });
    assert!(!play(chosen.unwrap_or(0..4), &interfaces()).is_empty());
}

#[test]
#[cfg(feature = "every-build")]
fn a_long_run_finds_nothing_and_reaches_every_writing_function() {
    // The build that lets a call back in plays other seeds.
    let first = if World::new().has_guard() { 2_000 } else { 1_000 };
    let interfaces = interfaces();
    let reached = play(first..first + 20, &interfaces);
    let functions = interfaces.values().flat_map(|abi| abi.functions());
    let writing = functions.filter(|it| writes(it) && !ERC20.contains(&&*it.name));
    let missed =
        BTreeSet::from_iter(writing.map(|it| it.signature()).filter(|it| !reached.contains(&**it)));
    assert!(missed.is_empty(), "no move of `systems/` succeeded with {missed:?}");
}

#[test]
fn every_interface_belongs_to_a_system() {
    let claimed = BTreeSet::from_iter(SYSTEMS.iter().flat_map(|it| it.interfaces).copied());
    assert_eq!(claimed, interfaces().keys().map(String::as_str).collect());
}
