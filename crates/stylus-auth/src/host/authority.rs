//! Whose authority this call carries: the sender's own, or that of the users for whom it forwards
//! an action. The answer is kept in memory, never in storage.
//!
//! A call that re-enters the contract has a memory of its own, and a sender that chose to make it.
//! So it starts outside any action, and leaves the outer call's action as it was.

use alloy_primitives::{Address, B256};
pub(crate) use state::{is_forwarding, witness};

use super::sdk::vm::*;
use crate::{abi::NativeAuthorityInForwardedAction, Error};

/// The account that a call acts for. Only a passed check makes one, and no caller can send one.
///
/// A handler takes it in place of the sender. It cannot be mistaken for an `Address` among the
/// arguments, and a function that takes it cannot be `#[public]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actor(Address);

impl Actor {
    /// The sender, acting for itself.
    ///
    /// # Errors
    ///
    /// Those of [`sender`].
    pub fn sender(host: &impl HostAccess) -> Result<Self, Error> {
        sender(host).map(Self)
    }

    /// The account.
    #[must_use]
    pub fn address(self) -> Address {
        self.0
    }

    /// For the check that has just shown the authority of `account`.
    pub(crate) fn checked(account: Address) -> Self {
        Self(account)
    }
}

/// The account whose own authority this call carries.
///
/// # Errors
///
/// [`NativeAuthorityInForwardedAction`] during a forwarded action, in which the sender speaks for
/// its users and not for itself.
pub fn sender(host: &impl HostAccess) -> Result<Address, Error> {
    if is_forwarding(host) {
        return Err(NativeAuthorityInForwardedAction {}.into());
    }
    Ok(host.vm().msg_sender())
}

/// The account that made this call, to be shown to a hook or in an event. It proves no authority.
pub(crate) fn caller(host: &impl HostAccess) -> Address {
    host.vm().msg_sender()
}

/// Runs `action` with the sender's own authority switched off, unless it is off already. `witness` is
/// one of the identities that the sender attests.
pub(crate) fn forwarded<T: HostAccess, R>(
    host: &mut T,
    witness: Option<B256>,
    action: impl FnOnce(&mut T) -> R,
) -> Option<R> {
    if is_forwarding(host) {
        return None;
    }
    state::enter(host, witness);
    let result = action(host);
    state::leave(host);
    Some(result)
}

/// On a chain, each call has a memory of its own.
#[cfg(target_arch = "wasm32")]
mod state {
    use core::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

    use alloy_primitives::B256;

    static ACTIVE: AtomicBool = AtomicBool::new(false);
    static HAS_WITNESS: AtomicBool = AtomicBool::new(false);
    static WITNESS: [AtomicU64; 4] = [const { AtomicU64::new(0) }; 4];

    pub(crate) fn is_forwarding<T>(_: &T) -> bool {
        ACTIVE.load(Relaxed)
    }

    pub(crate) fn witness<T>(_: &T) -> Option<B256> {
        let parts = WITNESS.each_ref().map(|part| part.load(Relaxed).to_ne_bytes());
        HAS_WITNESS.load(Relaxed).then(|| B256::from_slice(parts.as_flattened()))
    }

    pub(super) fn enter<T>(_: &T, witness: Option<B256>) {
        ACTIVE.store(true, Relaxed);
        HAS_WITNESS.store(witness.is_some(), Relaxed);
        for (part, bytes) in WITNESS.iter().zip(witness.unwrap_or_default().as_chunks().0) {
            part.store(u64::from_ne_bytes(*bytes), Relaxed);
        }
    }

    pub(super) fn leave<T>(_: &T) {
        ACTIVE.store(false, Relaxed);
        HAS_WITNESS.store(false, Relaxed);
    }
}

/// In a unit test, contracts share their thread's memory, so the state is kept by address.
#[cfg(not(target_arch = "wasm32"))]
mod state {
    use std::{cell::RefCell, collections::BTreeMap};

    use alloy_primitives::{Address, B256};

    use crate::host::{chain::address, sdk::vm::HostAccess};

    thread_local! {
        static WITNESSES: RefCell<BTreeMap<Address, Option<B256>>> = RefCell::default();
    }

    pub(crate) fn is_forwarding(host: &impl HostAccess) -> bool {
        WITNESSES.with_borrow(|contracts| contracts.contains_key(&address(host)))
    }

    pub(crate) fn witness(host: &impl HostAccess) -> Option<B256> {
        WITNESSES.with_borrow(|contracts| *contracts.get(&address(host))?)
    }

    pub(super) fn enter(host: &impl HostAccess, witness: Option<B256>) {
        WITNESSES.with_borrow_mut(|contracts| contracts.insert(address(host), witness));
    }

    pub(super) fn leave(host: &impl HostAccess) {
        WITNESSES.with_borrow_mut(|contracts| contracts.remove(&address(host)));
    }
}
