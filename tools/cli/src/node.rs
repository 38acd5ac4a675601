//! `cargo stylus-auth node`

use devnet::{ArbOs, DEV_ACCOUNT, DEV_CHAIN_ID, DEV_KEY};
use node::{Like, Node};

/// `deploy --dev` looks for the node on the same port.
pub const PORT_VARIABLE: &str = "STYLUS_AUTH_PORT";
pub const USUAL_PORT: u16 = 8547;

#[derive(clap::Args)]
pub struct Args {
    /// The port on 127.0.0.1; 0 takes a free one
    #[arg(long, env = PORT_VARIABLE, default_value_t = USUAL_PORT)]
    port: u16,
    /// The version of Arbitrum's rules: 61, as on the public chains, or 51
    #[arg(long, value_name = "VERSION", default_value_t)]
    arbos: ArbOs,
    /// Pause activations, so that no new program can be made to answer
    #[arg(long)]
    paused: bool,
    /// Keep to the limits of a live chain's endpoint: public or free-tier
    #[arg(long, value_name = "ENDPOINT")]
    like: Option<Like>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let mut chain = node::genesis_under(args.arbos)?;
    if args.paused {
        chain.set_activations_paused(true)?;
    }
    let node = Node::start_like(args.like, chain, args.port)?;
    eprintln!("Chain {DEV_CHAIN_ID} under ArbOS {}, in memory. Stop it with Ctrl-C.", args.arbos);
    if let Some(like) = args.like {
        eprintln!("It keeps to the limits of {like}.");
    }
    if args.paused {
        eprintln!("Activations are paused. The method stylus_setActivationsPaused changes that.");
    }
    eprintln!("The development account is {DEV_ACCOUNT}, and everyone knows its key: {DEV_KEY}");
    println!("{}", node.url());
    node.wait();
    Ok(())
}
