//! The files that show the snapshot's figures.

use std::{fs, io, path::PathBuf};

use builder::{Sdk, root};

use crate::gas::{Snapshot, chart, table};

const PAGE: &str = "docs/gas.md";
const CHART: &str = "docs/gas.svg";
const PROFILED: &[&str] = &[
    "delegation.check.all.hit",
    "dauth.transfer",
    "metadata.get",
    "provider.can_call",
    "provider.guarded_transfer",
    "keys.unlockable",
    "roles.has_role",
];

/// The snapshots' files, the gas page and the chart, as they should be for SDK 0.9 and 0.10.
pub fn published([snapshot, on_0_10]: &[Snapshot; 2]) -> io::Result<[(PathBuf, String); 4]> {
    let mut page = fs::read_to_string(root().join(PAGE))?;
    for (name, text) in [
        ("compiler", format!("Compiler: {}.\n", snapshot.compiler)),
        ("budgeted", table::budgeted(snapshot)),
        ("missed", table::missed(snapshot)),
        ("unbudgeted", table::unbudgeted(snapshot)),
        ("lines", table::lines(snapshot, on_0_10)),
        ("scaling", table::scaling(snapshot)),
        ("profile", table::profile(snapshot, PROFILED)),
    ] {
        page = fill(&page, name, &text)
            .ok_or_else(|| io::Error::other(format!("{PAGE} has no place for `{name}`")))?;
    }
    Ok([
        (Snapshot::path(Sdk::V0_9), snapshot.to_json()),
        (Snapshot::path(Sdk::V0_10), on_0_10.to_json()),
        (root().join(PAGE), page),
        (root().join(CHART), chart::svg(snapshot)),
    ])
}

fn fill(page: &str, name: &str, text: &str) -> Option<String> {
    let (open, close) = (format!("<!-- generated: {name} -->\n"), "<!-- end -->");
    let (before, rest) = page.split_once(&open)?;
    let (_, after) = rest.split_once(close)?;
    Some(format!("{before}{open}{text}{close}{after}"))
}
