//! Deploys a Stylus program over JSON-RPC, and reports on its health. `docs/deployment.md`
//! describes the commands that are built on it.
//!
//! Only [`Deployment::send`] and [`Transaction::send`] spend anything. No error quotes a key or the
//! RPC URL, which often holds a secret too.
#![forbid(unsafe_code)]

mod activation;
mod deployment;
mod error;
mod key;
mod network;
mod plan;
mod program;
mod revert;
mod rpc;
mod status;
mod text;
mod transaction;

pub use activation::Activation;
pub use deployment::{Action, Deployed, Deployment, DeploymentError, Sent, Step};
pub use error::{Error, Result};
pub use key::{Key, read_password};
pub use network::Network;
pub use plan::{Placement, Plan, deployed_address};
pub use program::{Constructor, Program, parse_address};
pub use rpc::Rpc;
pub use status::{Health, Status};
pub use transaction::{Receipt, Transaction};
