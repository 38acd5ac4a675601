//! A keyring that hands out tickets in bulk and skips those that are refused, with a door whose rule
//! the caller supplies.
//!
//! It catches the mixins' errors, which is safe because a refusal has written nothing.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256};
use stylus_auth::{
    calldata::public,
    inherit,
    keys::{all, any, Expiration, Key, Keyring, Keys, Lock, Uses, ADMIN_LOCK},
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// One visit. It cannot be passed on, so an administrator can always revoke it.
const TICKET: Key =
    Key { assignable: false, start: 0, expiration: Expiration::Never, uses: Uses::Counted(1) };

/// The contract.
#[entrypoint]
#[storage]
pub struct BoxOffice {}

impl Keys for BoxOffice {}
impl Keyring for BoxOffice {}
inherit!(BoxOffice: Keys, Keyring);

#[public]
#[implements(Mixins)]
impl BoxOffice {
    /// Gives `admin` a full key to the admin lock.
    #[constructor]
    pub fn constructor(&mut self, admin: Address) -> Result<(), Error> {
        self.grant_full_key(ADMIN_LOCK, admin)
    }

    /// Issues a ticket to each guest, for one use of an admin key each, and says who got one.
    pub fn issue(&mut self, id: B256, guests: Vec<Address>) -> Vec<bool> {
        guests.into_iter().map(|to| self.admin_grant_key(Lock(id), to, TICKET).is_ok()).collect()
    }

    /// Gives each guest one use of the sender's own key, and says who got one.
    pub fn share(&mut self, id: B256, guests: Vec<Address>) -> Vec<bool> {
        let Key { assignable, expiration, uses, .. } = TICKET;
        let give = |to| self.assign_key(Lock(id), to, assignable, expiration, uses).is_ok();
        guests.into_iter().map(give).collect()
    }

    /// Spends one ticket from each list, or none at all, and says which it was.
    pub fn enter(&mut self, choices: Vec<Vec<B256>>) -> bool {
        self.unlock(all(choices.into_iter().map(|ids| any(ids.into_iter().map(Lock)))))
    }
}
