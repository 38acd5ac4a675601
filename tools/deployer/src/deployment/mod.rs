//! A deployment of any program: in one transaction, or in several.

mod engine;
mod error;
mod journal;
mod planner;
mod rehearsal;

use std::fmt;

use alloy_primitives::{Address, B256, U256};
use serde::{Deserialize, Serialize};

use crate::{Error, Key, Network, Placement, Program, Rpc, Transaction};
pub use error::DeploymentError;
use journal::Entry;
pub use journal::{Journal, Progress};
pub use planner::Planner;
pub use rehearsal::Unrehearsed;

/// What a deployment has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Deploy,
    /// The program is there, and is to be activated again or kept alive.
    Reactivate,
    /// The program is there, and answers.
    None,
}

/// What one transaction does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// Stores a copy of the code that is no contract.
    Copy {
        address: Address,
    },
    Keepalive {
        address: Address,
    },
    /// Creates the StylusDeployer that the chain lacks.
    InstallDeployer {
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

/// A program or a copy, and what was sent to get there.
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
    unrehearsed: Vec<Unrehearsed>,
    progress: Progress,
}

impl Deployment {
    /// Spends nothing. `deployer` is the address of a StylusDeployer. A [`Planner`] has more options.
    pub fn prepare(
        network: &Network,
        sender: Address,
        deployer: Address,
        program: &Program,
        placement: Placement,
    ) -> Result<Self, DeploymentError> {
        Planner::new(network, sender).through(deployer).deploy(program, placement)
    }

    #[must_use]
    pub fn action(&self) -> Action {
        self.action
    }

    /// The program's address, if it is on the chain already.
    #[must_use]
    pub fn existing_address(&self) -> Option<Address> {
        self.address.filter(|_| self.action != Action::Deploy).or(self.progress.created)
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

    /// What earlier runs of this deployment sent.
    #[must_use]
    pub fn already_sent(&self) -> &[Sent] {
        &self.progress.sent
    }

    /// Each is a notice for the user.
    #[must_use]
    pub fn unrehearsed(&self) -> &[Unrehearsed] {
        &self.unrehearsed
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
        announce: impl FnMut(Step, B256),
    ) -> Result<Deployed, DeploymentError> {
        self.send_recorded(rpc, key, None, announce)
    }

    /// Like [`Self::send`], and writes each transaction to the journal before anyone else sees it.
    pub fn send_recorded(
        self,
        rpc: &Rpc,
        key: &Key,
        mut journal: Option<&mut Journal>,
        mut announce: impl FnMut(Step, B256),
    ) -> Result<Deployed, DeploymentError> {
        let mut progress = self.progress;
        for (step, transaction) in self.steps {
            let signed = transaction.sign(key)?;
            let entry = Entry { step, nonce: signed.nonce, transaction: signed.hash };
            let is_new = journal.as_mut().map(|it| it.record(entry)).transpose()? == Some(true);
            announce(step, signed.hash);
            let cause = match signed.send(rpc) {
                Ok(receipt) => {
                    progress.add(step, &receipt)?;
                    continue;
                }
                Err(cause) => cause,
            };
            if let (Some(journal), true, Error::Refused { .. }) = (journal, is_new, &cause) {
                journal.retract()?;
            }
            return Err(match progress.sent {
                sent if sent.is_empty() => cause.into(),
                sent => DeploymentError::Interrupted { sent, step, cause: cause.into() },
            });
        }
        let address = progress.created.or(self.address);
        let address = address.expect("a plan has an address or a deployer's step");
        Ok(Deployed { address, sent: progress.sent })
    }
}

impl Deployed {
    /// The transaction that created the program, which `cargo stylus verify` takes. For a program
    /// that was there already, it is the one that activated it again, or none.
    #[must_use]
    pub fn transaction(&self) -> Option<B256> {
        let own = self.sent.iter().find(|sent| {
            !matches!(sent.step, Step::Fragment { .. } | Step::InstallDeployer { .. })
        });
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
            Self::Copy { address } => write!(f, "the copy of the code at {address}"),
            Self::Keepalive { address } => write!(f, "the keepalive of {address}"),
            Self::InstallDeployer { address } => write!(f, "the StylusDeployer at {address}"),
        }
    }
}

fn most_cost(steps: &[(Step, Transaction)]) -> U256 {
    steps.iter().fold(U256::ZERO, |sum, (_, next)| sum.saturating_add(next.most_cost()))
}
