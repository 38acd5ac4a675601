//! `cargo stylus-auth verify`

use alloy_primitives::{Address, keccak256};
use anyhow::{Context, bail, ensure};
use builder::{Paths, Recipe, without_project_hash};
use deployer::{Health, Network, parse_address, parse_number};
use devnet::ProgramCode;

use crate::invocation;

#[derive(clap::Args)]
pub struct Args {
    /// The deployed program
    #[arg(value_parser = parse_address)]
    address: Address,
    /// The chain's JSON-RPC endpoint, over HTTP or HTTPS
    #[arg(long, value_name = "URL")]
    rpc_url: String,
    /// Refuse any other chain
    #[arg(long, value_name = "ID", value_parser = parse_number)]
    chain_id: Option<u64>,
}

pub fn run(&Args { address, ref rpc_url, chain_id }: &Args) -> anyhow::Result<()> {
    let contract = invocation::find()?;
    let network = Network::connect(rpc_url, chain_id)?;
    let code = network.rpc.code(address)?;
    ensure!(!code.is_empty(), "{address} has no code on {network}");
    let code_hash = keccak256(&code);
    let deployed = ProgramCode::read(code, |fragment| network.rpc.code(fragment))?;
    let deployed_wasm =
        deployed.wasm().with_context(|| format!("{address} holds no Stylus program"))?;

    let name = &contract.contract().name;
    let mut kinds = [Paths::Portable, Paths::Local];
    // Each costs a build, so the crate's own goes first.
    kinds.sort_by_key(|paths| *paths != contract.paths());
    let mut is_same_program = false;
    for paths in kinds {
        match contract.clone().with_paths(paths).build(Recipe::Standard) {
            Ok(built) if built.code()? == deployed => {
                println!("Code hash {code_hash}");
                let is_copy = Health::of(&network, address)?.is_copy;
                let copy = if is_copy { "no contract, but only a copy of " } else { "" };
                println!("{address} on {network} is {copy}the {paths} build of {name}");
                return Ok(());
            }
            Ok(built) => {
                eprintln!("It is not the {paths} build");
                is_same_program |= without_project_hash(&built.code()?.wasm()?)
                    == without_project_hash(&deployed_wasm);
            }
            // The other kind may still match.
            Err(error) if paths == Paths::Portable => eprintln!("No portable build: {error}"),
            Err(error) => return Err(error.into()),
        }
    }
    let cause = if is_same_program {
        "The program is the same, and the hash of the sources is not: a comment, a test or a \
         lockfile differs, or it was deployed with --no-portable from another folder"
    } else {
        "Another commit, compiler or tool built it"
    };
    bail!("{address} on {network} is no build of this folder's {name}. {cause}")
}
