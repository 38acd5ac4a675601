//! The operations on roles, with their events and errors.

use alloy_primitives::Address;
use stylus_auth_core::roles::{
    self as rules, default_admin, Administered, Granted, Members, Terms,
};

use super::{
    abi::{self, IAccessControl, IRoleTerms},
    delays::guard::{self, Pass},
    errors::{default_admin_error, role_error},
    routes, Act, Delays, Role,
};
use crate::{
    abi::mixin::Mixin,
    host::{authority::caller, emit, now, sdk::vm::HostAccess, sender, storage::storage_of},
    Actor, Error, Paths,
};

storage_of!(Roles, settings: settings);

/// From 1 to 4, since 0 is in the words of format 2.
const fn settings<T: Roles>() -> u8 {
    1 + matches!(T::MEMBERS, Members::Listed) as u8
        + 2 * matches!(T::DEFAULT_ADMINS, DefaultAdmins::One) as u8
}

/// How many accounts can hold [`DEFAULT_ADMIN_ROLE`](super::DEFAULT_ADMIN_ROLE).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultAdmins {
    /// Any number. They grant and revoke it as they do any role.
    Many,
    /// One, who hands it over by [`DefaultAdminRules`](super::DefaultAdminRules).
    One,
}

/// The roles mixin.
///
/// A method checks the sender's authority unless its name ends in `_unchecked`. A refusal writes
/// nothing. Whatever spends the last use of a role logs [`IAccessControl::RoleRevoked`].
///
/// The methods do not go through each other as OpenZeppelin's do. To add a check, override
/// [`before_role_grant`](Self::before_role_grant) or [`before_role_use`](Self::before_role_use), which
/// every path calls.
pub trait Roles: HostAccess + Sized {
    /// Set to [`Members::Listed`] for [`RoleListing`](super::RoleListing). After an upgrade that
    /// changes it, no one holds a role.
    const MEMBERS: Members = Members::Unlisted;

    /// Set to [`DefaultAdmins::One`] for [`DefaultAdminRules`](super::DefaultAdminRules). After an
    /// upgrade that changes it, no one holds a role.
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::Many;

    /// Set to [`Delays::Enforced`] for [`DelayedRoles`](super::DelayedRoles). An upgrade may add it, and
    /// every role then stays as it was, with no delay.
    const DELAYS: Delays = Delays::Absent;

    /// Set to [`Paths::Sealed`] in a new contract, so that no map of its own can reach these words.
    /// An upgrade must keep it.
    const PATHS: Paths = Paths::Open;

    /// Runs before `to` gets a role, by any path, unchecked ones included. `from` is the sender, or
    /// the default administrator who hands over. An error refuses.
    fn before_role_grant(&self, _role: Role, _from: Address, _to: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Runs before `caller` uses a role of `holder`: in a guard, as an administrator, or in a lock
    /// expression, which needs [`Keys::ROLES`](crate::keys::Keys::ROLES). An error refuses. The two
    /// accounts differ where a call acts for another.
    fn before_role_use(
        &self,
        _role: Role,
        _holder: Address,
        _caller: Address,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Guards a function, for one use of the sender's role.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlUnauthorizedAccount`]. For a role with a [delay](super::DelayedRoles), also
    /// [`abi::AccessManagerNotScheduled`], [`abi::AccessManagerNotReady`] or
    /// [`abi::AccessManagerExpired`].
    fn require_role(&mut self, role: Role) -> Result<(), Error> {
        self.require_role_as(Actor::sender(self)?, role)
    }

    /// [`require_role`](Self::require_role) with the role of the account that a call acts for. It
    /// spends that account's use, and a grantee's own roles do not count.
    fn require_role_as(&mut self, actor: Actor, role: Role) -> Result<(), Error> {
        let account = actor.address();
        self.before_role_use(role, account, caller(self))?;
        let pass = Pass::of(self, account, Act::Use(role))?;
        let spent = Self::MEMBERS.spend(&mut Storage(self), &role.0, &account.0, now(self));
        if spent.map_err(|refusal| role_error(refusal, account))? {
            announce_end(self, role, account);
        }
        pass.spend(self);
        Ok(())
    }

    /// Whether `account` holds `role` now. Nothing is spent.
    #[must_use = "this only reports; `require_role` guards a function"]
    fn has_role(&self, role: Role, account: Address) -> bool {
        rules::has_role(&Storage(self), &role.0, &account.0, now(self))
    }

    /// The terms on which `account` has `role`, even if it has lapsed.
    #[must_use]
    fn role_terms(&self, role: Role, account: Address) -> Option<Terms> {
        rules::terms(&Storage(self), &role.0, &account.0)
    }

    /// The role whose holders grant and revoke `role`.
    #[must_use]
    fn get_role_admin(&self, role: Role) -> Role {
        Role(rules::admin_of(&Storage(self), &role.0).into())
    }

    /// [`grant_role_until`](Self::grant_role_until) with no limit.
    fn grant_role(&mut self, role: Role, account: Address) -> Result<(), Error> {
        self.grant_role_until(role, account, Terms::PERMANENT)
    }

    /// Gives `account` the role on these terms, in place of any that it has, for one use of the
    /// sender's administering role.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlUnauthorizedAccount`], [`abi::OutlastsAdminRole`],
    /// [`abi::RenewsAdminRole`], or those of [`grant_role_unchecked`](Self::grant_role_unchecked).
    ///
    /// # Events
    ///
    /// [`IAccessControl::RoleGranted`] unless the account held the role, then
    /// [`IRoleTerms::RoleTermsChanged`] if its limits changed.
    fn grant_role_until(
        &mut self,
        role: Role,
        account: Address,
        terms: Terms,
    ) -> Result<(), Error> {
        require_movable::<Self>(role)?;
        let sender = administrator(self, role)?;
        self.before_role_grant(role, sender, account)?;
        let pass = Pass::of(self, sender, Act::Grant(role, account))?;
        let Administered { outcome, ran_out } = Self::MEMBERS
            .grant_as(&mut Storage(self), &sender.0, &role.0, &account.0, terms, now(self))
            .map_err(|refusal| role_error(refusal, sender))?;
        pass.spend(self);
        announce_terms(self, role, account, terms, outcome);
        if let Some(admin) = ran_out {
            announce_end(self, Role(admin.into()), sender);
        }
        Ok(())
    }

    /// Deletes the role of `account`, lapsed or not, for one use of the sender's administering role.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlUnauthorizedAccount`] or [`abi::AccessControlEnforcedDefaultAdminRules`].
    ///
    /// # Events
    ///
    /// [`IAccessControl::RoleRevoked`], if there was one.
    fn revoke_role(&mut self, role: Role, account: Address) -> Result<(), Error> {
        require_movable::<Self>(role)?;
        let sender = administrator(self, role)?;
        let pass = Pass::of(self, sender, Act::Revoke(role))?;
        let Administered { outcome: was_stored, ran_out } = Self::MEMBERS
            .revoke_as(&mut Storage(self), &sender.0, &role.0, &account.0, now(self))
            .map_err(|refusal| role_error(refusal, sender))?;
        pass.spend(self);
        if was_stored {
            announce_revocation(self, role, account, sender);
        }
        if let Some(admin) = ran_out {
            announce_end(self, Role(admin.into()), sender);
        }
        Ok(())
    }

    /// Deletes the sender's own role. `confirmation` must be the sender.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlBadConfirmation`] or [`abi::AccessControlEnforcedDefaultAdminDelay`].
    ///
    /// # Events
    ///
    /// [`IAccessControl::RoleRevoked`], if there was one.
    fn renounce_role(&mut self, role: Role, confirmation: Address) -> Result<(), Error> {
        let (sender, store) = (sender(self)?, &mut Storage(self));
        // The delay is asked about first, as OpenZeppelin's callers expect.
        let renunciation = (Self::DEFAULT_ADMINS == DefaultAdmins::One)
            .then(|| default_admin::check_renunciation(store, &role.0, &confirmation.0, now(self)))
            .transpose()
            .map_err(|refusal| default_admin_error(refusal, sender))?;
        if confirmation != sender {
            return Err(abi::AccessControlBadConfirmation {}.into());
        }
        if let Some(renunciation) = renunciation {
            renunciation.complete(store);
        }
        revoke(self, role, sender);
        Ok(())
    }

    /// [`grant_role_until`](Self::grant_role_until) with no check of authority, as for a constructor.
    ///
    /// # Errors
    ///
    /// [`ExpiryPassed`](crate::abi::ExpiryPassed), [`TimeNotInSeconds`](crate::abi::TimeNotInSeconds),
    /// [`abi::InvalidRoleUses`], [`abi::LimitedDefaultAdminRole`] or
    /// [`abi::AccessControlEnforcedDefaultAdminRules`].
    fn grant_role_unchecked(
        &mut self,
        role: Role,
        account: Address,
        terms: Terms,
    ) -> Result<(), Error> {
        require_movable::<Self>(role)?;
        self.before_role_grant(role, caller(self), account)?;
        let granted = Self::MEMBERS
            .grant(&mut Storage(self), &role.0, &account.0, terms, now(self))
            .map_err(|refusal| role_error(refusal, account))?;
        announce_terms(self, role, account, terms, granted);
        Ok(())
    }

    /// [`revoke_role`](Self::revoke_role) with no check of authority.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlEnforcedDefaultAdminRules`].
    fn revoke_role_unchecked(&mut self, role: Role, account: Address) -> Result<(), Error> {
        require_movable::<Self>(role)?;
        revoke(self, role, account);
        Ok(())
    }

    /// Has the holders of `admin` grant and revoke `role`, with no check of authority.
    ///
    /// # Errors
    ///
    /// [`abi::AccessControlEnforcedDefaultAdminRules`].
    ///
    /// # Events
    ///
    /// [`IAccessControl::RoleAdminChanged`].
    fn set_role_admin_unchecked(&mut self, role: Role, admin: Role) -> Result<(), Error> {
        require_movable::<Self>(role)?;
        let previous = rules::set_admin(&mut Storage(self), &role.0, &admin.0);
        emit(
            self,
            IAccessControl::RoleAdminChanged {
                role: role.0,
                previousAdminRole: previous.into(),
                newAdminRole: admin.0,
            },
        );
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

/// The sender, if the host lets it use the role that administers `role`.
fn administrator(host: &impl Roles, role: Role) -> Result<Address, Error> {
    let (sender, admin) = (sender(host)?, rules::admin_of(&Storage(host), &role.0));
    host.before_role_use(Role(admin.into()), sender, sender)?;
    Ok(sender)
}

fn require_movable<T: Roles>(role: Role) -> Result<(), Error> {
    match T::DEFAULT_ADMINS {
        DefaultAdmins::Many => Ok(()),
        DefaultAdmins::One => default_admin::require_other_role(&role.0)
            .map_err(|refusal| default_admin_error(refusal, Address::ZERO)),
    }
}

fn revoke<T: Roles>(host: &T, role: Role, account: Address) {
    if T::MEMBERS.revoke(&mut Storage(host), &role.0, &account.0) {
        announce_revocation(host, role, account, caller(host));
    }
}

fn announce_terms(host: &impl Roles, role: Role, account: Address, terms: Terms, granted: Granted) {
    if granted.is_new {
        begin_holding(host, role, account);
    }
    if granted.has_new_limits {
        let (expiration, uses) = routes::numbers(terms);
        emit(host, IRoleTerms::RoleTermsChanged { role: role.0, account, expiration, uses });
    }
}

/// For an account that did not hold the role until now, by whichever path it came.
pub(super) fn begin_holding(host: &impl Roles, role: Role, account: Address) {
    guard::begin_tenure(host, role, account);
    emit(host, IAccessControl::RoleGranted { role: role.0, account, sender: caller(host) });
}

pub(super) fn announce_revocation(
    host: &impl HostAccess,
    Role(role): Role,
    account: Address,
    sender: Address,
) {
    emit(host, IAccessControl::RoleRevoked { role, account, sender });
}

/// For a role that its own limits have ended. No one revoked it, so it is logged as if renounced.
pub(super) fn announce_end(host: &impl HostAccess, role: Role, account: Address) {
    announce_revocation(host, role, account, account);
}
