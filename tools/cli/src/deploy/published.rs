//! Arbitrum's StylusDeployer, as its makers publish it.

use std::fs;

use alloy_primitives::Bytes;
use anyhow::Context;
use builder::npm::Package;
use serde::Deserialize;

/// Earlier and later releases have other bytes, which give another address.
const PACKAGE: Package = Package { name: "@arbitrum/nitro-contracts", version: "3.1.1" };
const ARTIFACT: &str = "build/contracts/src/stylus/StylusDeployer.sol/StylusDeployer.json";

#[derive(Deserialize)]
struct Artifact {
    bytecode: Bytes,
}

pub fn deployer_init_code() -> anyhow::Result<Bytes> {
    let path = PACKAGE.install()?.join(PACKAGE.name).join(ARTIFACT);
    let read = || anyhow::Ok(serde_json::from_slice::<Artifact>(&fs::read(&path)?)?.bytecode);
    read().with_context(|| format!("cannot read {}", path.display()))
}
