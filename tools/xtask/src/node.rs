//! `cargo xtask node`

use devnet::{ArbOs, DEV_ACCOUNT, DEV_CHAIN_ID};
use node::Node;

#[derive(clap::Args)]
pub struct Args {
    /// The port on 127.0.0.1; 0 takes a free one
    #[arg(long, default_value_t = 8547)]
    port: u16,
    /// The version of Arbitrum's rules: 61, as on the public chains, or 51
    #[arg(long, value_name = "VERSION", default_value_t)]
    arbos: ArbOs,
    /// Pause activations, so that no new program can be made to answer
    #[arg(long)]
    paused: bool,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let mut chain = node::genesis_under(args.arbos)?;
    if args.paused {
        chain.set_activations_paused(true)?;
    }
    let node = Node::start(chain, args.port)?;
    eprintln!("Chain {DEV_CHAIN_ID} under ArbOS {}, in memory. Stop it with Ctrl-C.", args.arbos);
    if args.paused {
        eprintln!("Activations are paused. The method stylus_setActivationsPaused changes that.");
    }
    eprintln!("The development account is {DEV_ACCOUNT}; its key is in docs/local-chain.md.");
    println!("{}", node.url());
    node.wait();
    Ok(())
}
