//! The budgets that are missed, and why.

use crate::gas::{Snapshot, targets};

const CACHED: &str = "cached";
const UNCACHED: &str = "uncached";

const CODE: &str = "the size of the code, and the number of its functions";
const CONSTRUCTOR: &str = "the static data of the SDK's constructor guard";
const DOMAIN: &str = "the static data of the constructor guard and of signatures";
const NAMES: &str = "the table that checks UTF-8, and splitting the names";
const THREE_PROGRAMS: &str = "three programs are entered";

const REASONS: &[(&str, &str, &str)] = &[
    ("delegation.check.all.hit", CACHED, DOMAIN),
    ("delegation.check.all.hit", UNCACHED, CODE),
    ("delegation.revoke_all.100", CACHED, DOMAIN),
    ("dauth.grant", CACHED, NAMES),
    ("dauth.transfer", UNCACHED, CODE),
    ("dauth.limited.transfer", UNCACHED, CODE),
    ("provider.guarded_transfer", CACHED, THREE_PROGRAMS),
    ("provider.guarded_transfer", UNCACHED, THREE_PROGRAMS),
    ("keys.unlockable", CACHED, CONSTRUCTOR),
    ("keys.unlockable", UNCACHED, CODE),
    ("roles.has_role", CACHED, CONSTRUCTOR),
    ("roles.has_role", UNCACHED, CODE),
];

/// A figure that is over its budget.
pub(crate) struct Miss {
    pub(crate) id: &'static str,
    /// Whether the program is cached, as a word.
    pub(crate) kind: &'static str,
    pub(crate) gas: u64,
    pub(crate) budget: u64,
}

impl Miss {
    pub(crate) fn reason(&self) -> Option<&'static str> {
        let listed = REASONS.iter().find(|(id, kind, _)| (*id, *kind) == (self.id, self.kind));
        listed.map(|(.., reason)| *reason)
    }
}

pub(crate) fn misses(snapshot: &Snapshot) -> Vec<Miss> {
    let mut found = Vec::new();
    for target in targets() {
        let Some(row) = snapshot.get(target.id) else { continue };
        let cached = (CACHED, row.cached, Some(target.budget));
        for (kind, gas, budget) in [cached, (UNCACHED, row.uncached, target.uncached_budget)] {
            if let Some(budget) = budget.filter(|budget| gas > *budget) {
                found.push(Miss { id: target.id, kind, gas, budget });
            }
        }
    }
    found
}

/// A line for each miss that has no reason, and for each reason that would excuse a later miss.
pub fn unexplained(snapshot: &Snapshot) -> Vec<String> {
    let (misses, file) = (misses(snapshot), file!());
    let mut found = Vec::new();
    for Miss { id, kind, gas, budget } in misses.iter().filter(|miss| miss.reason().is_none()) {
        found.push(format!("{id}: {kind} gas is {gas}, over {budget}, and {file} gives no reason"));
    }
    for &(id, kind, _) in REASONS.iter().filter(|(id, ..)| snapshot.get(id).is_some()) {
        if !misses.iter().any(|miss| (miss.id, miss.kind) == (id, kind)) {
            found.push(format!("{id}: {kind} gas is within its budget, so take it out of {file}"));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gas::{Measured, target};

    /// What is found when a scenario costs this much more than its budgets.
    fn found(id: &str, cached: u64, uncached: u64) -> Vec<String> {
        let target = target(id).unwrap();
        let (cached, uncached) =
            (target.budget + cached, target.uncached_budget.unwrap_or(0) + uncached);
        let row =
            Measured { id: id.into(), cached, uncached, storage: 0, entry: 0, instructions: 0 };
        unexplained(&Snapshot { compiler: String::new(), scenarios: vec![row] })
    }

    #[test]
    fn one_gas_over_a_budget_needs_a_reason() {
        assert!(found("metadata.get", 0, 50_000).is_empty());
        assert!(found("metadata.get", 1, 0)[0].contains("cached gas is 2681, over 2680"));
    }

    #[test]
    fn a_reason_covers_one_figure_and_only_while_it_is_over() {
        assert!(found("dauth.transfer", 0, 1).is_empty());
        assert!(found("dauth.transfer", 1, 1)[0].contains(": cached gas is 17251"));
        assert!(found("dauth.transfer", 0, 0)[0].contains("uncached gas is within its budget"));
    }
}
