//! `cargo stylus-auth deploy`

mod code_only;
mod published;

use std::{
    env,
    path::{Path, PathBuf},
};

use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, B256, keccak256};
use anyhow::Context;
use builder::{CrateError, Paths, Toolchain};
pub use code_only::Provenance;
use deployer::{
    Action, Constructor, Deployed, Deployment, Journal, Placement, Planner, Program, parse_address,
};
use devnet::{ProgramCode, arbos::STYLUS_DEPLOYER};
use serde::Serialize;

use crate::sending::{self, Sender};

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

    /// By default, the standard build of the current folder.
    fn provenance(&self) -> anyhow::Result<Provenance> {
        let folder = env::current_dir()?;
        let toolchain = Toolchain::obtain_in(&folder)?.version;
        Ok(Provenance { folder, toolchain, can_be_rebuilt: true, to_project: None })
    }
}

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The constructor's arguments. Put `--` before them if one starts with a hyphen
    #[arg(value_name = "ARGS", allow_negative_numbers = true)]
    arguments: Vec<String>,
    /// Store the code without activating it, and print what others need to rebuild it. This makes
    /// no contract
    #[arg(long, conflicts_with_all = ["arguments", "abi", "deployer", "install_deployer"])]
    code_only: bool,
    /// A JSON ABI that lists the constructor [default: ask the contract's crate]
    #[arg(long, value_name = "FILE")]
    abi: Option<PathBuf>,
    /// The chain's StylusDeployer. A deployment through another one cannot be verified
    #[arg(long, value_name = "ADDRESS", default_value_t = STYLUS_DEPLOYER, value_parser = parse_address)]
    deployer: Address,
    /// If the chain has no StylusDeployer, first put Arbitrum's published one at its usual address
    #[arg(long, conflicts_with = "deployer")]
    install_deployer: bool,
    #[command(flatten)]
    sending: sending::Args,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report {
    /// None in a dry run that would deploy.
    address: Option<Address>,
    #[serde(flatten)]
    summary: Summary,
    /// The folder in which the deployment verifies. None if it never can.
    project: Option<PathBuf>,
}

/// What the reports on a contract and on a copy have in common.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Summary {
    contract: String,
    action: &'static str,
    chain_id: u64,
    code_hash: B256,
    sender: Address,
    /// None if nothing was sent.
    transaction: Option<B256>,
    gas_used: Option<u64>,
}

/// `tool` is the command that the advice names.
pub fn run(args: &Args, tool: &str, source: &impl Source) -> anyhow::Result<()> {
    if args.code_only {
        return code_only::run(args, tool, source);
    }
    // The checks come before the WASM build, which may take minutes.
    let constructor = constructor(args, source).with_context(|| source.name().to_owned())?;
    let sender = args.sending.connect(tool)?;
    let call_hash = keccak256(constructor.calldata());
    let program = Program::from_code(source.build()?, constructor)?;
    let project = verifiable_in(args, source)?;

    let is_shared = [u8::from(source.placement() == Placement::Shared)];
    let subject =
        keccak256([&call_hash[..], &args.deployer[..], &is_shared, &program.code].concat());
    let mut journal = sender.journal(subject)?;
    let report = Report { project, ..deploy(args, &sender, &mut journal, source, &program)? };
    if args.sending.json {
        println!("{}", serde_json::to_string(&report)?);
    } else if let Some(address) = report.address {
        println!("{address}");
    }
    sender.close(journal)?;
    advise(&report, tool, source.paths());
    Ok(())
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

/// Says who can verify the build, or warns if there is no such folder.
fn verifiable_in(args: &Args, source: &impl Source) -> anyhow::Result<Option<PathBuf>> {
    let foreign = "cargo-stylus knows only the usual StylusDeployer, so this cannot be verified";
    let folder = source.verifiable_in()?;
    let folder =
        folder.and_then(|it| (args.deployer == STYLUS_DEPLOYER).then_some(it).ok_or(foreign));
    match &folder {
        Ok(project) => eprintln!("{}", who_can_verify(source, project)),
        Err(warning) => eprintln!("warning: {warning}"),
    }
    Ok(folder.ok())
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
    sender: &Sender,
    journal: &mut Journal,
    source: &impl Source,
    program: &Program,
) -> anyhow::Result<Report> {
    let (network, contract) = (&sender.network, source.name());
    let mut planner = Planner::new(network, sender.address()).through(args.deployer);
    if args.install_deployer && network.rpc.code(args.deployer)?.is_empty() {
        planner = planner.installing_deployer(published::deployer_init_code()?);
    }
    let plan = planner.after(journal.progress(network)?).deploy(program, source.placement())?;
    // Any other code has been refused by now, with the reason.
    if network.activations_paused()? {
        eprintln!("{PAUSED}");
    }
    let (action, state) = match plan.action() {
        Action::None => ("none", format!("is already on {network}, and active")),
        Action::Reactivate => {
            ("reactivate", format!("is already on {network}, and needs reactivating"))
        }
        Action::Deploy if plan.already_sent().is_empty() => {
            ("deploy", format!("can be deployed to {network}"))
        }
        Action::Deploy => ("deploy", format!("has an unfinished deployment on {network}")),
    };
    eprintln!("{contract} {state}");

    let (address, summary) = send(sender, journal, plan, contract, action)?;
    Ok(Report { address, summary, project: None })
}

/// The address is none if nothing is there yet, as after a dry run.
fn send(
    sender: &Sender,
    journal: &mut Journal,
    plan: Deployment,
    contract: &str,
    action: &'static str,
) -> anyhow::Result<(Option<Address>, Summary)> {
    let (existing, code_hash) = (plan.existing_address(), plan.code_hash());
    let sent = sender.send(plan, Some(journal))?;
    let summary = Summary {
        contract: contract.into(),
        action,
        chain_id: sender.network.chain_id,
        code_hash,
        sender: sender.address(),
        transaction: sent.as_ref().and_then(Deployed::transaction),
        gas_used: sent.as_ref().map(Deployed::gas_used),
    };
    Ok((sent.map(|it| it.address).or(existing), summary))
}

fn advise(report: &Report, tool: &str, paths: Paths) {
    let (Some(address), Some(transaction)) = (report.address, report.summary.transaction) else {
        return;
    };
    eprintln!(
        "The program stops answering after 365 days without a keepalive, or when the chain upgrades\n\
         Stylus. Calls cost more until it is cached. To check both:\n  \
         {tool} status {address} --rpc-url URL"
    );
    if let (Some(project), "deploy") = (&report.project, report.summary.action) {
        let outside_docker = if paths == Paths::Local { " --no-verify" } else { "" };
        eprintln!(
            "To verify it, run either of these in '{}':\n  \
             cargo stylus-auth verify {address} --rpc-url \"$RPC_URL\"\n  \
             cargo stylus verify{outside_docker} --endpoint \"$RPC_URL\" --deployment-tx {transaction}",
            project.display()
        );
    }
}
