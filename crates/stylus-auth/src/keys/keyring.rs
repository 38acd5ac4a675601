//! Keys to any lock, given out by administrators: memberships and tickets.

use alloy_primitives::Address;

use super::{
    abi::{IKeyring, Locked, NeedsFullAdminKey},
    mixin::error,
    routes::key,
    Key, Keys, Lock,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::{now, sender, storage::Storage},
    Error,
};

/// The lock whose keys let their holders grant and revoke.
pub const ADMIN_LOCK: Lock = Lock::named("admin");

const FUNCTIONS: &[Selector] = IKeyring::IKeyringCalls::SELECTORS;

/// The keyring mixin. It makes granting and revoking public behind [`ADMIN_LOCK`], and `unlock`
/// public for all. List it in [`inherit!`](crate::inherit) beside [`Keys`].
///
/// The limits of an admin key bound how often and until when its holder acts, and not the keys
/// that it grants to other locks, the host's own among them.
pub trait Keyring: Keys {
    /// [`Keys::grant_key`], for one use of the sender's admin key. A refusal spends none.
    ///
    /// # Errors
    ///
    /// Also [`Locked`] or [`NeedsFullAdminKey`].
    fn admin_grant_key(&mut self, lock: Lock, to: Address, key: Key) -> Result<(), Error> {
        require_full_key_for_admin_lock(self, lock)?;
        if let Err(refusal) =
            Self::LOCKS.check_grant(&Storage(self), &lock.0, &to.0, key, now(self))
        {
            let sender = sender(self)?;
            let is_admin = self.unlockable(ADMIN_LOCK, sender);
            return Err(if is_admin { error(refusal) } else { Locked { sender }.into() });
        }
        self.require_unlock(ADMIN_LOCK)?;
        self.grant_key(lock, to, key)
    }

    /// [`Keys::revoke_key_of`], for one use of the sender's admin key.
    ///
    /// # Errors
    ///
    /// [`Locked`] or [`NeedsFullAdminKey`].
    fn admin_revoke_key(&mut self, lock: Lock, owner: Address) -> Result<(), Error> {
        require_full_key_for_admin_lock(self, lock)?;
        self.require_unlock(ADMIN_LOCK)?;
        self.revoke_key_of(lock, owner);
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route,
        solidity: Solidity::new(&[include_str!("keyring.sol")], &[]),
    };
}

fn route(host: &mut impl Keyring, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IKeyring::unlockCall(id) => (host.unlock(Lock(id)),),
        IKeyring::grantKeyCall(id, to, assignable, expiration, uses) =>
            host.admin_grant_key(Lock(id), to, key(assignable, expiration, uses))?,
        IKeyring::grantKeyStartingCall(id, to, assignable, expiration, uses, start) => {
            let key = Key { start: start.saturating_to(), ..key(assignable, expiration, uses) };
            host.admin_grant_key(Lock(id), to, key)?
        },
        IKeyring::revokeKeyOfCall(id, owner) => host.admin_revoke_key(Lock(id), owner)?,
        IKeyring::adminLockCall() => (ADMIN_LOCK.0,),
    }
}

pub(super) fn require_full_key_for_admin_lock(host: &impl Keys, lock: Lock) -> Result<(), Error> {
    // Or a limited administrator could grant itself a full key, and revoke the one who made it.
    let is_limited = |key: Key| Key { start: 0, ..key } != Key::FULL;
    if lock == ADMIN_LOCK && host.key(ADMIN_LOCK, sender(host)?).is_some_and(is_limited) {
        return Err(NeedsFullAdminKey {}.into());
    }
    Ok(())
}
