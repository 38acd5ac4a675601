//! What the commands that send transactions share: the chain, the key, and the sending.

use std::{env, path::PathBuf};

use alloy_primitives::{Address, B256};
use anyhow::{Context, ensure};
use deployer::{Deployed, Deployment, Journal, Key, Network, Sent, parse_number};
use devnet::{DEV_ACCOUNT, DEV_CHAIN_ID};

use crate::{
    key::KeyArgs,
    node::{PORT_VARIABLE, USUAL_PORT},
};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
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
    pub json: bool,
    #[command(flatten)]
    key: KeyArgs,
}

/// An account on a chain.
pub struct Sender {
    pub network: Network,
    key: Key,
    dry_run: bool,
}

impl Args {
    /// `tool` is the command that the advice names.
    pub fn connect(&self, tool: &str) -> anyhow::Result<Sender> {
        let (key, network) = (self.key.load()?, self.network(tool)?);
        ensure!(
            key.address() != DEV_ACCOUNT
                || network.chain_id == DEV_CHAIN_ID
                || self.chain_id.is_some(),
            "everyone knows the development key; to use it on {network} all the same, give --chain-id"
        );
        Ok(Sender { network, key, dry_run: self.dry_run })
    }

    fn network(&self, tool: &str) -> anyhow::Result<Network> {
        if let Some(url) = &self.rpc_url {
            return Ok(Network::connect(url, self.chain_id)?);
        }
        let port: u16 = env::var(PORT_VARIABLE)
            .map_or(Ok(USUAL_PORT), |it| it.parse())
            .context(PORT_VARIABLE)?;
        Network::connect(&format!("http://127.0.0.1:{port}"), self.chain_id)
            .with_context(|| format!("start `{tool} node` on port {port}, or give --rpc-url"))
    }
}

impl Sender {
    pub fn address(&self) -> Address {
        self.key.address()
    }

    /// The record of the deployment whose every input `subject` is a hash of.
    pub fn journal(&self, subject: B256) -> anyhow::Result<Journal> {
        let waiting = || eprintln!("Waiting for another deployment from {}", self.address());
        Ok(Journal::open(&records()?, &self.network, self.address(), subject, waiting)?)
    }

    /// Says what it will cost, and sends it. The result is none if this run and the earlier ones
    /// have sent nothing, and in a dry run.
    pub fn send(
        &self,
        deployment: Deployment,
        journal: Option<&mut Journal>,
    ) -> anyhow::Result<Option<Deployed>> {
        for Sent { step, transaction, .. } in deployment.already_sent() {
            eprintln!("An earlier run sent {transaction}, for {step}");
        }
        for notice in deployment.unrehearsed() {
            eprintln!("{notice}");
        }
        let count = deployment.steps().len();
        if count > 0 {
            let cost = self.network.amount(deployment.most_cost());
            eprintln!("{} pays at most {cost}, in {count} transaction(s)", self.address());
        } else if deployment.already_sent().is_empty() {
            return Ok(None);
        }
        if self.dry_run {
            eprintln!("Nothing was sent");
            return Ok(None);
        }

        let mut announced = false;
        let announce = |step, hash| {
            announced = true;
            eprintln!("Sending {hash}, for {step}");
        };
        let outcome = deployment.send_recorded(&self.network.rpc, &self.key, journal, announce);
        if outcome.is_err() && announced {
            eprintln!("To go on, run the same command again. It sends only what is missing.");
        }
        Ok(Some(outcome?))
    }

    /// Forgets a deployment whose result has been printed.
    pub fn close(&self, journal: Journal) -> anyhow::Result<()> {
        Ok(if self.dry_run { Ok(()) } else { journal.close() }?)
    }
}

/// Not the cache, nor a target folder: people delete those when something has gone wrong.
fn records() -> anyhow::Result<PathBuf> {
    let named = |variable| env::var_os(variable).filter(|it| !it.is_empty()).map(PathBuf::from);
    let state = named("XDG_STATE_HOME")
        .or_else(|| named("LOCALAPPDATA"))
        .or_else(|| Some(named("HOME")?.join(".local/state")))
        .context("set XDG_STATE_HOME to a folder in which transactions can be recorded")?;
    Ok(state.join("stylus-auth/deployments"))
}
