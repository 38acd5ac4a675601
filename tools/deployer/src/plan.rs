//! A deployment that takes one transaction at most.

use alloy_primitives::Address;
use alloy_sol_types::SolEvent;
use devnet::arbos::StylusDeployer::ContractDeployed;

use crate::{Error, Network, Planner, Program, Receipt, Result, Transaction};

/// Where a program goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// At a new address each time.
    Fresh,
    /// At an address that only the code, the arguments and the deployer contract decide.
    Shared,
}

/// [`Deployment`](crate::Deployment) does the same for any program, and names more of its refusals.
pub enum Plan {
    /// The program is there, and answers.
    Found(Address),
    /// The program is there, and the transaction activates it again.
    Reactivate(Address, Transaction),
    /// The transaction deploys, activates and constructs it. See [`deployed_address`].
    Deploy(Transaction),
}

impl Plan {
    /// `deployer` is the address of a StylusDeployer.
    pub fn make(
        network: &Network,
        sender: Address,
        deployer: Address,
        program: &Program,
        placement: Placement,
    ) -> Result<Self> {
        let planner = Planner::new(network, sender).through(deployer);
        let mut deployment = planner.deploy_as(program, placement, false)?;
        match (deployment.address, deployment.steps.pop()) {
            (Some(address), None) => Ok(Self::Found(address)),
            (Some(address), Some((_, activation))) => Ok(Self::Reactivate(address, activation)),
            (None, Some((_, only))) if deployment.steps.is_empty() => Ok(Self::Deploy(only)),
            _ => Err(Error::WouldFail("the program's fragments are not on the chain yet".into())),
        }
    }
}

/// The program that a [`Plan::Deploy`] made. Its rehearsal cannot say: another deployment may
/// take a fresh address first.
pub fn deployed_address(receipt: &Receipt, deployer: Address) -> Result<Address> {
    // The last, since a constructor may use the deployer too.
    let mut logs = receipt.logs.iter().rev().filter(|log| log.address == deployer);
    let event = logs.find_map(|log| ContractDeployed::decode_log(log).ok());
    event.map(|event| event.deployedContract).ok_or(Error::NoAddress(receipt.transaction_hash))
}
