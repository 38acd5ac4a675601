//! Keys to any lock, given out by administrators: memberships and tickets.

use alloy_primitives::Address;

use super::{
    abi::{IKeyring, Locked, NeedsFullAdminKey, OutlastsKey},
    mixin::{error, Storage},
    routes::key,
    Key, Keys, Lock,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::{now, sender},
    Error,
};

/// The lock whose keys let their holders grant and revoke.
pub const ADMIN_LOCK: Lock = Lock::named("admin");

const FUNCTIONS: &[Selector] = IKeyring::IKeyringCalls::SELECTORS;

/// How long the keys that an administrator grants may last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grants {
    /// For any time, so an administrator whose key expires can give itself keys that do not.
    Unbounded,
    /// No longer than its own admin key.
    Bounded,
}

/// The keyring mixin. It makes granting and revoking public behind [`ADMIN_LOCK`], and `unlock`
/// public for all. List it in [`inherit!`](crate::inherit) beside [`Keys`].
///
/// An administrator grants keys to every other lock, the host's own among them.
pub trait Keyring: Keys {
    /// Set to [`Grants::Bounded`], so that what an administrator grants ends when its own key does.
    const GRANTS: Grants = Grants::Unbounded;

    /// [`Keys::grant_key`], for one use of the sender's admin key. A refusal spends none.
    ///
    /// # Errors
    ///
    /// Also [`Locked`], [`NeedsFullAdminKey`] or [`OutlastsKey`].
    fn admin_grant_key(&mut self, lock: Lock, to: Address, key: Key) -> Result<(), Error> {
        require_full_key_for_admin_lock(self, lock)?;
        let sender = sender(self)?;
        if let Err(refusal) = check_grant(self, lock, sender, to, key) {
            let is_admin = self.unlockable(ADMIN_LOCK, sender);
            return Err(if is_admin { refusal } else { Locked { sender }.into() });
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

/// Whatever could refuse the grant, so that a refusal spends no use of the admin key.
#[inline(always)]
fn check_grant<T: Keyring>(
    host: &T,
    lock: Lock,
    admin: Address,
    to: Address,
    key: Key,
) -> Result<(), Error> {
    host.before_key_grant(lock, admin, to)?;
    T::LOCKS.check_grant(&Storage(host), &lock.0, &to.0, key, now(host)).map_err(error)?;
    if T::GRANTS == Grants::Bounded
        && host.key(ADMIN_LOCK, admin).is_some_and(|own| key.expiration > own.expiration)
    {
        return Err(OutlastsKey {}.into());
    }
    Ok(())
}

pub(super) fn require_full_key_for_admin_lock(host: &impl Keys, lock: Lock) -> Result<(), Error> {
    // Or a limited administrator could grant itself a full key, and revoke the one who made it.
    let is_limited = |key: Key| Key { start: 0, ..key } != Key::FULL;
    if lock == ADMIN_LOCK && host.key(ADMIN_LOCK, sender(host)?).is_some_and(is_limited) {
        return Err(NeedsFullAdminKey {}.into());
    }
    Ok(())
}
