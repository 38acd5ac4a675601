//! The committed figures, against which a change is judged.

use std::path::PathBuf;

use builder::{Sdk, root};
use serde::{Deserialize, Serialize};

use crate::gas::Measured;

/// How far another compiler or machine may move the gas that is not storage, in percent.
const TOLERANCE: u64 = 10;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Snapshot {
    /// What `rustc --version` printed.
    pub compiler: String,
    pub scenarios: Vec<Measured>,
}

impl Snapshot {
    /// Where a line's snapshot is kept.
    pub fn path(sdk: Sdk) -> PathBuf {
        root().join(format!("tools/xtask/snapshots/gas-{sdk}.json"))
    }

    /// A line for each scenario that is new, is gone, or costs more in `now`.
    pub fn regressions(&self, sdk: Sdk, now: &Self) -> Vec<String> {
        // On 0.10 a program holds the paths of its sources, which differ between machines.
        let is_same_build = self.compiler == now.compiler && sdk == Sdk::V0_9;
        let tolerance = if is_same_build { 0 } else { TOLERANCE };
        let gone = self.scenarios.iter().filter(|old| now.get(&old.id).is_none());
        let mut found: Vec<_> = gone.map(|old| format!("{}: no longer measured", old.id)).collect();
        for new in &now.scenarios {
            let Some(old) = self.get(&new.id) else {
                found.push(format!("{}: not in the snapshot", new.id));
                continue;
            };
            let figures =
                [("cached", old.cached, new.cached), ("uncached", old.uncached, new.uncached)];
            for (kind, before, after) in figures {
                if after > before + (before - old.storage) * tolerance / 100 {
                    found.push(format!("{}: {kind} gas rose from {before} to {after}", new.id));
                }
            }
        }
        found
    }

    pub fn get(&self, id: &str) -> Option<&Measured> {
        self.scenarios.iter().find(|scenario| scenario.id == id)
    }

    /// JSON with one scenario a line, so that a diff shows what moved.
    pub(crate) fn to_json(&self) -> String {
        let rows: Vec<_> =
            self.scenarios.iter().map(|row| format!("    {}", serde_json::json!(row))).collect();
        let compiler = serde_json::json!(self.compiler);
        format!(
            "{{\n  \"compiler\": {compiler},\n  \"scenarios\": [\n{}\n  ]\n}}\n",
            rows.join(",\n")
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn snapshot(compiler: &str, id: &str, cached: u64, uncached: u64) -> Snapshot {
        let row =
            Measured { id: id.into(), cached, uncached, storage: 2_000, entry: 0, instructions: 0 };
        Snapshot { compiler: compiler.into(), scenarios: vec![row] }
    }

    #[test]
    fn one_more_gas_on_the_same_compiler_is_a_regression() {
        let old = snapshot("a", "check", 3_000, 12_000);
        assert!(old.regressions(Sdk::V0_9, &snapshot("a", "check", 2_999, 12_000)).is_empty());
        assert_eq!(
            old.regressions(Sdk::V0_9, &snapshot("a", "check", 3_000, 12_001)),
            ["check: uncached gas rose from 12000 to 12001"]
        );
    }

    #[test]
    fn another_compiler_may_move_a_tenth_of_what_is_not_storage() {
        let old = snapshot("a", "check", 3_000, 12_000);
        assert!(old.regressions(Sdk::V0_9, &snapshot("b", "check", 3_100, 13_000)).is_empty());
        assert_eq!(old.regressions(Sdk::V0_9, &snapshot("b", "check", 3_101, 13_001)).len(), 2);
    }

    #[test]
    fn a_renamed_scenario_is_noticed() {
        assert_eq!(
            snapshot("a", "old", 3_000, 12_000)
                .regressions(Sdk::V0_9, &snapshot("a", "new", 3_000, 12_000)),
            ["old: no longer measured", "new: not in the snapshot"]
        );
    }
}
