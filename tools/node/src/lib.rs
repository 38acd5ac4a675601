//! Serves the local chain over JSON-RPC, on loopback. `docs/local-chain.md` lists the methods.
//!
//! ```no_run
//! let node = node::Node::start(node::genesis()?, 0)?;
//! println!("{}", node.url());
//! # Ok::<(), node::StartError>(())
//! ```

mod block;
mod call;
mod clock;
mod error;
mod filters;
mod gateway;
mod genesis;
mod history;
mod like;
mod methods;
mod origin;
mod params;
mod server;
mod transaction;
mod words;

pub use devnet::arbos::CREATE2_DEPLOYER;
pub use error::StartError;
pub use genesis::{MULTICALL3, genesis, genesis_under};
pub use like::{Like, UnknownLike};
pub use server::Node;
