//! `cargo stylus-auth status`

use alloy_primitives::Address;
use anyhow::{bail, ensure};
use builder::without_project_hash;
use deployer::{Activation, Health, Network, Status, parse_address, parse_number};
use devnet::{ProgramCode, arbos::ARB_WASM};

const DAY: u64 = 24 * 60 * 60;

/// The URL stays out of the report, since it often holds a secret.
const HOW_TO_MEND: &str = "Any account may send these. Set RPC_URL, and add a key: \
    --private-key-path FILE\nfor cargo stylus, and --keystore FILE or --interactive for cast.";

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The deployed program
    #[arg(value_parser = parse_address)]
    address: Address,
    /// The chain's JSON-RPC endpoint, over HTTP or HTTPS
    #[arg(long, value_name = "URL")]
    rpc_url: String,
    /// Fail if the activation has fewer days left
    #[arg(long, value_name = "DAYS", default_value_t = 30, value_parser = parse_number)]
    min_days: u64,
}

/// What the program's code is compared with.
pub struct Expectation {
    /// Completes "matches … of NAME".
    pub builds: String,
    /// The contract that it must be, if the report is to fail otherwise.
    pub required: Option<String>,
    /// Whether the hash of the sources must match too.
    pub must_verify: bool,
    pub deploy_command: String,
}

/// A contract's name and code.
pub type Build = anyhow::Result<(String, ProgramCode)>;

/// A line of the report, and the command that mends it.
struct Finding {
    topic: &'static str,
    state: String,
    mend: Option<String>,
}

/// The build that a deployed program is.
struct Origin {
    name: String,
    /// Otherwise only the hash of the sources differs, as it does between two folders.
    is_exact: bool,
}

/// It takes only as many of `builds` as it needs.
pub fn run(
    args: &Args,
    expectation: Option<&Expectation>,
    builds: impl IntoIterator<Item = Build>,
) -> anyhow::Result<()> {
    let network = Network::connect(&args.rpc_url, None)?;
    let health = Health::of(&network, args.address)?;
    let origin = health.code.as_ref().map(|code| origin(code, builds)).transpose()?.flatten();

    let status = &health.status;
    let mut findings = vec![
        code(expectation, &health, origin.as_ref()),
        activation(args.address, &health),
        time_left(status),
        cache(args.address, &health),
    ];
    findings.extend(health.activations_paused.then(pause));
    println!("Program     {} on {network}", args.address);
    println!("Code hash   {}", status.code_hash);
    if let Some(split @ ProgramCode::Fragments { fragments, .. }) = &health.code {
        println!("Size        {} bytes in {} fragments", split.size(), fragments.len());
    }
    for Finding { topic, state, mend } in &findings {
        println!("{topic:<12}{state}");
        if let Some(command) = mend {
            println!("  $ {command}");
        }
    }
    if findings.iter().any(|finding| finding.mend.is_some()) {
        println!("\n{HOW_TO_MEND}");
    }

    let Activation::Active { seconds_left } = status.activation else {
        ensure!(!health.activations_paused, "the program refuses every call while the pause lasts");
        ensure!(
            health.can_be_activated(),
            "the program refuses every call, and cannot be activated"
        );
        bail!("the program refuses every call until it is activated");
    };
    ensure!(seconds_left / DAY >= args.min_days, "fewer than {} days are left", args.min_days);
    if let Some(Expectation { builds, required: Some(name), must_verify, .. }) = expectation {
        let matches = origin.is_some_and(|origin| origin.is_exact || !must_verify);
        ensure!(matches, "the code is not {builds} of {name}");
    }
    Ok(())
}

fn origin(
    code: &ProgramCode,
    builds: impl IntoIterator<Item = Build>,
) -> anyhow::Result<Option<Origin>> {
    let Ok(deployed) = code.wasm() else {
        return Ok(None);
    };
    for build in builds {
        let (name, code) = build?;
        let built = code.wasm()?;
        if without_project_hash(&built) == without_project_hash(&deployed) {
            return Ok(Some(Origin { name, is_exact: built == deployed }));
        }
    }
    Ok(None)
}

fn code(expectation: Option<&Expectation>, health: &Health, origin: Option<&Origin>) -> Finding {
    let state = match (expectation, origin) {
        (None, _) => "not compared: run this in the contract's crate".into(),
        (Some(expectation), Some(Origin { name, is_exact })) => {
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

fn activation(address: Address, health: &Health) -> Finding {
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
    let mend = health
        .can_be_activated()
        .then(|| format!(r#"cargo stylus activate --address {address} --endpoint "$RPC_URL""#));
    Finding { topic: "Activation", state, mend }
}

fn time_left(status: &Status) -> Finding {
    let state = match (status.activation, status.keepalive_value) {
        (Activation::Active { seconds_left }, Some(_)) => format!("{} days", seconds_left / DAY),
        (Activation::Active { seconds_left }, None) => {
            format!("{} days; it is too soon to extend them", seconds_left / DAY)
        }
        _ => "none".into(),
    };
    // Not `cargo stylus codehash-keepalive`, which attaches no fee and so is refused.
    let mend = status.keepalive_value.map(|value| {
        let call = format!("{ARB_WASM} 'codehashKeepalive(bytes32)' {}", status.code_hash);
        format!(r#"cast send {call} --value {value} --rpc-url "$RPC_URL""#)
    });
    Finding { topic: "Time left", state, mend }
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
