//! Many writes, all or none, even in a host that catches the error.
//!
//! An event cannot be taken back, so the whole batch is rehearsed in memory before any of it runs.

use alloc::vec::Vec;

use alloy_primitives::{Bytes, U256};
use stylus_auth_core::{delegation as rules, Store, Word};

use super::{
    abi::NotBatchable,
    registry::{error, stored},
    signed,
    write::Write,
    Delegation, DelegationRegistry,
};
use crate::{
    host::{now, sender},
    sdk::vm::HostAccess,
    storage::Storage,
    Error, Expiry,
};

pub(super) fn run(host: &mut impl DelegationRegistry, calls: &[Bytes]) -> Result<(), Error> {
    let mut draft = Draft { host: &*host, words: Vec::new() };
    let mut writes = Vec::with_capacity(calls.len());
    for (index, call) in calls.iter().enumerate() {
        let write = call
            .split_first_chunk()
            .and_then(|(selector, input)| Write::decode(host, *selector, input))
            .ok_or(NotBatchable { index: U256::from(index) })??;
        draft.rehearse(&write)?;
        writes.push(write);
    }
    // Through the trait's methods, which the host may have overridden.
    writes.iter().try_for_each(|write| write.perform(host))
}

/// The host's storage as it would be after the writes so far.
struct Draft<'a, T> {
    host: &'a T,
    /// In the order of their keys.
    words: Vec<(Word, Word)>,
}

impl<T: HostAccess> Draft<'_, T> {
    fn rehearse(&mut self, write: &Write) -> Result<(), Error> {
        let (host, now) = (self.host, now(self.host));
        match *write {
            Write::Switch(delegate, scope, true) => {
                self.rehearse(&Write::Until(delegate, scope, Expiry::NEVER))?;
            }
            Write::Switch(delegate, scope, false) => {
                stored(sender(host)?, delegate, scope).revoke(self, now);
            }
            Write::Until(delegate, scope, expiry) => {
                stored(sender(host)?, delegate, scope).give(self, expiry, now).map_err(error)?;
            }
            Write::Signed(ref delegation, deadline, ref signature) => {
                let Delegation { vault, delegate, scope, expiry } = *delegation;
                let nonce = U256::from_be_bytes(rules::nonce(self, &vault.0, &delegate.0));
                signed::verify(host, delegation, nonce, deadline, signature)?;
                stored(vault, delegate, scope).give_signed(self, expiry, now).map_err(error)?;
            }
            Write::CancelSignatures => rules::cancel_signatures(self, &sender(host)?.0, now),
            Write::RevokeAll => rules::revoke_all(self, &sender(host)?.0, now),
            Write::RevokeDelegate(delegate) => {
                rules::revoke_delegate(self, sender(host)?.into(), delegate.into(), now);
            }
            Write::RevokeSelf(vault) => {
                rules::revoke_self(self, vault.into(), sender(host)?.into(), now);
            }
        }
        Ok(())
    }

    fn find(&self, key: &Word) -> Result<usize, usize> {
        self.words.binary_search_by(|(other, _)| other.cmp(key))
    }
}

impl<T: HostAccess> Store for Draft<'_, T> {
    fn load(&self, key: &Word) -> Word {
        self.find(key).map_or_else(|_| Storage(self.host).load(key), |index| self.words[index].1)
    }

    fn save(&mut self, key: &Word, value: &Word) {
        match self.find(key) {
            Ok(index) => self.words[index].1 = *value,
            Err(index) => self.words.insert(index, (*key, *value)),
        }
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        Storage(self.host).keccak(bytes)
    }
}
