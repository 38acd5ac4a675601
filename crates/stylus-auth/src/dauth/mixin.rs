//! The mixin that grants, revokes and verifies.

use alloc::string::String;

use alloy_primitives::{Address, U256};
use stylus_auth_core::dauth::Grant;

use super::{
    abi::{self, IDAuth, IDAuthListEvents},
    refusals::error,
    routes,
    rules::{catalogue, Rules},
    Callable,
};
use crate::{
    abi::mixin::Mixin,
    host::{emit, sdk::vm::HostAccess, sender, storage::Storage},
    Actor, Error, Expiry,
};

/// The DAuth mixin.
pub trait DAuth: HostAccess + Sized {
    /// The enum that [`callable!`](crate::callable) declares.
    type Function: Callable<Self>;

    /// Set this for [`DAuthListing`](super::DAuthListing). The lists lack what was given while
    /// it was not set.
    const LISTS_GRANTS: bool = false;

    /// Whether `account` may update the callable list. Return `false` to fix the list for good.
    ///
    /// [`DAuthAdministration`](super::DAuthAdministration) has an administrator who can hand its place over.
    #[must_use]
    fn is_dauth_admin(&self, account: Address) -> bool;

    /// Runs before any grant is given: plain, limited, replaced or signed. An error refuses it.
    ///
    /// When a budget is passed on, it also runs for each grantee above the new one.
    fn before_grant(
        &self,
        _authorizer: Address,
        _grantee: Address,
        _invokes: &str,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Runs before any grant is used, with a limit or without. An error refuses the call.
    ///
    /// For a budget that was passed on, it runs for the grantee of every level.
    fn before_granted_call(
        &self,
        _authorizer: Address,
        _grantee: Address,
        _function: &Self::Function,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Records the order of the callable functions, so that no upgrade can change it unnoticed.
    ///
    /// The first grant does so otherwise, and pays for the slot.
    fn pin_callables(&mut self) {
        catalogue::<Self>().pin(&mut Storage(self));
    }

    /// Lets `grantee` call the functions named in `invokes` for the sender while
    /// `now < expire_at`, in place of any earlier grant. It serves `regrant` too.
    ///
    /// `expire_at` is in Unix seconds. One in milliseconds is accepted, and lasts for ever.
    ///
    /// # Errors
    ///
    /// [`abi::EmptyGrant`], [`abi::NotCallable`], [`abi::NameTooLong`], [`abi::NameListTooLong`]
    /// or [`ExpiryPassed`](crate::abi::ExpiryPassed).
    ///
    /// # Events
    ///
    /// [`IDAuth::Grant`].
    fn grant(&mut self, grantee: Address, invokes: &str, expire_at: U256) -> Result<(), Error> {
        let authorizer = sender(self)?;
        self.before_grant(authorizer, grantee, invokes)?;
        let (grant, expiry) = (between(authorizer, grantee), Expiry(expire_at.saturating_to()));
        Rules::give(self, &grant, invokes, expiry).map_err(|refusal| error(refusal, &grant))?;
        super::listing::record(self, &grant);
        emit(
            self,
            IDAuth::Grant { authorizer, grantee, invokes: invokes.into(), expireAt: expire_at },
        );
        Ok(())
    }

    /// Deletes the sender's grant to `grantee`, expired or not.
    ///
    /// # Errors
    ///
    /// [`abi::NoGrant`].
    ///
    /// # Events
    ///
    /// [`IDAuth::Revoke`].
    fn revoke(&mut self, grantee: Address) -> Result<(), Error> {
        let authorizer = sender(self)?;
        let grant = between(authorizer, grantee);
        Rules::revoke_existing(self, &grant).map_err(|refusal| error(refusal, &grant))?;
        emit(self, IDAuth::Revoke { authorizer, grantee });
        Ok(())
    }

    /// Requires that the sender may call `function` for `authorizer`. It counts no spending, so a
    /// limited grant never passes.
    ///
    /// # Errors
    ///
    /// [`abi::NoGrant`], [`abi::GrantExpired`], [`abi::NotGranted`], [`abi::NotCallable`] or
    /// [`abi::NotMetered`].
    fn verify(&self, authorizer: Address, function: Self::Function) -> Result<(), Error> {
        let grant = in_use(self, authorizer, &function)?;
        Rules::verify(self, &grant, function.number())
    }

    /// Makes exactly the names in `invokes` callable. Existing grants follow at once: they lose a
    /// name that leaves the list, and regain it if it returns.
    ///
    /// # Errors
    ///
    /// [`abi::NotDAuthAdmin`], [`abi::InvalidName`], [`abi::TooManyNames`], [`abi::NameTooLong`] or
    /// [`abi::NameListTooLong`].
    ///
    /// # Events
    ///
    /// [`IDAuthListEvents::CallableFuncNamesUpdated`].
    fn update_callable_func_names(&mut self, invokes: &str) -> Result<(), Error> {
        let sender = sender(self)?;
        if !self.is_dauth_admin(sender) {
            return Err(abi::NotDAuthAdmin { sender }.into());
        }
        catalogue::<Self>()
            .set_callable(&mut Storage(self), invokes)
            .map_err(|refusal| error(refusal, &between(sender, sender)))?;
        emit(
            self,
            IDAuthListEvents::CallableFuncNamesUpdated { admin: sender, invokes: invokes.into() },
        );
        Ok(())
    }

    /// The callable names, with spaces between them.
    #[must_use]
    fn callable_func_names(&self) -> String {
        catalogue::<Self>().callable(&Storage(self))
    }

    /// A grant's names and expiry, expired or not. An expiry that no clock reaches reads as
    /// `U256::MAX`.
    #[must_use]
    fn grant_of(&self, authorizer: Address, grantee: Address) -> (String, U256) {
        match Rules::terms(self, &between(authorizer, grantee)) {
            (names, Expiry::NEVER) => (names, U256::MAX),
            (names, Expiry(time)) => (names, U256::from(time)),
        }
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

/// The authorizer, if the sender may call `function` for it.
pub fn granted<T: DAuth>(
    host: &T,
    authorizer: Address,
    function: T::Function,
) -> Result<Actor, Error> {
    // A host's own `verify` would not call the hook.
    in_use(host, authorizer, &function)?;
    host.verify(authorizer, function).map(|()| Actor::checked(authorizer))
}

/// The grant of `authorizer` to the sender, if the host lets it be used.
pub(super) fn in_use<T: DAuth>(
    host: &T,
    authorizer: Address,
    function: &T::Function,
) -> Result<Grant, Error> {
    let grantee = sender(host)?;
    host.before_granted_call(authorizer, grantee, function)?;
    Ok(between(authorizer, grantee))
}

pub(super) fn between(authorizer: Address, grantee: Address) -> Grant {
    Grant { authorizer: authorizer.into(), grantee: grantee.into() }
}
