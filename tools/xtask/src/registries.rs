//! The manual's table of the registries, which have the same address on every chain.

use std::{fmt::Write, fs, path::PathBuf};

use anyhow::{Context, Result};
use builder::{Sdk, root};
use deployer::{Constructor, Deployment, Key, Network, Placement, Program};
use devnet::arbos::STYLUS_DEPLOYER;
use node::Node;

use crate::interfaces::committed_abi;

/// A chain needs only one of each.
pub const NAMES: [&str; 3] = ["delegation_registry", "delegation_registry_v2", "metadata_registry"];
const HEADING: &str = "| Registry | Address | Code hash |\n|---|---|---|\n";

pub fn page() -> PathBuf {
    root().join("docs/deployment.md")
}

/// Rewrites the table, from a deployment of each registry to a local node.
pub fn record() -> Result<()> {
    let node = Node::start(node::genesis()?, 0)?;
    let (network, key) = (Network::connect(&node.url(), None)?, Key::dev());
    let mut table = String::from(HEADING);
    for artifact in builder::build(Sdk::V0_9, &NAMES)? {
        let constructor = Constructor::new(committed_abi(&artifact.name)?, &[])?;
        let program = Program::from_code(artifact.code()?, constructor)?;
        let (sender, shared) = (key.address(), Placement::Shared);
        let deployment = Deployment::prepare(&network, sender, STYLUS_DEPLOYER, &program, shared)?;
        let (name, hash) = (artifact.name.replace('_', "-"), deployment.code_hash());
        let address = deployment.send(&network.rpc, &key, |_, _| ())?.address;
        writeln!(table, "| `{name}` | `{address}` | `{hash}` |")?;
    }
    let text = fs::read_to_string(page())?;
    let (before, rest) = text.split_once(HEADING).context("the page has no table of registries")?;
    let after = rest.split_inclusive('\n').skip_while(|line| line.starts_with('|'));
    fs::write(page(), [before, &table, &String::from_iter(after)].concat())?;
    print!("{table}");
    Ok(())
}
