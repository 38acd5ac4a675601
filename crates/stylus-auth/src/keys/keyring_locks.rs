//! A keyring whose administrators can end every key to a lock.

use super::{
    abi::IKeyringLocks, custody::withdraw_any_offer, keyring::require_full_key_for_admin_lock,
    Custody, Keyring, Lock, ADMIN_LOCK,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    host::sender,
    Error,
};

const FUNCTIONS: &[Selector] = IKeyringLocks::IKeyringLocksCalls::SELECTORS;

/// The mixin that adds `changeLock` to a keyring. List it in [`inherit!`](crate::inherit) beside
/// [`Keyring`]. With fixed locks it would end nothing, so it fails `cargo build`:
///
/// ```compile_fail,E0080
/// # extern crate alloc;
/// # use stylus_auth::keys::{Keyring, KeyringLocks, Keys, Lock};
/// # use stylus_sdk::prelude::*;
/// # #[storage]
/// # struct Club {}
/// impl Keys for Club {}
/// impl Keyring for Club {}
/// impl KeyringLocks for Club {}
/// # fn main() { std::hint::black_box(Club::admin_change_lock as fn(_, Lock) -> _); }
/// ```
pub trait KeyringLocks: Keyring {
    /// [`change_lock`](super::Keys::change_lock), for one use of the sender's admin key. It also
    /// withdraws any [offer](Custody::offer_lock) of the lock.
    ///
    /// For [`ADMIN_LOCK`] it is [`Custody::recall_keys`], so that the sender stays an administrator.
    ///
    /// # Errors
    ///
    /// [`Locked`](super::abi::Locked) or [`NeedsFullAdminKey`](super::abi::NeedsFullAdminKey).
    fn admin_change_lock(&mut self, lock: Lock) -> Result<(), Error> {
        require_full_key_for_admin_lock(self, lock)?;
        self.require_unlock(ADMIN_LOCK)?;
        if lock == ADMIN_LOCK {
            self.recall_keys(lock, sender(self)?);
        } else {
            withdraw_any_offer(self, lock);
            self.change_lock(lock);
        }
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                IKeyringLocks::changeLockCall(id) => host.admin_change_lock(Lock(id))?,
            }
        },
        solidity: Solidity::new(&[include_str!("keyring_locks.sol")], &[]),
    };
}
