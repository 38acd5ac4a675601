//! The report for a scheduler.

use alloy_primitives::Address;
use deployer::{Activation, Network};
use serde_json::{Value, json};

use super::Report;

/// It has every field even without a report. They are null then.
pub(super) fn entry(
    network: &Network,
    address: Address,
    report: Option<&Report>,
    problem: Option<&str>,
) -> Value {
    let health = report.map(|report| &report.health);
    let status = health.map(|health| &health.status);
    let origin = report.and_then(|report| report.origin.as_ref());
    let activation = status.map(|status| match status.activation {
        Activation::Active { seconds_left } => ("active", seconds_left),
        Activation::Never => ("never", 0),
        Activation::Expired => ("expired", 0),
        Activation::Outdated { .. } => ("outdated", 0),
    });
    json!({
        "address": address,
        "chainId": network.chain_id,
        "healthy": problem.is_none(),
        "problem": problem,
        "codeHash": status.map(|it| it.code_hash),
        "contract": origin.map(|it| &it.name),
        "verifies": origin.map(|it| it.is_exact && it.has_source_hash),
        "isCopy": health.map(|it| it.is_copy),
        "activation": activation.map(|(state, _)| state),
        "secondsLeft": activation.map(|(_, seconds)| seconds),
        "activationsPaused": health.map(|it| it.activations_paused),
        // As text, since a number of wei may not fit a JSON reader's float.
        "keepaliveValue": status.and_then(|it| it.keepalive_value).map(|wei| wei.to_string()),
        "cached": status.map(|it| it.cached),
    })
}
