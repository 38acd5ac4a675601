//! A line for each function, and what they come to.

use std::{collections::BTreeMap, path::Path};

use prover::{Access, Finding, Verdict};

use super::list::{List, UNLISTED, key};

/// A longer signature pushes its own line out, and no other.
const MAX_NAME_WIDTH: usize = 48;
const RESULT_WIDTH: usize = 43;

#[derive(Default)]
pub struct Report {
    name_width: usize,
    proved: usize,
    bounded: usize,
    open: usize,
    not_proved: usize,
    /// Of those, the ones that the list does not excuse.
    in_doubt: Vec<String>,
    not_listed: BTreeMap<Access, Vec<String>>,
}

impl Report {
    pub fn new(names: impl Iterator<Item = String>) -> Self {
        let widths = names.map(|name| name.len()).filter(|width| *width <= MAX_NAME_WIDTH);
        Self { name_width: widths.fold(UNLISTED.len(), usize::max), ..Self::default() }
    }

    /// Counts a function, and returns its lines.
    pub fn add(&mut self, name: &str, verdict: &Verdict, list: &List) -> String {
        let is_open = verdict.findings.iter().any(|finding| finding.access == Access::Open);
        let (count, status) = match &verdict.doubt {
            _ if is_open => (&mut self.open, "replayed".into()),
            Some(reason) => (&mut self.not_proved, format!("not proved: {reason}")),
            None if verdict.is_bounded => (&mut self.bounded, "bounded".into()),
            None => (&mut self.proved, "proved".into()),
        };
        *count += 1;
        if verdict.doubt.is_some() && !list.allows(Access::Open, name) {
            self.in_doubt.push(name.into());
        }
        let mut lines = vec![format!(
            "{name:0$}  {1:RESULT_WIDTH$}  {status}",
            self.name_width,
            result(verdict)
        )];
        for finding in verdict.findings.iter().filter(|it| !list.allows(it.access, name)) {
            self.not_listed.entry(finding.access).or_default().push(name.into());
            lines.extend(evidence(finding).into_iter().map(|line| format!("    {line}")));
        }
        lines.join("\n")
    }

    pub fn summary(&self) -> String {
        let Self { proved, bounded, open, not_proved, .. } = self;
        format!("{proved} proved, {bounded} bounded, {open} open, {not_proved} not proved")
    }

    pub fn failure(&self, list: &Path) -> Option<String> {
        let mut lines = Vec::new();
        if !self.not_listed.is_empty() {
            lines.push(format!(
                "a stranger can change the contract. Guard each function, or if that is meant, add it to {}:",
                list.display()
            ));
            lines.extend(
                self.not_listed
                    .iter()
                    .map(|(access, names)| format!("    {} = {names:?}", key(*access))),
            );
        }
        if !self.in_doubt.is_empty() {
            lines.push(format!("not proved: {}", self.in_doubt.join(", ")));
        }
        (!lines.is_empty()).then(|| lines.join("\n"))
    }
}

fn result(verdict: &Verdict) -> String {
    match (verdict.findings.first(), &verdict.doubt) {
        (Some(finding), _) if finding.access == Access::Open => {
            format!("OPEN: {}", change(finding))
        }
        (_, Some(_)) => "unknown".into(),
        (Some(Finding { access: Access::Vouched, .. }), _) => {
            "open if another contract vouches".into()
        }
        (Some(_), _) => "writes only under the sender's own address".into(),
        (None, _) if verdict.may_succeed => "changes nothing for a stranger".into(),
        (None, _) => "refused for every stranger".into(),
    }
}

fn change(finding: &Finding) -> String {
    let slots = &finding.call.changed;
    let Some(slot) = slots.first() else { return "calls another contract".into() };
    let slot = u32::try_from(slot)
        .map_or_else(|_| format!("{:.10}…", format!("{slot:#066x}")), |it| it.to_string());
    match slots.len() - 1 {
        0 => format!("writes slot {slot}"),
        more => format!("writes slot {slot} and {more} more"),
    }
}

/// The calls that the local chain ran.
fn evidence(finding: &Finding) -> Vec<String> {
    let call = &finding.call;
    let mut lines =
        vec![format!("NOT LISTED as `{}`: it {}", key(finding.access), change(finding))];
    let arguments = finding.construction.iter().map(|it| it.data.slice(4..));
    lines.extend(arguments.filter(|it| !it.is_empty()).map(|it| format!("constructed with {it}")));
    lines.extend(call.called.iter().map(|address| format!("with a stand-in at {address}")));
    if call.origin != call.from {
        lines.push(format!("from a contract, in a transaction that {} sent to it", call.origin));
    }
    let value =
        if call.value.is_zero() { String::new() } else { format!(" --value {}", call.value) };
    lines.push(format!(
        "replayed at time {}: cast send --from {}{value} $CONTRACT {}",
        call.time, call.from, call.data
    ));
    lines
}
