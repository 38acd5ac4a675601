//! A node with a contract of every system, for the TypeScript client's page and its tests.

use std::{collections::BTreeMap, fs, path::PathBuf, process::Command, time::Duration};

use alloy_primitives::{Address, U256, utils::Unit};
use anyhow::Result;
use builder::{process, root};
use devnet::{DEV_ACCOUNT, DEV_KEY};
use node::Node;
use serde_json::json;

use crate::harness::{Arguments, World};

/// The environment variable that tells `client/sample/chain.ts` the node and its contracts.
const CHAIN_VARIABLE: &str = "STYLUS_AUTH_SAMPLE";
/// One day, in seconds.
const HANDOVER_DELAY: u32 = 86_400;
const INSTALL_LIMIT: Duration = Duration::from_secs(600);

/// The chain before it is served. The development account holds every supply and admin key.
pub struct Sample {
    pub world: World,
    /// By the names that the client knows them by.
    pub contracts: BTreeMap<&'static str, Address>,
}

impl Sample {
    pub fn new() -> Result<Self> {
        let mut sample = Self { world: World::new(), contracts: BTreeMap::new() };
        *sample.world = node::genesis()?;
        let supply = U256::from(1_000_000) * Unit::ETHER.wei();

        let name = (String::from("Harbour Dollar"), String::from("HBR"));
        sample.add("token", "dauth_token", (DEV_ACCOUNT, supply, name.0, name.1));
        let registry = sample.add("registry", "metadata_registry", ());
        sample.add("provider", "authorisation_provider", (registry,));
        sample.add("formerProvider", "authorisation_provider", (registry,));
        sample.add("guardedToken", "authorised_token", (registry, DEV_ACCOUNT, supply));
        sample.add("delegations", "delegation_registry", ());
        sample.add("delegationsV2", "delegation_registry_v2", ());
        sample.add("keyring", "keyring", (DEV_ACCOUNT,));
        sample.add("roles", "roles", (DEV_ACCOUNT, U256::from(HANDOVER_DELAY)));
        sample.add("wallet", "subaccount_wallet", ());
        let name = (String::from("Errand Coin"), String::from("ERD"));
        sample.add("agentToken", "agent_token", (DEV_ACCOUNT, supply, name.0, name.1));
        sample.add("delayedRoles", "delayed_roles", (DEV_ACCOUNT, U256::from(HANDOVER_DELAY)));
        Ok(sample)
    }

    /// Constructs `contract`, which the client will know as `name`.
    pub fn add(&mut self, name: &'static str, contract: &str, with: impl Arguments) -> Address {
        let address = self.world.construct(contract, with);
        self.contracts.insert(name, address);
        address
    }

    /// Port 0 takes a free one.
    pub fn serve(&self, port: u16) -> Result<Served> {
        let node = Node::start((*self.world).clone(), port)?;
        let with_checksums = self.contracts.iter().map(|(name, it)| (name, it.to_string()));
        let contracts = BTreeMap::from_iter(with_checksums);
        let chain = json!({ "rpc": node.url(), "key": DEV_KEY, "contracts": contracts });
        Ok(Served { _node: node, chain: chain.to_string() })
    }
}

/// The running node. It stops when this is dropped.
pub struct Served {
    _node: Node,
    chain: String,
}

impl Served {
    /// npm in `client/`, whose scripts can find the node.
    pub fn npm(&self) -> Command {
        let mut npm = npm();
        npm.env(CHAIN_VARIABLE, &self.chain);
        npm
    }
}

/// Installs the client's packages, unless npm has done so since the lockfile changed.
pub fn install_packages() -> Result<()> {
    let changed = |file| fs::metadata(folder().join(file)).and_then(|it| it.modified());
    let locked = changed("package-lock.json")?;
    // npm writes this file last.
    if changed("node_modules/.package-lock.json").is_ok_and(|installed| installed >= locked) {
        return Ok(());
    }
    Ok(process::run_within(INSTALL_LIMIT, npm().args(["ci", "--ignore-scripts", "--no-audit"]))?)
}

fn npm() -> Command {
    let mut npm = Command::new("npm");
    npm.current_dir(folder());
    npm
}

fn folder() -> PathBuf {
    root().join("client")
}
