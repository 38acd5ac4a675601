//! The operations on keys, with their events and errors.

use alloy_primitives::{aliases::U80, Address};
use stylus_auth_core::{
    keys::{self as rules, Expiration, Key, Locks, Refusal, Uses},
    roles::Requirement,
};

use super::{
    abi::{self, IKeys, IKeysExtensions},
    routes, Condition, Lock,
};
use crate::{
    abi::{mixin::Mixin, CounterExhausted},
    host::{authority::caller, emit, now, sdk::vm::HostAccess, sender, storage::storage_of},
    Actor, Error, Paths,
};

storage_of!(Keys);

/// Whether the roles in a lock expression go through the host's `impl Roles`. See [`Keys::ROLES`].
pub struct RoleLink<T>(pub(crate) Option<fn(&T, &Requirement, Address) -> bool>);

/// The keys mixin.
///
/// Only assigning, revoking one's own key and the views are public. The other methods check no
/// authority: the contract decides who reaches them.
pub trait Keys: HostAccess + Sized {
    /// Set to [`Locks::Changeable`] to allow [`change_lock`](Self::change_lock). If an upgrade goes
    /// back to [`Locks::Fixed`], no key that was given meanwhile opens anything.
    const LOCKS: Locks = Locks::Fixed;

    /// Set to [`Paths::Sealed`] in a new contract, so that no map of its own can reach these words.
    /// An upgrade must keep it.
    const PATHS: Paths = Paths::Open;

    /// Set to `RoleLink::LINKED` in a contract that has roles too. A role in a lock expression then
    /// passes `Roles::before_role_use`, and is read with the roles' own settings.
    const ROLES: RoleLink<Self> = RoleLink(None);

    /// Runs before `to` gets a key, by any path: a grant, an assignment, an offer or a hand-over.
    /// `from` is the sender, or the keeper who hands over. An error refuses.
    fn before_key_grant(&self, _lock: Lock, _from: Address, _to: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Runs before `caller` uses a key of `holder`, alone or in an expression. After an error, that
    /// key counts as missing. The two accounts differ where a call acts for another.
    fn before_key_use(&self, _lock: Lock, _holder: Address, _caller: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Gives `to` a key, in place of any that it holds.
    ///
    /// # Errors
    ///
    /// [`abi::InvalidKeyRecipient`], [`abi::UnusableKey`], [`abi::NumberTooWide`] or
    /// [`CounterExhausted`].
    ///
    /// # Events
    ///
    /// [`IKeys::AssignKey`] from the zero address, then [`IKeysExtensions::KeyStart`] if it has one.
    fn grant_key(&mut self, lock: Lock, to: Address, key: Key) -> Result<(), Error> {
        self.before_key_grant(lock, caller(self), to)?;
        Self::LOCKS.grant(&mut Storage(self), &lock.0, &to.0, key, now(self)).map_err(error)?;
        announce(self, lock, Address::ZERO, to, key);
        Ok(())
    }

    /// [`grant_key`](Self::grant_key) for a key that is assignable and has no limit.
    fn grant_full_key(&mut self, lock: Lock, to: Address) -> Result<(), Error> {
        // `Key::FULL` would be static data, which every call pays for.
        self.grant_key(lock, to, Key::from_sentinels(true, 0, 0))
    }

    /// Deletes the key of `owner`, if it has one. Keys that it has passed on stay.
    ///
    /// # Events
    ///
    /// [`IKeys::RevokeKey`].
    fn revoke_key_of(&mut self, lock: Lock, owner: Address) {
        Self::LOCKS.revoke(&mut Storage(self), &lock.0, &owner.0);
        emit(self, IKeys::RevokeKey { id: lock.0, owner });
    }

    /// Ends every key to `lock`. It builds only where [`LOCKS`](Self::LOCKS) is changeable:
    ///
    /// ```
    /// # extern crate alloc;
    /// # use stylus_auth::keys::{Keys, Lock, Locks};
    /// # use stylus_sdk::prelude::*;
    /// # #[storage]
    /// # struct Club {}
    /// impl Keys for Club {
    ///     const LOCKS: Locks = Locks::Changeable;
    /// }
    /// # fn main() { std::hint::black_box(Club::change_lock as fn(&mut Club, Lock)); }
    /// ```
    ///
    /// With fixed locks it would end nothing, so a call fails `cargo build` (not `cargo check`):
    ///
    /// ```compile_fail,E0080
    /// # extern crate alloc;
    /// # use stylus_auth::keys::{Keys, Lock, Locks};
    /// # use stylus_sdk::prelude::*;
    /// # #[storage]
    /// # struct Club {}
    /// impl Keys for Club {
    ///     const LOCKS: Locks = Locks::Fixed;
    /// }
    /// # fn main() { std::hint::black_box(Club::change_lock as fn(&mut Club, Lock)); }
    /// ```
    ///
    /// # Events
    ///
    /// [`IKeysExtensions::ChangeLock`].
    fn change_lock(&mut self, lock: Lock) {
        const {
            assert!(
                matches!(Self::LOCKS, Locks::Changeable),
                "`change_lock` needs `const LOCKS: Locks = Locks::Changeable`"
            );
        }
        rules::change_lock(&mut Storage(self), &lock.0);
        emit(self, IKeysExtensions::ChangeLock { id: lock.0 });
    }

    /// Whether the sender's keys open a lock or an expression.
    ///
    /// Uses are spent only if it holds as a whole, and only on the first branch with which it does.
    /// An expression that takes more than [`MAX_STEPS`](super::MAX_STEPS) to decide does not hold.
    #[must_use = "this only reports a refusal; `require_unlock` returns an error"]
    fn unlock(&mut self, condition: impl Condition) -> bool {
        sender(self).is_ok_and(|sender| condition.spend(self, sender))
    }

    /// [`unlock`](Self::unlock), as a guard.
    ///
    /// # Errors
    ///
    /// [`abi::Locked`].
    fn require_unlock(&mut self, condition: impl Condition) -> Result<(), Error> {
        let sender = sender(self)?;
        if !self.unlock(condition) {
            return Err(abi::Locked { sender }.into());
        }
        Ok(())
    }

    /// [`require_unlock`](Self::require_unlock) with the keys of the account that a call acts for. It
    /// spends that account's uses, and a grantee's own keys do not count.
    ///
    /// # Errors
    ///
    /// [`abi::Locked`].
    fn require_unlock_as(&mut self, actor: Actor, condition: impl Condition) -> Result<(), Error> {
        if !condition.spend(self, actor.address()) {
            return Err(abi::Locked { sender: actor.address() }.into());
        }
        Ok(())
    }

    /// Passes on a part of the sender's key. The part starts when the whole does.
    ///
    /// # Errors
    ///
    /// [`abi::NoKey`], [`abi::KeyNotAssignable`], [`abi::OutlastsKey`], [`abi::TooManyUses`],
    /// [`abi::KeyTermsDiffer`], [`abi::InvalidKeyRecipient`], [`abi::UnusableKey`] or
    /// [`abi::NumberTooWide`].
    ///
    /// # Events
    ///
    /// [`IKeys::AssignKey`], then [`IKeysExtensions::KeyStart`] if the key has one.
    fn assign_key(
        &mut self,
        lock: Lock,
        to: Address,
        assignable: bool,
        expiration: Expiration,
        uses: Uses,
    ) -> Result<(), Error> {
        assign(self, lock, to, Some(Key { assignable, start: 0, expiration, uses }))
    }

    /// [`assign_key`](Self::assign_key) for all of the sender's key. A counted key moves, and one
    /// with unlimited uses is copied.
    fn assign_full_key(&mut self, lock: Lock, to: Address) -> Result<(), Error> {
        assign(self, lock, to, None)
    }

    /// [`revoke_key_of`](Self::revoke_key_of) the sender.
    fn revoke_key(&mut self, lock: Lock) -> Result<(), Error> {
        self.revoke_key_of(lock, sender(self)?);
        Ok(())
    }

    /// Whether `owner` could open `lock` now. Nothing is spent.
    #[must_use]
    fn unlockable(&self, lock: Lock, owner: Address) -> bool {
        Self::LOCKS.unlockable(&Storage(self), &lock.0, &owner.0, now(self))
    }

    /// The key that `owner` has to `lock`, even if it has expired or not yet started.
    #[must_use]
    fn key(&self, lock: Lock, owner: Address) -> Option<Key> {
        Self::LOCKS.key(&Storage(self), &lock.0, &owner.0)
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

fn assign<T: Keys>(host: &T, lock: Lock, to: Address, terms: Option<Key>) -> Result<(), Error> {
    let from = sender(host)?;
    host.before_key_grant(lock, from, to)?;
    let part = T::LOCKS
        .assign(&mut Storage(host), &lock.0, &from.0, &to.0, terms, now(host))
        .map_err(error)?;
    announce(host, lock, from, to, part);
    Ok(())
}

/// Whether the host lets this call use the key of `holder`.
pub(crate) fn may_use(host: &impl Keys, lock: Lock, holder: Address) -> bool {
    host.before_key_use(lock, holder, caller(host)).is_ok()
}

pub(super) fn announce(
    host: &impl HostAccess,
    Lock(id): Lock,
    from: Address,
    to: Address,
    key: Key,
) {
    let (assignable, expiration, uses) = routes::terms(&key);
    emit(host, IKeys::AssignKey { id, from, to, assignable, expiration, uses });
    if key.start != 0 {
        emit(host, IKeysExtensions::KeyStart { id, to, start: U80::saturating_from(key.start) });
    }
}

pub(super) fn error(refusal: Refusal) -> Error {
    match refusal {
        Refusal::NumberTooWide => abi::NumberTooWide {}.into(),
        Refusal::Unusable => abi::UnusableKey {}.into(),
        Refusal::InvalidRecipient => abi::InvalidKeyRecipient {}.into(),
        Refusal::NoKey => abi::NoKey {}.into(),
        Refusal::NotAssignable => abi::KeyNotAssignable {}.into(),
        Refusal::OutlastsKey => abi::OutlastsKey {}.into(),
        Refusal::TooManyUses => abi::TooManyUses {}.into(),
        Refusal::TermsDiffer => abi::KeyTermsDiffer {}.into(),
        Refusal::EpochsExhausted => CounterExhausted {}.into(),
    }
}
