//! The report for a person, with the command that mends each finding.

use alloy_primitives::Address;
use deployer::{Activation, Health, Network, Status};
use devnet::ProgramCode;

use super::{DAY, Expectation, Origin, Report};
use crate::invocation::TOOL;

/// The URL stays out of the report, since it often holds a secret.
const HOW_TO_MEND: &str = "Any account may send these. Set RPC_URL, and add a key: --keystore FILE or \
    --key-file FILE,\nor for `cargo stylus`, --private-key-path FILE.";

/// A line of the report, and the command that mends it.
struct Finding {
    topic: &'static str,
    state: String,
    mend: Option<String>,
}

pub(super) fn print<'a>(network: &Network, reports: impl Iterator<Item = &'a Report<'a>>) {
    let mut has_mends = false;
    for (index, report) in reports.enumerate() {
        if index > 0 {
            println!();
        }
        println!("Program     {} on {network}", report.address);
        println!("Code hash   {}", report.health.status.code_hash);
        if let Some(split @ ProgramCode::Fragments { fragments, .. }) = &report.health.code {
            println!("Size        {} bytes in {} fragments", split.size(), fragments.len());
        }
        for Finding { topic, state, mend } in findings(report) {
            println!("{topic:<12}{state}");
            if let Some(command) = mend {
                println!("  $ {command}");
                has_mends = true;
            }
        }
    }
    if has_mends {
        println!("\n{HOW_TO_MEND}");
    }
}

fn findings(&Report { address, ref health, expectation, ref origin }: &Report) -> Vec<Finding> {
    let named = expectation.and_then(|it| it.deploy_command.split_once(" deploy"));
    let tool = named.map_or(TOOL, |(tool, _)| tool);
    let command = |name| format!(r#"{tool} {name} {address} --rpc-url "$RPC_URL""#);
    let mut findings = Vec::from_iter(health.is_copy.then(copy));
    findings.extend([
        code(expectation, health, origin.as_ref()),
        activation(health, command("activate")),
        time_left(&health.status, command("keepalive")),
        cache(address, health),
    ]);
    findings.extend(health.activations_paused.then(pause));
    findings
}

fn copy() -> Finding {
    let state = "this is not the contract, but code that `deploy --code-only` stored;\n            \
                 once it is active, `deploy` makes the contract";
    Finding { topic: "Copy", state: state.into(), mend: None }
}

fn code(expectation: Option<&Expectation>, health: &Health, origin: Option<&Origin>) -> Finding {
    let state = match (expectation, origin) {
        (None, _) => "not compared: run this in the contract's crate".into(),
        (Some(expectation), Some(Origin { name, is_exact, .. })) => {
            let place = if *is_exact {
                ""
            } else {
                ", but it would not verify there: the folder or the text of a source differs"
            };
            format!("matches {} of {name}{place}", expectation.builds)
        }
        (Some(_), None) => {
            "does not match: another commit, compiler or tool built it, and code cannot be replaced"
                .into()
        }
    };
    // New code needs an activation.
    let mend = expectation.filter(|_| origin.is_none() && !health.activations_paused);
    let mend = mend.map(|it| format!(r#"{} [ARGS] --rpc-url "$RPC_URL""#, it.deploy_command));
    Finding { topic: "Code", state, mend }
}

fn pause() -> Finding {
    let state = "activations are paused on this chain, so a missed keepalive is final:\n            \
                 a program that expires cannot be reactivated while the pause lasts";
    Finding { topic: "Pause", state: state.into(), mend: None }
}

fn activation(health: &Health, command: String) -> Finding {
    let mut state: String = match health.status.activation {
        Activation::Active { .. } => "active".into(),
        Activation::Never => "never activated".into(),
        Activation::Expired => "expired".into(),
        Activation::Outdated { version, current } => {
            format!("made for Stylus version {version}, and the chain runs {current}")
        }
    };
    if let Some(reason) = &health.activation_refusal {
        state = format!("{state}; a rehearsal of its activation fails: {reason}");
    }
    Finding { topic: "Activation", state, mend: health.can_be_activated().then_some(command) }
}

fn time_left(status: &Status, command: String) -> Finding {
    let state = match (status.activation, status.keepalive_value) {
        (Activation::Active { seconds_left }, Some(_)) => format!("{} days", seconds_left / DAY),
        (Activation::Active { seconds_left }, None) => {
            format!("{} days; it is too soon to extend them", seconds_left / DAY)
        }
        _ => "none".into(),
    };
    Finding { topic: "Time left", state, mend: status.keepalive_value.map(|_| command) }
}

fn cache(address: Address, health: &Health) -> Finding {
    let status = &health.status;
    let state = match (status.cached, status.cache_saving, status.least_bid) {
        (true, ..) => "cached".into(),
        (false, None, _) if health.can_be_activated() => "not cached; activate it first".into(),
        (false, None, _) => "not cached".into(),
        (false, Some(gas), Some(_)) => format!("not cached, so a call costs up to {gas} gas more"),
        (false, Some(gas), None) => {
            format!(
                "not cached, so a call costs up to {gas} gas more; no cache manager takes a bid"
            )
        }
    };
    let bid = status.least_bid.filter(|_| !status.cached);
    let mend =
        bid.map(|bid| format!(r#"cargo stylus cache bid {address} {bid} --endpoint "$RPC_URL""#));
    Finding { topic: "Cache", state, mend }
}
