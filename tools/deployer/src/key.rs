//! The deployer's key, and the places it comes from.

use std::{io, path::Path};

use alloy_primitives::{Address, B256, Signature};
use k256::ecdsa::SigningKey;

use crate::{Error, Result, keystore, read_text};

/// A private key. It cannot be printed, and is wiped when dropped.
pub struct Key(SigningKey);

impl Key {
    /// The key of the development account, which everyone knows.
    #[must_use]
    pub fn dev() -> Self {
        Self::from_bytes(devnet::DEV_KEY).expect("the development key is valid")
    }

    /// 64 hex digits, with or without `0x` and blank space around them.
    pub fn from_hex(text: &str) -> Result<Self> {
        Self::from_bytes(text.trim().to_ascii_lowercase().parse().map_err(|_| Error::KeyFormat)?)
    }

    /// A file that holds what [`Self::from_hex`] takes.
    pub fn from_file(path: &Path) -> Result<Self> {
        let text = read_text(path, "key file")?;
        if text.trim_start().starts_with('{') {
            let cause = io::Error::other("it holds JSON; give a keystore with --keystore");
            return Err(Error::File { what: "key file", cause });
        }
        Self::from_hex(&text)
    }

    /// An encrypted keystore, as geth, Foundry and ethers write it.
    pub fn from_keystore(path: &Path, password: &str) -> Result<Self> {
        keystore::open(path, password)
    }

    pub(crate) fn from_bytes(bytes: B256) -> Result<Self> {
        SigningKey::from_slice(bytes.as_slice()).map(Self).map_err(|_| Error::KeyRange)
    }

    #[must_use]
    pub fn address(&self) -> Address {
        Address::from_private_key(&self.0)
    }

    pub fn sign(&self, hash: B256) -> Result<Signature> {
        let signed = self.0.sign_prehash_recoverable(hash.as_slice());
        signed.map(Signature::from).map_err(|_| Error::Signing)
    }
}

/// A password file's first line. Blank space may belong to a password, so it is kept.
pub fn read_password(path: &Path) -> Result<String> {
    Ok(read_text(path, "password file")?.lines().next().unwrap_or_default().to_owned())
}
