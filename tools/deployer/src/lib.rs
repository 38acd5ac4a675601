//! Deploys a Stylus program over JSON-RPC, and reports on its health. `docs/deployment.md`
//! describes the commands that are built on it.
//!
//! Only the sending of a [`Deployment`] or a [`Transaction`] spends anything. No error quotes a key or
//! the RPC URL, which often holds a secret too.

mod activation;
mod argument;
mod copy;
mod deployment;
mod endpoint;
mod error;
mod key;
mod keystore;
mod network;
mod plan;
mod program;
mod revert;
mod rpc;
mod status;
mod text;
mod transaction;

pub use activation::Activation;
pub use argument::{parse_address, parse_number};
pub use deployment::{
    Action, Deployed, Deployment, DeploymentError, Journal, Planner, Progress, Sent, Step,
    Unrehearsed,
};
pub use error::{Error, Result};
pub use key::{Key, read_password};
pub use network::Network;
pub use plan::{Placement, Plan, deployed_address};
pub use program::{Constructor, Program};
pub use rpc::Rpc;
pub use status::{Health, Status};
pub use text::read_text;
pub use transaction::{Receipt, Transaction};
