//! The figures as Markdown tables, aligned so that they read in a terminal too.

use crate::gas::{Measured, Snapshot, misses::misses, scenarios::LIST_SIZES, target, targets};

/// Every scenario with a budget, beside its peers, the budgets that are missed, and then the others.
pub fn comparison(snapshot: &Snapshot) -> String {
    [budgeted(snapshot), missed(snapshot), unbudgeted(snapshot)].join("\n")
}

pub(crate) fn budgeted(snapshot: &Snapshot) -> String {
    let rows = targets().filter_map(|target| {
        let ours = snapshot.get(target.id)?;
        let cheapest = target.peers.iter().map(|(_, gas)| *gas).min();
        let verdict = match cheapest.map(|peer| (ours.cached < peer, ours.uncached < peer)) {
            Some((_, true)) => "win",
            Some((true, false)) => "win if cached",
            Some((false, false)) => "lose",
            None => "no peer",
        };
        let peers = target.peers.iter().map(|(name, gas)| format!("{name}: {}", grouped(*gas)));
        let rest = [
            budget(ours.cached, target.budget),
            target.uncached_budget.map(|gas| budget(ours.uncached, gas)).unwrap_or_default(),
            verdict.into(),
            peers.collect::<Vec<_>>().join("; "),
        ];
        Some([&figures(ours)[..], &rest].concat())
    });
    let head =
        ["Scenario", "Cached", "Uncached", "Storage", "Budget", "If uncached", "Result", "Peers"];
    table(&head, 5, rows)
}

fn budget(gas: u64, budget: u64) -> String {
    format!("{}{}", if gas > budget { "missed: " } else { "" }, grouped(budget))
}

pub(crate) fn missed(snapshot: &Snapshot) -> String {
    let rows = misses(snapshot).into_iter().map(|miss| {
        let (name, reason) = (format!("{}, {}", miss.id, miss.kind), miss.reason());
        let figures = [miss.gas, miss.budget, miss.gas - miss.budget].map(grouped);
        [&[name][..], &figures, &[reason.unwrap_or("not known").into()]].concat()
    });
    table(&["Scenario", "Gas", "Budget", "Over by", "Reason"], 3, rows)
}

pub(crate) fn unbudgeted(snapshot: &Snapshot) -> String {
    let rows =
        snapshot.scenarios.iter().filter(|row| target(&row.id).is_none() && !scales(&row.id));
    table(&["Scenario", "Cached", "Uncached", "Storage"], 3, rows.map(figures))
}

/// The scenarios of the first two tables on SDK 0.10, and how much more that is than on 0.9.
pub(crate) fn lines(on_0_9: &Snapshot, on_0_10: &Snapshot) -> String {
    let shown =
        on_0_10.scenarios.iter().filter(|row| target(&row.id).is_some() || !scales(&row.id));
    // The DAuth token exists on 0.9 alone.
    // So does the token whose mints wait.
    let shown = shown.filter(|row| !row.id.starts_with("delays."));
    let rows = shown.filter(|row| !row.id.starts_with("dauth.")).filter_map(|row| {
        let old = on_0_9.get(&row.id)?;
        let sign = if row.cached < old.cached { "-" } else { "" };
        let more = format!("{sign}{}", grouped(row.cached.abs_diff(old.cached)));
        Some(vec![row.id.clone(), grouped(row.cached), grouped(row.uncached), more])
    });
    table(&["Scenario", "Cached", "Uncached", "More than 0.9, cached"], 3, rows)
}

fn scales(id: &str) -> bool {
    id.starts_with("delegation.") && LIST_SIZES.iter().any(|size| id.ends_with(&format!(".{size}")))
}

pub(crate) fn scaling(snapshot: &Snapshot) -> String {
    let smallest = format!(".{}", LIST_SIZES[0]);
    let names = snapshot.scenarios.iter().filter(|row| scales(&row.id));
    let names = names.filter_map(|row| row.id.strip_suffix(&smallest));
    let rows = names.map(|name| {
        let sized = LIST_SIZES.iter().filter_map(|size| snapshot.get(&format!("{name}.{size}")));
        [name.to_owned()].into_iter().chain(sized.map(|row| grouped(row.cached))).collect()
    });
    let [few, some, many] = LIST_SIZES.map(|size| format!("{} tokens", grouped(size)));
    table(&["Scenario", &few, &some, &many], 3, rows)
}

pub(crate) fn profile(snapshot: &Snapshot, ids: &[&str]) -> String {
    let rows = ids.iter().filter_map(|id| snapshot.get(id)).map(|row| {
        let rest = row.cached - row.storage - row.entry - row.instructions;
        let parts = [row.storage, row.entry, row.instructions, rest, row.uncached - row.cached];
        [row.id.clone()].into_iter().chain(parts.map(grouped)).collect()
    });
    let head =
        ["Scenario", "Storage", "Entry", "Instructions", "Hostios and logs", "More if uncached"];
    table(&head, 5, rows)
}

fn figures(row: &Measured) -> Vec<String> {
    vec![row.id.clone(), grouped(row.cached), grouped(row.uncached), grouped(row.storage)]
}

/// The `numbers` columns after the first are set to the right.
fn table(head: &[&str], numbers: usize, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut rows: Vec<_> =
        [head.iter().map(ToString::to_string).collect()].into_iter().chain(rows).collect();
    let is_number = |column| (1..=numbers).contains(&column);
    let widths: Vec<_> = (0..head.len())
        .map(|column| match head[column] {
            // Too long to pad.
            "Peers" => head[column].len(),
            _ => rows.iter().map(|row: &Vec<String>| row[column].len()).max().unwrap_or(0),
        })
        .collect();
    let rule = |(column, width): (usize, &usize)| {
        "-".repeat(width - 1) + if is_number(column) { ":" } else { "-" }
    };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());

    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            if is_number(column) { format!("{cell:>width$}") } else { format!("{cell:width$}") }
        });
        format!("| {} |\n", cells.collect::<Vec<_>>().join(" | "))
    };
    rows.iter().map(line).collect()
}

/// A number with commas between its thousands.
pub(crate) fn grouped(number: u64) -> String {
    match number {
        0..1_000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1_000), number % 1_000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_judged_against_the_cheapest_peer() {
        // The peers of this scenario cost 7,588 and 3,002.
        let verdict = |cached, uncached| {
            let id = "delegation.check.all.hit".into();
            let row = Measured { id, cached, uncached, storage: 0, entry: 0, instructions: 0 };
            let table = budgeted(&Snapshot { compiler: String::new(), scenarios: vec![row] });
            table.lines().last().unwrap().split('|').nth(7).unwrap().trim().to_owned()
        };
        assert_eq!(verdict(3_002, 9_000), "lose");
        assert_eq!(verdict(3_001, 3_002), "win if cached");
        assert_eq!(verdict(3_000, 3_001), "win");
    }

    #[test]
    fn a_missed_budget_is_marked_and_listed_with_its_reason() {
        let (id, cached, uncached) = ("dauth.transfer".into(), 17_250, 33_801);
        let row = Measured { id, cached, uncached, storage: 0, entry: 0, instructions: 0 };
        let snapshot = Snapshot { compiler: String::new(), scenarios: vec![row] };
        assert!(budgeted(&snapshot).contains("| 17,250 | missed: 33,800 |"));
        assert!(missed(&snapshot).contains("uncached | 33,801 | 33,800 |       1 | the size of"));
    }

    #[test]
    fn thousands_are_grouped() {
        assert_eq!([999, 1_000, 4_005_060].map(grouped), ["999", "1,000", "4,005,060"]);
    }
}
