//! `cargo stylus-auth deploy`

mod key;

use std::{
    env,
    path::{Path, PathBuf},
};

use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, B256, utils::format_ether};
use anyhow::{Context, ensure};
use builder::{CrateError, Paths};
use deployer::{
    Action, Constructor, Deployment, Key, Network, Placement, Program, parse_address, parse_number,
};
use devnet::{DEV_ACCOUNT, DEV_CHAIN_ID, ProgramCode, arbos::STYLUS_DEPLOYER};
use serde::Serialize;

use crate::node::{PORT_VARIABLE, USUAL_PORT};

const PAUSED: &str = "Activations are paused on this chain. This code is active already, so it can be \
    deployed.\nActive programs run on and keepalives work, but one that expires cannot be reactivated.";

/// A contract to deploy.
pub trait Source {
    fn name(&self) -> &str;

    /// At least its constructor, and the errors which that can raise.
    fn abi(&self) -> anyhow::Result<JsonAbi>;

    fn build(&self) -> anyhow::Result<ProgramCode>;

    /// The folder in which a deployment verifies, or why there is none.
    fn verifiable_in(&self) -> anyhow::Result<Result<PathBuf, &'static str>>;

    /// Those that the build holds, which decide who can verify it.
    fn paths(&self) -> Paths {
        Paths::Local
    }

    fn placement(&self) -> Placement {
        Placement::Fresh
    }
}

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The constructor's arguments. Put `--` before them if one starts with a hyphen
    #[arg(value_name = "ARGS", allow_negative_numbers = true)]
    arguments: Vec<String>,
    /// The chain's JSON-RPC endpoint, over HTTP or HTTPS [default with --dev: the local node]
    #[arg(long, value_name = "URL", required_unless_present = "dev")]
    rpc_url: Option<String>,
    /// Refuse any other chain
    #[arg(long, value_name = "ID", value_parser = parse_number)]
    chain_id: Option<u64>,
    /// Run every check and report the cost, but send nothing
    #[arg(long)]
    dry_run: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// A JSON ABI that lists the constructor [default: ask the contract's crate]
    #[arg(long, value_name = "FILE")]
    abi: Option<PathBuf>,
    /// The chain's StylusDeployer. A deployment through another one cannot be verified
    #[arg(long, value_name = "ADDRESS", default_value_t = STYLUS_DEPLOYER, value_parser = parse_address)]
    deployer: Address,
    #[command(flatten)]
    key: key::KeyArgs,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report {
    /// None in a dry run that would deploy.
    address: Option<Address>,
    contract: String,
    action: &'static str,
    chain_id: u64,
    code_hash: B256,
    sender: Address,
    /// None if nothing was sent.
    transaction: Option<B256>,
    gas_used: Option<u64>,
    /// The folder in which the deployment verifies. None if it never can.
    project: Option<PathBuf>,
}

/// `tool` is the command that the advice names.
pub fn run(args: &Args, tool: &str, source: &impl Source) -> anyhow::Result<()> {
    // The checks come before the WASM build, which may take minutes.
    let constructor = constructor(args, source).with_context(|| source.name().to_owned())?;
    let key = args.key.load()?;
    let network = connect(args, tool)?;
    ensure!(
        key.address() != DEV_ACCOUNT || network.chain_id == DEV_CHAIN_ID || args.chain_id.is_some(),
        "everyone knows the development key; to use it on {network} all the same, give --chain-id"
    );
    let program = Program::from_code(source.build()?, constructor)?;

    let project = verifiable_in(args, source)?;
    if let Some(project) = &project {
        eprintln!("{}", who_can_verify(source, project));
    }
    let report = Report { project, ..deploy(args, &network, &key, source, &program)? };
    if args.json {
        println!("{}", serde_json::to_string(&report)?);
    } else if let Some(address) = report.address {
        println!("{address}");
    }
    advise(&report, tool, source.paths());
    Ok(())
}

fn connect(args: &Args, tool: &str) -> anyhow::Result<Network> {
    if let Some(url) = &args.rpc_url {
        return Ok(Network::connect(url, args.chain_id)?);
    }
    let port: u16 =
        env::var(PORT_VARIABLE).map_or(Ok(USUAL_PORT), |it| it.parse()).context(PORT_VARIABLE)?;
    Network::connect(&format!("http://127.0.0.1:{port}"), args.chain_id)
        .with_context(|| format!("start `{tool} node` on port {port}, or give --rpc-url"))
}

/// Whatever this finds, the deployer refuses code whose constructor would be left for anyone to run.
fn constructor(args: &Args, source: &impl Source) -> anyhow::Result<Constructor> {
    let given = args.abi.as_deref().map(|file| Constructor::from_abi_file(file, &args.arguments));
    match given {
        Some(Ok(given)) if !given.calldata().is_empty() => return Ok(given),
        // An ABI that omits the constructor does not excuse one that the crate has.
        None | Some(Ok(_) | Err(deployer::Error::ArgumentCount { wanted: 0, .. })) => {}
        Some(Err(error)) => return Err(error.into()),
    }
    let abi = source.abi().or_else(|error| match error.downcast_ref() {
        Some(CrateError::NoExport(_)) if args.arguments.is_empty() => Ok(JsonAbi::new()),
        _ => Err(error),
    });
    Ok(Constructor::new(abi?, &args.arguments)?)
}

/// Warns if there is no such folder.
fn verifiable_in(args: &Args, source: &impl Source) -> anyhow::Result<Option<PathBuf>> {
    let foreign = "cargo-stylus knows only the usual StylusDeployer, so this cannot be verified";
    let folder = source.verifiable_in()?;
    let folder =
        folder.and_then(|it| (args.deployer == STYLUS_DEPLOYER).then_some(it).ok_or(foreign));
    Ok(folder.inspect_err(|warning| eprintln!("warning: {warning}")).ok())
}

fn who_can_verify(source: &impl Source, project: &Path) -> String {
    if source.paths() == Paths::Portable {
        return "Anyone who has the source can verify this build, in any folder or in Docker"
            .into();
    }
    let is_shared = matches!(source.placement(), Placement::Shared);
    let address = if is_shared { ", or give the registry this address elsewhere" } else { "" };
    format!(
        "Only someone with the source at {} can verify this build{address}; with --portable anyone could",
        project.display()
    )
}

fn deploy(
    args: &Args,
    network: &Network,
    key: &Key,
    source: &impl Source,
    program: &Program,
) -> anyhow::Result<Report> {
    let (sender, contract) = (key.address(), source.name().to_owned());
    let deployment =
        Deployment::prepare(network, sender, args.deployer, program, source.placement())?;
    // Any other code has been refused by now, with the reason.
    if network.activations_paused()? {
        eprintln!("{PAUSED}");
    }
    let (action, state) = match deployment.action() {
        Action::None => ("none", format!("is already on {network}, and active")),
        Action::Reactivate => {
            ("reactivate", format!("is already on {network}, and needs reactivating"))
        }
        Action::Deploy => ("deploy", format!("can be deployed to {network}")),
    };
    eprintln!("{contract} {state}");
    let report = Report {
        address: deployment.existing_address(),
        contract,
        action,
        chain_id: network.chain_id,
        code_hash: deployment.code_hash(),
        sender,
        transaction: None,
        gas_used: None,
        project: None,
    };
    if deployment.action() == Action::None {
        return Ok(report);
    }
    let (cost, count) = (format_ether(deployment.most_cost()), deployment.steps().len());
    eprintln!("{sender} pays at most {cost} ETH, in {count} transaction(s)");
    if args.dry_run {
        eprintln!("Nothing was sent");
        return Ok(report);
    }

    let announce = |step, hash| eprintln!("Sending {hash}, for {step}");
    let deployed = deployment.send(&network.rpc, key, announce)?;
    Ok(Report {
        address: Some(deployed.address),
        transaction: deployed.transaction(),
        gas_used: Some(deployed.gas_used()),
        ..report
    })
}

fn advise(report: &Report, tool: &str, paths: Paths) {
    let (Some(address), Some(transaction)) = (report.address, report.transaction) else {
        return;
    };
    eprintln!(
        "The program stops answering after 365 days without a keepalive, or when the chain upgrades\n\
         Stylus. Calls cost more until it is cached. To check both:\n  \
         {tool} status {address} --rpc-url URL"
    );
    if let (Some(project), "deploy") = (&report.project, report.action) {
        let outside_docker = if paths == Paths::Local { " --no-verify" } else { "" };
        eprintln!(
            "To verify it, run either of these in '{}':\n  \
             cargo stylus-auth verify {address} --rpc-url \"$RPC_URL\"\n  \
             cargo stylus verify{outside_docker} --endpoint \"$RPC_URL\" --deployment-tx {transaction}",
            project.display()
        );
    }
}
