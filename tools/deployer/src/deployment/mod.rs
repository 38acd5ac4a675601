//! A deployment of any program: in one transaction, or in several.

mod error;
mod planner;
mod rehearsal;

use std::fmt;

use alloy_primitives::{Address, B256, U256};

use crate::{Key, Network, Placement, Program, Rpc, Transaction, deployed_address};
pub use error::DeploymentError;
pub(crate) use planner::Planner;

/// What a deployment has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Deploy,
    /// The program is there, and is to be activated again.
    Reactivate,
    /// The program is there, and answers.
    None,
}

/// What one transaction does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Stores a fragment. They count from 1.
    Fragment {
        number: usize,
        address: Address,
    },
    /// Has a StylusDeployer create the program, activate it if need be, and construct it.
    Deploy {
        deployer: Address,
    },
    /// Creates a program that has no constructor.
    Create {
        address: Address,
    },
    Activate {
        address: Address,
    },
}

/// A transaction that was mined, and succeeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sent {
    pub step: Step,
    pub transaction: B256,
    pub gas_used: u64,
}

/// A program that answers, and what was sent to get there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deployed {
    pub address: Address,
    pub sent: Vec<Sent>,
}

/// Every transaction that a program needs, rehearsed and priced before any is sent.
pub struct Deployment {
    action: Action,
    /// None if only the deployer's receipt can tell.
    pub(crate) address: Option<Address>,
    code_hash: B256,
    pub(crate) steps: Vec<(Step, Transaction)>,
}

impl Deployment {
    /// Spends nothing. `deployer` is the address of a StylusDeployer.
    pub fn prepare(
        network: &Network,
        sender: Address,
        deployer: Address,
        program: &Program,
        placement: Placement,
    ) -> Result<Self, DeploymentError> {
        // `cargo stylus verify` refuses a StylusDeployer transaction that calls no constructor.
        let plain = placement == Placement::Fresh && program.constructor.calldata.is_empty();
        Planner { network, sender, deployer: (!plain).then_some(deployer), program, placement }
            .plan()
    }

    #[must_use]
    pub fn action(&self) -> Action {
        self.action
    }

    /// The program's address, if it is on the chain already.
    #[must_use]
    pub fn existing_address(&self) -> Option<Address> {
        self.address.filter(|_| self.action != Action::Deploy)
    }

    /// The hash of the code at the program's address. With fragments, that is the root's.
    #[must_use]
    pub fn code_hash(&self) -> B256 {
        self.code_hash
    }

    /// One for each transaction, in order. A fragment that is on the chain already has none.
    #[must_use]
    pub fn steps(&self) -> Vec<Step> {
        self.steps.iter().map(|(step, _)| *step).collect()
    }

    /// The most wei that all the transactions together can take.
    #[must_use]
    pub fn most_cost(&self) -> U256 {
        most_cost(&self.steps)
    }

    /// Sends each transaction once the one before has succeeded. `announce` gets its hash first.
    pub fn send(
        self,
        rpc: &Rpc,
        key: &Key,
        mut announce: impl FnMut(Step, B256),
    ) -> Result<Deployed, DeploymentError> {
        let (mut address, mut sent) = (self.address, Vec::new());
        for (step, transaction) in self.steps {
            let receipt = match transaction.send(rpc, key, |hash| announce(step, hash)) {
                Ok(receipt) => receipt,
                Err(cause) if sent.is_empty() => return Err(cause.into()),
                Err(cause) => {
                    return Err(DeploymentError::Interrupted { sent, step, cause: cause.into() });
                }
            };
            if let Step::Deploy { deployer } = step {
                address = Some(deployed_address(&receipt, deployer)?);
            }
            let (transaction, gas_used) = (receipt.transaction_hash, receipt.gas_used.to());
            sent.push(Sent { step, transaction, gas_used });
        }
        Ok(Deployed { address: address.expect("a plan has an address or a deployer's step"), sent })
    }
}

impl Deployed {
    /// The transaction that created the program, which `cargo stylus verify` takes. For a program
    /// that was there already, it is the one that activated it again, or none.
    #[must_use]
    pub fn transaction(&self) -> Option<B256> {
        let own = self.sent.iter().find(|sent| !matches!(sent.step, Step::Fragment { .. }));
        own.map(|sent| sent.transaction)
    }

    /// The gas of all the transactions.
    #[must_use]
    pub fn gas_used(&self) -> u64 {
        self.sent.iter().map(|sent| sent.gas_used).sum()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fragment { number, address } => write!(f, "fragment {number} at {address}"),
            Self::Deploy { .. } => write!(f, "the program"),
            Self::Create { address } => write!(f, "the creation of {address}"),
            Self::Activate { address } => write!(f, "the activation of {address}"),
        }
    }
}

fn most_cost(steps: &[(Step, Transaction)]) -> U256 {
    steps.iter().fold(U256::ZERO, |sum, (_, next)| sum.saturating_add(next.most_cost()))
}
