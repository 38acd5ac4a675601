//! `cargo xtask deploy`

mod key;

use std::path::{Path, PathBuf};

use alloy_primitives::{Address, B256, utils::format_ether};
use anyhow::{Context, ensure};
use builder::Contract;
use deployer::{
    Action, Constructor, Deployment, Key, Network, Placement, Program, parse_address, parse_number,
};
use devnet::{DEV_ACCOUNT, DEV_CHAIN_ID, arbos::STYLUS_DEPLOYER};
use serde::Serialize;

use crate::source::{self, Source, SourceArgs};

const PAUSED: &str = "Activations are paused on this chain. This code is active already, so it can be \
    deployed.\nActive programs run on and keepalives work, but one that expires cannot be reactivated.";

/// A chain needs only one of each, so they have the same address on all.
fn is_registry(contract: &str) -> bool {
    matches!(contract, "delegation_registry" | "metadata_registry")
}

#[derive(clap::Args)]
pub struct Args {
    /// The contract
    name: String,
    /// Its constructor's arguments. Put `--` before them if one starts with a hyphen
    #[arg(value_name = "ARGS", allow_negative_numbers = true)]
    arguments: Vec<String>,
    /// The chain's JSON-RPC endpoint, over HTTP or HTTPS
    #[arg(long, value_name = "URL")]
    rpc_url: String,
    /// Refuse any other chain
    #[arg(long, value_name = "ID", value_parser = parse_number)]
    chain_id: Option<u64>,
    /// Run every check and report the cost, but send nothing
    #[arg(long)]
    dry_run: bool,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// The contract's JSON ABI [default: interfaces/<name>.json]
    #[arg(long, value_name = "FILE")]
    abi: Option<PathBuf>,
    /// The chain's StylusDeployer. Another one moves the registries, and cannot be verified
    #[arg(long, value_name = "ADDRESS", default_value_t = STYLUS_DEPLOYER, value_parser = parse_address)]
    deployer: Address,
    #[command(flatten)]
    source: SourceArgs,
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

pub fn run(args: &Args) -> anyhow::Result<()> {
    // The quick checks come before the build, which may take minutes.
    let contract = source::contract(&args.name)?;
    let source = args.source.open(&contract)?;
    let constructor = constructor(args, &contract, &source)?;
    let key = args.key.load()?;
    let network = Network::connect(&args.rpc_url, args.chain_id)?;
    ensure!(
        key.address() != DEV_ACCOUNT || network.chain_id == DEV_CHAIN_ID || args.chain_id.is_some(),
        "everyone knows the development key; to use it on {network} all the same, give --chain-id"
    );
    let program = Program::from_code(source.build()?, constructor)?;

    let project = verifiable_in(args, &source)?;
    if let (true, Source::Project(project)) = (is_registry(&contract.name), &source) {
        eprintln!(
            "A registry's address depends on its project's path, which cargo-stylus hashes into the \
             code.\nFor the same address on another chain, deploy from {}",
            project.folder().display()
        );
    }
    let report =
        Report { project, ..deploy(args, &network, &key, contract.name.clone(), &program)? };
    if args.json {
        println!("{}", serde_json::to_string(&report)?);
    } else if let Some(address) = report.address {
        println!("{address}");
    }
    advise(&report);
    Ok(())
}

/// The ABI is required: a constructor that deployment skipped is anyone's to run.
fn constructor(args: &Args, contract: &Contract, source: &Source) -> anyhow::Result<Constructor> {
    let shipped = source.abi_path();
    ensure!(
        args.abi.is_some() || shipped.is_file(),
        "interfaces/{}.json is missing; give the contract's JSON ABI with --abi",
        contract.name
    );
    let read = |abi: &Path| Constructor::from_abi_file(abi, &args.arguments);
    let constructor = match args.abi.as_deref().map(read) {
        // An ABI that omits the constructor does not excuse one that we know of.
        Some(Ok(given)) if given.calldata().is_empty() && shipped.is_file() => read(&shipped),
        Some(given) => given,
        None => read(&shipped),
    };
    constructor.with_context(|| contract.package.clone())
}

/// Warns if there is no such folder.
fn verifiable_in(args: &Args, source: &Source) -> anyhow::Result<Option<PathBuf>> {
    let foreign = "cargo-stylus knows only the usual StylusDeployer, so this cannot be verified";
    let warning = args.source.warning(source)?;
    if let Some(warning) = warning.or((args.deployer != STYLUS_DEPLOYER).then_some(foreign)) {
        eprintln!("warning: {warning}");
    } else if let Source::Project(project) = source {
        return Ok(Some(project.folder().into()));
    }
    Ok(None)
}

fn deploy(
    args: &Args,
    network: &Network,
    key: &Key,
    contract: String,
    program: &Program,
) -> anyhow::Result<Report> {
    let sender = key.address();
    let placement = if is_registry(&contract) { Placement::Shared } else { Placement::Fresh };
    let deployment = Deployment::prepare(network, sender, args.deployer, program, placement)?;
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

fn advise(report: &Report) {
    let (Some(address), Some(transaction)) = (report.address, report.transaction) else {
        return;
    };
    eprintln!(
        "The program stops answering after 365 days without a keepalive, or when the chain upgrades\n\
         Stylus. Calls cost more until it is cached. To check both:\n  \
         cargo xtask status {address} --rpc-url URL"
    );
    if let (Some(project), "deploy") = (&report.project, report.action) {
        eprintln!(
            "To verify it:\n  cd '{}' && cargo stylus verify --no-verify --endpoint \"$RPC_URL\" \
             --deployment-tx {transaction}",
            project.display()
        );
    }
}
