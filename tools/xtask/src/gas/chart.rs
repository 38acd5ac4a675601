//! The README's chart: one small panel for each of a few scenarios, won and lost.

use crate::gas::{Snapshot, table::grouped, target};

const PANELS: [(&str, &str); 6] = [
    ("delegation.all.first", "Delegate a wallet"),
    ("dauth.grant", "DAuth grant"),
    ("keys.assign", "Assign a key"),
    ("delegation.check.all.hit", "Check a delegation"),
    ("dauth.transfer", "DAuth transfer"),
    ("provider.can_call", "ERC-927 canCall"),
];
const COLUMNS: u64 = 3;
const PANEL_WIDTH: u64 = 290;
const PANEL_HEIGHT: u64 = 106;
const LABEL_WIDTH: u64 = 142;
const LONGEST_BAR: u64 = 86;
const MARGIN: u64 = 12;

pub(crate) fn svg(snapshot: &Snapshot) -> String {
    let panels = (0..).zip(PANELS).filter_map(|(index, (id, title))| {
        let (x, y) = (index % COLUMNS * PANEL_WIDTH, index / COLUMNS * PANEL_HEIGHT);
        let bars = bars(snapshot, id)?;
        Some(format!(
            "<g transform=\"translate({} {})\">\n\
             <text y=\"12\" font-size=\"13\" font-weight=\"bold\">{title}</text>\n{bars}</g>\n",
            x + MARGIN,
            y + MARGIN,
        ))
    });
    let (width, height) = (COLUMNS * PANEL_WIDTH + MARGIN, 2 * PANEL_HEIGHT + MARGIN);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"sans-serif\" font-size=\"10\" fill=\"#1f2328\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fff\"/>\n{}</svg>\n",
        panels.collect::<String>()
    )
}

/// Each panel has its own scale, from zero.
fn bars(snapshot: &Snapshot, id: &str) -> Option<String> {
    let ours = snapshot.get(id)?;
    let mut bars = vec![
        ("stylus-auth, cached", ours.cached, "#0969da"),
        ("stylus-auth, uncached", ours.uncached, "#80b9f5"),
    ];
    bars.extend(target(id)?.peers.iter().map(|&(name, gas)| (name, gas, "#8c959f")));
    let most = bars.iter().map(|(_, gas, _)| *gas).max()?;
    let bar = |(row, (name, gas, colour)): (u64, (&str, u64, &str))| {
        let (top, length) = (22 + 17 * row, LONGEST_BAR * gas / most);
        let name = name.replace("OpenZeppelin", "OZ");
        format!(
            "<text y=\"{line}\">{name}</text>\
             <rect x=\"{LABEL_WIDTH}\" y=\"{top}\" width=\"{length}\" height=\"12\" fill=\"{colour}\"/>\
             <text x=\"{}\" y=\"{line}\">{}</text>\n",
            LABEL_WIDTH + length + 4,
            grouped(gas),
            line = top + 10,
        )
    };
    Some((0..).zip(bars).map(bar).collect())
}
