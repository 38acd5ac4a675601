//! Serves the local chain over JSON-RPC, on loopback. `docs/local-chain.md` lists the methods.
//!
//! ```no_run
//! let node = node::Node::start(node::genesis()?, 0)?;
//! println!("{}", node.url());
//! # Ok::<(), node::StartError>(())
//! ```
#![forbid(unsafe_code)]

mod block;
mod call;
mod clock;
mod error;
mod filters;
mod genesis;
mod history;
mod methods;
mod origin;
mod params;
mod server;
mod transaction;

pub use devnet::arbos::CREATE2_DEPLOYER;
pub use error::StartError;
pub use genesis::{genesis, genesis_under};
pub use server::Node;
