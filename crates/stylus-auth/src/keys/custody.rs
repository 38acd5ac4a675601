//! Taking back lent keys, and handing a lock over.

use alloy_primitives::Address;
use stylus_auth_core::keys::{change_lock_keeping, offer, was_changed};

use super::{
    abi::{IKeysExtensions, Locked},
    mixin::{announce, error, Storage},
    Keys, Lock,
};
use crate::{
    host::{emit, now, sender},
    Error,
};

const OFFER: Lock = Lock::named("stylus-auth.offer");

/// What the keeper of a lock needs, for any contract whose locks are changeable. With fixed locks,
/// a call fails the build.
///
/// None of it is public, and only [`accept_lock`](Self::accept_lock) checks authority.
pub trait Custody: Keys {
    /// Ends every key to `lock` but that of `keeper`, and withdraws any offer. It takes constant gas.
    ///
    /// # Events
    ///
    /// [`IKeysExtensions::ChangeLock`] for the offer and for `lock`, then those of a grant for the
    /// key that is kept.
    fn recall_keys(&mut self, lock: Lock, keeper: Address) {
        leave_one_key(self, lock, keeper, keeper);
    }

    /// [`offer_lock_of`](Self::offer_lock_of) the sender, who must be the keeper.
    fn offer_lock(&mut self, lock: Lock, heir: Address) -> Result<(), Error> {
        // A withdrawal names no keeper, so it works in a forwarded action too.
        let keeper = if heir.is_zero() { heir } else { sender(self)? };
        self.offer_lock_of(lock, keeper, heir)
    }

    /// Lets `heir` call [`accept_lock`](Self::accept_lock) while `keeper` is the keeper, in place of
    /// any earlier heir. The zero address only withdraws the offer.
    ///
    /// The offer shows as a key to `Lock::named("stylus-auth.offer").bind((lock.0,))`. No key that
    /// was granted or assigned to that lock is an offer.
    ///
    /// # Errors
    ///
    /// [`CounterExhausted`](crate::abi::CounterExhausted).
    fn offer_lock_of(&mut self, lock: Lock, keeper: Address, heir: Address) -> Result<(), Error> {
        let offered = offer_of(lock);
        if heir.is_zero() {
            self.change_lock(offered);
            return Ok(());
        }
        self.before_key_grant(lock, keeper, heir)?;
        self.change_lock(offered);
        // As a key first, which logs it, and which a host's own `grant_key` sees.
        self.grant_key(offered, heir, offer::KEY)?;
        offer::make(&mut Storage(self), &offered.0, keeper.into(), &heir.0).map_err(error)
    }

    /// Moves the key that `keeper` now holds to the sender, ends every other key to `lock`, and
    /// returns the sender. No key that was planted on the sender can block it.
    ///
    /// # Errors
    ///
    /// [`Locked`] unless the sender holds an offer that `keeper` made.
    ///
    /// # Events
    ///
    /// Those of [`recall_keys`](Self::recall_keys).
    fn accept_lock(&mut self, lock: Lock, keeper: Address) -> Result<Address, Error> {
        let heir = sender(self)?;
        if !offer::stands(&Storage(self), &offer_of(lock).0, keeper.into(), &heir.0) {
            return Err(Locked { sender: heir }.into());
        }
        self.before_key_grant(lock, keeper, heir)?;
        self.require_unlock(offer_of(lock))?;
        leave_one_key(self, lock, keeper, heir);
        Ok(heir)
    }
}

impl<T: Keys> Custody for T {}

/// Writes and logs nothing for a lock that was never offered.
pub(super) fn withdraw_any_offer(host: &mut impl Keys, lock: Lock) {
    let offer = offer_of(lock);
    if was_changed(&Storage(host), &offer.0) {
        host.change_lock(offer);
    }
}

fn offer_of(lock: Lock) -> Lock {
    OFFER.bind((lock.0,))
}

fn leave_one_key<T: Keys>(host: &mut T, lock: Lock, from: Address, to: Address) {
    host.change_lock(offer_of(lock));
    let kept = change_lock_keeping(&mut Storage(host), &lock.0, &from.0, &to.0, now(host));
    emit(host, IKeysExtensions::ChangeLock { id: lock.0 });
    if let Some(key) = kept {
        announce(host, lock, Address::ZERO, to, key);
    }
}
