//! The mixin that grants, revokes and verifies.

use alloc::string::String;

use alloy_primitives::{Address, U256};
use stylus_auth_core::dauth::{Catalogue, Grant, Refusal};

use super::{
    abi::{self, IDAuth, IDAuthListEvents},
    routes, Callable,
};
use crate::{
    abi::{mixin::Mixin, ExpiryPassed},
    host::{emit, now, sdk::vm::HostAccess, sender, storage::Storage},
    Actor, Error, Expiry,
};

/// The DAuth mixin.
pub trait DAuth: HostAccess + Sized {
    /// The enum that [`callable!`](crate::callable) declares.
    type Function: Callable<Self>;

    /// Whether `account` may update the callable list. Return `false` to fix the list for good.
    ///
    /// [`DAuthAdministration`](super::DAuthAdministration) has an administrator who can hand its place over.
    #[must_use]
    fn is_dauth_admin(&self, account: Address) -> bool;

    /// Lets `grantee` call the functions named in `invokes` for the sender while
    /// `now < expire_at`, in place of any earlier grant. It serves `regrant` too.
    ///
    /// `expire_at` is in Unix seconds. One in milliseconds is accepted, and lasts for ever.
    ///
    /// # Errors
    ///
    /// [`abi::EmptyGrant`], [`abi::NotCallable`], [`abi::NameTooLong`], [`abi::NameListTooLong`]
    /// or [`ExpiryPassed`].
    ///
    /// # Events
    ///
    /// [`IDAuth::Grant`].
    fn grant(&mut self, grantee: Address, invokes: &str, expire_at: U256) -> Result<(), Error> {
        let authorizer = sender(self)?;
        let (grant, expiry) = (between(authorizer, grantee), Expiry(expire_at.saturating_to()));
        grant
            .give(&mut Storage(self), catalogue::<Self>(), invokes, expiry, now(self))
            .map_err(|refusal| error(refusal, &grant))?;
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
        grant.revoke(&mut Storage(self)).map_err(|refusal| error(refusal, &grant))?;
        emit(self, IDAuth::Revoke { authorizer, grantee });
        Ok(())
    }

    /// Requires that the sender may call `function` for `authorizer`.
    ///
    /// # Errors
    ///
    /// [`abi::NoGrant`], [`abi::GrantExpired`], [`abi::NotGranted`] or [`abi::NotCallable`].
    fn verify(&self, authorizer: Address, function: Self::Function) -> Result<(), Error> {
        let grant = between(authorizer, sender(self)?);
        grant
            .verify(&Storage(self), catalogue::<Self>(), function.number(), now(self))
            .map_err(|refusal| error(refusal, &grant))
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
        match between(authorizer, grantee).terms(&Storage(self), catalogue::<Self>()) {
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
    host.verify(authorizer, function).map(|()| Actor::checked(authorizer))
}

fn catalogue<T: DAuth>() -> Catalogue {
    Catalogue::new(T::Function::NAMES)
}

fn between(authorizer: Address, grantee: Address) -> Grant {
    Grant { authorizer: authorizer.into(), grantee: grantee.into() }
}

fn error(refusal: Refusal<'_>, grant: &Grant) -> Error {
    let (authorizer, grantee) = (grant.authorizer.into(), grant.grantee.into());
    match refusal {
        Refusal::ListTooLong => abi::NameListTooLong {}.into(),
        Refusal::NameTooLong => abi::NameTooLong {}.into(),
        Refusal::InvalidName(name) => abi::InvalidName { name: name.into() }.into(),
        Refusal::TooManyNames => abi::TooManyNames {}.into(),
        Refusal::NotCallable(name) => abi::NotCallable { name: name.into() }.into(),
        Refusal::EmptyGrant => abi::EmptyGrant {}.into(),
        Refusal::ExpiryPassed => ExpiryPassed {}.into(),
        Refusal::NoGrant => abi::NoGrant { authorizer, grantee }.into(),
        Refusal::GrantExpired => abi::GrantExpired { authorizer, grantee }.into(),
        Refusal::NotGranted(name) => abi::NotGranted { name: name.into() }.into(),
    }
}
