//! `cargo stylus-auth keepalive` and `activate`

use alloy_primitives::{Address, B256};
use deployer::{Action, Deployment, DeploymentError, Planner, parse_address};
use serde::Serialize;

use crate::{
    each::Failures,
    sending::{self, Sender},
};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The deployed programs
    #[arg(value_name = "ADDRESS", required = true, value_parser = parse_address)]
    addresses: Vec<Address>,
    #[command(flatten)]
    sending: sending::Args,
}

/// What is done for each program.
struct Chore {
    name: &'static str,
    plan: fn(&Planner, Address) -> Result<Deployment, DeploymentError>,
    /// These follow the program's address.
    done: &'static str,
    needless: &'static str,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Report {
    address: Address,
    /// None if it failed.
    action: Option<&'static str>,
    code_hash: Option<B256>,
    /// None if nothing was sent.
    transaction: Option<B256>,
    gas_used: Option<u64>,
    error: Option<String>,
}

/// One that is not yet due is no failure, so that a scheduler can run this every day.
pub fn keepalive(args: &Args, tool: &str) -> anyhow::Result<()> {
    let chore = Chore {
        name: "keepalive",
        plan: |planner, address| planner.keep_alive(address),
        done: "has its whole lifetime again",
        needless: "is active, and it is too soon to extend its time",
    };
    run(args, tool, &chore)
}

pub fn activate(args: &Args, tool: &str) -> anyhow::Result<()> {
    let chore = Chore {
        name: "activate",
        plan: |planner, address| planner.activate(address),
        done: "is active",
        needless: "is active already",
    };
    run(args, tool, &chore)
}

fn run(args: &Args, tool: &str, chore: &Chore) -> anyhow::Result<()> {
    let sender = args.sending.connect(tool)?;
    let (mut reports, mut failures) = (Vec::new(), Failures::among(&args.addresses));
    for &address in &args.addresses {
        let report = tend(&sender, chore, address).unwrap_or_else(|error| Report {
            address,
            error: Some(failures.add(address, &error)),
            ..Report::default()
        });
        match report {
            _ if args.sending.json => reports.push(report),
            Report { transaction: Some(_), .. } => println!("{address} {}", chore.done),
            Report { action: Some("none"), .. } => println!("{address} {}", chore.needless),
            _ => {}
        }
    }
    if args.sending.json {
        println!("{}", serde_json::to_string(&reports)?);
    }
    failures.conclude()
}

fn tend(sender: &Sender, chore: &Chore, address: Address) -> anyhow::Result<Report> {
    let plan = (chore.plan)(&Planner::new(&sender.network, sender.address()), address)?;
    let action = Some(if plan.action() == Action::None { "none" } else { chore.name });
    let code_hash = Some(plan.code_hash());
    let sent = sender.send(plan, None)?;
    Ok(Report {
        address,
        action,
        code_hash,
        transaction: sent.as_ref().and_then(|it| it.transaction()),
        gas_used: sent.map(|it| it.gas_used()),
        error: None,
    })
}
