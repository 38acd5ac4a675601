//! A contract with keys, in a world of its own. Accounts go by name.

use alloy_primitives::{B256, aliases::U80, keccak256};
use alloy_sol_types::{SolCall, SolValue};
use xtask::harness::{
    START, World,
    abi::keys::{IKeyring, IKeys, IKeysExtensions},
    account,
};

pub use crate::keys::host::Host;

pub const DOOR: B256 = B256::repeat_byte(7);
pub const END: u64 = START + 1_000;

/// Whether a key is assignable, its expiration and its uses. 0 stands for no limit.
pub type Terms = (bool, u64, u64);
pub const FULL: Terms = (true, 0, 0);

pub fn named(name: &str) -> B256 {
    keccak256(name.abi_encode())
}

pub fn grant(id: B256, to: &str, (assignable, end, uses): Terms) -> IKeyring::grantKeyCall {
    IKeyring::grantKeyCall::new((id, account(to), assignable, U80::from(end), U80::from(uses)))
}

pub fn assign(id: B256, to: &str, (assignable, end, uses): Terms) -> IKeys::assignKeyCall {
    IKeys::assignKeyCall::new((id, account(to), assignable, U80::from(end), U80::from(uses)))
}

pub fn assign_full(id: B256, to: &str) -> IKeys::assignFullKeyCall {
    IKeys::assignFullKeyCall { id, to: account(to) }
}

pub fn revoke(id: B256, owner: &str) -> IKeyring::revokeKeyOfCall {
    IKeyring::revokeKeyOfCall { id, owner: account(owner) }
}

impl Host {
    /// A keyring in which "admin" has granted these keys to the door.
    pub fn keyring(keys: &[(&str, Terms)]) -> Self {
        let mut host = Self::new(World::new(), "keyring", (account("admin"),));
        for (holder, terms) in keys {
            host.send("admin", &grant(DOOR, holder, *terms));
        }
        host
    }

    pub fn key(&self, id: B256, owner: &str) -> Option<Terms> {
        let key = self.read(&IKeysExtensions::keysCall { id, owner: account(owner) });
        key.exists.then(|| (key.assignable, key.expiration.to(), key.uses.to()))
    }

    /// Unlocks the keyring's door, and checks that `unlockable` foretold the answer.
    #[track_caller]
    pub fn unlock(&mut self, holder: &str) -> bool {
        let foretold = self.read(&IKeys::unlockableCall { id: DOOR, owner: account(holder) });
        let receipt = self.send(holder, &IKeyring::unlockCall { id: DOOR });
        assert_eq!(receipt.returns::<IKeyring::unlockCall>().unwrap(), foretold);
        foretold
    }
}
