//! The record of a deployment's transactions, from which a later run finishes an interrupted one.

use std::{
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use alloy_primitives::{Address, B256};
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::{DeploymentError, Sent, Step};
use crate::{Network, Receipt, deployed_address};

type Result<T> = std::result::Result<T, DeploymentError>;

/// A file that names each transaction of one deployment before it is sent. It holds no secret.
///
/// While it is open, another from the same sender on the same chain waits, since they would take
/// each other's nonces.
pub struct Journal {
    path: PathBuf,
    sender: Address,
    entries: Vec<Entry>,
    _turn: File,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub step: Step,
    pub nonce: u64,
    pub transaction: B256,
}

/// What earlier runs of a deployment have done.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub(super) sent: Vec<Sent>,
    /// The program or the copy, if one of those made it.
    pub(super) created: Option<Address>,
    /// The first nonce of a transaction that is not mined, and still could be.
    pub(super) unsettled: Option<u64>,
}

impl Journal {
    /// `subject` is a hash of all that tells this deployment from the sender's others. `waiting` is
    /// called if another run has to end first.
    pub fn open(
        folder: &Path,
        network: &Network,
        sender: Address,
        subject: B256,
        waiting: impl FnOnce(),
    ) -> Result<Self> {
        let account = format!("{}-{sender}", network.chain_id);
        let path = folder.join(format!("{account}-{subject}.json"));
        let open = || {
            fs::create_dir_all(folder)?;
            let turn = File::create(folder.join(format!("{account}.lock")))?;
            if turn.try_lock().is_err() {
                waiting();
                turn.lock()?;
            }
            match fs::read(&path) {
                Err(error) if error.kind() == ErrorKind::NotFound => Ok((turn, Vec::new())),
                read => Ok((turn, serde_json::from_slice(&read?)?)),
            }
        };
        let (_turn, entries) = open().map_err(unusable(&path))?;
        Ok(Self { path, sender, entries, _turn })
    }

    /// Asks the chain what became of each recorded transaction. It sends nothing.
    pub fn progress(&self, network: &Network) -> Result<Progress> {
        let mut progress = Progress::default();
        if self.entries.is_empty() {
            return Ok(progress);
        }
        // Before the receipts, so that one that is mined in between is not taken for lost.
        let next_nonce = network.rpc.nonce(self.sender, "latest")?;
        let (mut mined_nonces, mut unmined) = (Vec::new(), Vec::new());
        for entry in &self.entries {
            let Some(receipt) = Receipt::of(&network.rpc, entry.transaction)? else {
                unmined.push(entry);
                continue;
            };
            mined_nonces.push(entry.nonce);
            if receipt.is_success() {
                progress.add(entry.step, &receipt)?;
            }
        }
        unmined.retain(|entry| !mined_nonces.contains(&entry.nonce));
        if let Some(lost) = unmined.iter().find(|entry| entry.nonce < next_nonce) {
            let (transaction, record) = (lost.transaction, self.path.clone());
            return Err(DeploymentError::Unaccounted { transaction, record });
        }
        progress.unsettled = unmined.iter().map(|entry| entry.nonce).min();
        Ok(progress)
    }

    /// Call it once the result has been shown. The same command then makes a new deployment.
    pub fn close(mut self) -> Result<()> {
        self.entries.clear();
        self.save()
    }

    /// Says whether it is new. An earlier run may have signed the very same transaction.
    pub(super) fn record(&mut self, entry: Entry) -> Result<bool> {
        let is_new = self.entries.iter().all(|known| known.transaction != entry.transaction);
        self.entries.extend(is_new.then_some(entry));
        self.save().map(|()| is_new)
    }

    /// For the latest transaction, when it will never be mined.
    pub(super) fn retract(&mut self) -> Result<()> {
        self.entries.pop();
        self.save()
    }

    /// The file is whole and on the disk when this returns, or else as it was.
    fn save(&self) -> Result<()> {
        let write = || {
            if self.entries.is_empty() {
                return if self.path.exists() { fs::remove_file(&self.path) } else { Ok(()) };
            }
            let mut file = NamedTempFile::new_in(self.path.parent().unwrap_or(Path::new(".")))?;
            file.write_all(&serde_json::to_vec_pretty(&self.entries)?)?;
            file.as_file().sync_all()?;
            file.persist(&self.path).map(drop).map_err(io::Error::from)
        };
        write().map_err(unusable(&self.path))
    }
}

impl Progress {
    pub(super) fn add(&mut self, step: Step, receipt: &Receipt) -> crate::Result<()> {
        match step {
            Step::Deploy { deployer } => self.created = Some(deployed_address(receipt, deployer)?),
            Step::Create { address } | Step::Copy { address } => self.created = Some(address),
            _ => {}
        }
        let (transaction, gas_used) = (receipt.transaction_hash, receipt.gas_used.to());
        self.sent.push(Sent { step, transaction, gas_used });
        Ok(())
    }

    /// Where an earlier run stored the fragment with this number.
    pub(super) fn fragment(&self, wanted: usize) -> Option<Address> {
        self.sent.iter().find_map(|sent| match sent.step {
            Step::Fragment { number, address } if number == wanted => Some(address),
            _ => None,
        })
    }
}

fn unusable(path: &Path) -> impl FnOnce(io::Error) -> DeploymentError {
    |cause| DeploymentError::Journal { record: path.into(), cause }
}
