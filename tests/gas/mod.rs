//! Holds the contracts to the snapshots, and the docs to them too.

use std::fs;

use builder::{Recipe, Sdk};
use xtask::{
    gas::{self, Snapshot},
    harness::World,
};

const MEND: &str = "if that is meant, run `cargo xtask gas --record`";

fn committed(sdk: Sdk) -> Snapshot {
    serde_json::from_slice(&fs::read(Snapshot::path(sdk)).unwrap()).unwrap()
}

#[test]
fn no_scenario_is_dearer_than_in_its_lines_snapshot() {
    let sdk = World::new().sdk;
    let now = gas::measure(Recipe::Standard, sdk).unwrap();
    let regressions = committed(sdk).regressions(sdk, &now);
    assert!(regressions.is_empty(), "SDK {sdk}:\n{}\n{MEND}", regressions.join("\n"));
}

#[test]
fn every_budget_has_a_scenario() {
    let snapshot = committed(Sdk::V0_9);
    assert!(gas::targets().all(|target| snapshot.get(target.id).is_some()));
}

#[test]
fn every_budget_holds_or_has_its_reason() {
    let unexplained = gas::unexplained(&committed(Sdk::V0_9));
    assert!(unexplained.is_empty(), "{}", unexplained.join("\n"));
}

#[test]
fn the_page_and_the_chart_show_the_snapshots() {
    for (path, text) in gas::published(&Sdk::ALL.map(committed)).unwrap() {
        let is_current = fs::read_to_string(&path).unwrap() == text;
        assert!(is_current, "{} differs from the snapshots: {MEND}", path.display());
    }
}
