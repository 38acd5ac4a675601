//! One default administrator, who hands over in two steps and after a delay.

use alloy_primitives::{aliases::U48, Address};
use stylus_auth_core::roles::default_admin::{self as rules, Refusal};

use super::{
    abi::{IAccessControlDefaultAdminRules as Abi, IERC5313},
    delays::guard::{has_delays, is_default_admins_guardian, Pass},
    errors::default_admin_error,
    mixin::{announce_revocation, begin_holding, Storage},
    Act, DefaultAdmins, Roles, DEFAULT_ADMIN_ROLE,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::{authority::caller, emit, now, sender},
    Error,
};

const STANDARD: &[Selector] = Abi::IAccessControlDefaultAdminRulesCalls::SELECTORS;

/// The mixin of the default administrator's rules. List it in [`inherit!`](crate::inherit) beside
/// [`Roles`], and call [`init_default_admin`](Self::init_default_admin) in the constructor.
///
/// It builds only where [`Roles::DEFAULT_ADMINS`] is [`DefaultAdmins::One`], or `grantRole` would
/// pass the delay by. A *schedule* is the last second of a wait.
///
/// A step that is the default administrator's refuses anyone else with
/// [`AccessControlUnauthorizedAccount`](super::abi::AccessControlUnauthorizedAccount).
pub trait DefaultAdminRules: Roles {
    /// Names the first default administrator. It checks no authority, so call it only in the
    /// constructor.
    ///
    /// # Errors
    ///
    /// [`AccessControlInvalidDefaultAdmin`](super::abi::AccessControlInvalidDefaultAdmin) for zero, or
    /// [`AccessControlEnforcedDefaultAdminRules`](super::abi::AccessControlEnforcedDefaultAdminRules)
    /// if there is one already.
    ///
    /// # Events
    ///
    /// [`RoleGranted`](super::abi::IAccessControl::RoleGranted).
    fn init_default_admin(&mut self, admin: Address, delay: U48) -> Result<(), Error> {
        self.before_role_grant(DEFAULT_ADMIN_ROLE, caller(self), admin)?;
        rules::init(&mut state(self), Self::MEMBERS, admin.into(), delay.saturating_to())
            .map_err(|refusal| default_admin_error(refusal, admin))?;
        begin_holding(self, DEFAULT_ADMIN_ROLE, admin);
        Ok(())
    }

    /// The default administrator, or zero once it has renounced.
    #[must_use]
    fn default_admin(&self) -> Address {
        rules::holder(&state(self)).into()
    }

    /// The successor and the schedule of the pending hand-over, or zeros.
    #[must_use]
    fn pending_default_admin(&self) -> (Address, U48) {
        let (successor, schedule) = rules::pending_transfer(&state(self));
        (successor.into(), seconds(schedule))
    }

    /// How long a hand-over that begins now waits.
    #[must_use]
    fn default_admin_delay(&self) -> U48 {
        seconds(rules::delay(&state(self), now(self)))
    }

    /// The next delay and its schedule, or zeros if no change is still waiting.
    #[must_use]
    fn pending_default_admin_delay(&self) -> (U48, U48) {
        let (delay, schedule) = rules::pending_delay(&state(self), now(self));
        (seconds(delay), seconds(schedule))
    }

    /// Lets `successor` accept once the delay has passed, in place of any earlier one. With zero, it
    /// lets the default administrator renounce then.
    ///
    /// # Events
    ///
    /// [`Abi::DefaultAdminTransferCanceled`] for an earlier one, then
    /// [`Abi::DefaultAdminTransferScheduled`].
    fn begin_default_admin_transfer(&mut self, successor: Address) -> Result<(), Error> {
        if !successor.is_zero() {
            before_use(self)?;
        }
        let waits = const { has_delays::<Self>() } && !successor.is_zero();
        let pass =
            if waits { Pass::of_sender(self, Act::Use(DEFAULT_ADMIN_ROLE))? } else { Pass::FREE };
        let begun = step(self, |store, sender, now| {
            rules::begin_transfer(store, sender, successor.into(), now)
        })?;
        pass.spend(self);
        if begun.has_cancelled {
            emit(self, Abi::DefaultAdminTransferCanceled {});
        }
        let schedule = seconds(begun.schedule);
        emit(
            self,
            Abi::DefaultAdminTransferScheduled { newAdmin: successor, acceptSchedule: schedule },
        );
        Ok(())
    }

    /// Withdraws the pending hand-over. With [`DelayedRoles`](super::DelayedRoles), the default
    /// administrator's guardian can too.
    ///
    /// # Events
    ///
    /// [`Abi::DefaultAdminTransferCanceled`], if there was one.
    fn cancel_default_admin_transfer(&mut self) -> Result<(), Error> {
        if withdrawal(self, |store, sender, _| rules::cancel_transfer(store, sender))? {
            emit(self, Abi::DefaultAdminTransferCanceled {});
        }
        Ok(())
    }

    /// Makes the sender the default administrator.
    ///
    /// # Errors
    ///
    /// [`AccessControlInvalidDefaultAdmin`](super::abi::AccessControlInvalidDefaultAdmin) unless it is
    /// the successor, or
    /// [`AccessControlEnforcedDefaultAdminDelay`](super::abi::AccessControlEnforcedDefaultAdminDelay).
    ///
    /// # Events
    ///
    /// [`RoleRevoked`](super::abi::IAccessControl::RoleRevoked), then
    /// [`RoleGranted`](super::abi::IAccessControl::RoleGranted).
    fn accept_default_admin_transfer(&mut self) -> Result<(), Error> {
        let successor = sender(self)?;
        self.before_role_grant(DEFAULT_ADMIN_ROLE, self.default_admin(), successor)?;
        let previous =
            rules::accept_transfer(&mut state(self), Self::MEMBERS, &successor.0, now(self))
                .map_err(|refusal| default_admin_error(refusal, successor))?;
        announce_revocation(self, DEFAULT_ADMIN_ROLE, previous.into(), successor);
        begin_holding(self, DEFAULT_ADMIN_ROLE, successor);
        Ok(())
    }

    /// Schedules a new delay. A shorter one waits for the difference, and a longer one for itself, up
    /// to five days.
    ///
    /// # Events
    ///
    /// [`Abi::DefaultAdminDelayChangeCanceled`] for a change that was still waiting, then
    /// [`Abi::DefaultAdminDelayChangeScheduled`].
    fn change_default_admin_delay(&mut self, delay: U48) -> Result<(), Error> {
        before_use(self)?;
        let pass = Pass::of_sender(self, Act::SetHandOverDelay)?;
        let change = step(self, |store, sender, now| {
            rules::change_delay(store, sender, delay.saturating_to(), now)
        })?;
        pass.spend(self);
        if change.has_cancelled {
            emit(self, Abi::DefaultAdminDelayChangeCanceled {});
        }
        let schedule = seconds(change.schedule);
        emit(
            self,
            Abi::DefaultAdminDelayChangeScheduled { newDelay: delay, effectSchedule: schedule },
        );
        Ok(())
    }

    /// Withdraws a change of the delay that is still waiting. A guardian can, as it can a hand-over.
    ///
    /// # Events
    ///
    /// [`Abi::DefaultAdminDelayChangeCanceled`], if there was one.
    fn rollback_default_admin_delay(&mut self) -> Result<(), Error> {
        if withdrawal(self, |store, sender, now| rules::roll_back_delay(store, sender, now))? {
            emit(self, Abi::DefaultAdminDelayChangeCanceled {});
        }
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = {
        require_one::<Self>();
        Mixin {
            selectors: &[STANDARD, IERC5313::IERC5313Calls::SELECTORS],
            interfaces: const { &[interface_id(STANDARD)] },
            route,
            solidity: Solidity::new(&[include_str!("default_admin.sol")], &[]),
        }
    };
}

fn route(host: &mut impl DefaultAdminRules, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC5313::ownerCall() => (host.default_admin(),),
        Abi::defaultAdminCall() => (host.default_admin(),),
        Abi::pendingDefaultAdminCall() => host.pending_default_admin(),
        Abi::defaultAdminDelayCall() => (host.default_admin_delay(),),
        Abi::pendingDefaultAdminDelayCall() => host.pending_default_admin_delay(),
        Abi::defaultAdminDelayIncreaseWaitCall() => (seconds(rules::DELAY_INCREASE_WAIT),),
        Abi::beginDefaultAdminTransferCall(successor) =>
            host.begin_default_admin_transfer(successor)?,
        Abi::cancelDefaultAdminTransferCall() => host.cancel_default_admin_transfer()?,
        Abi::acceptDefaultAdminTransferCall() => host.accept_default_admin_transfer()?,
        Abi::changeDefaultAdminDelayCall(delay) => host.change_default_admin_delay(delay)?,
        Abi::rollbackDefaultAdminDelayCall() => host.rollback_default_admin_delay()?,
    }
}

/// Not for a step that withdraws or renounces, which no hook may prevent.
fn before_use(host: &impl Roles) -> Result<(), Error> {
    let sender = sender(host)?;
    host.before_role_use(DEFAULT_ADMIN_ROLE, sender, sender)
}

/// Applies one of the default administrator's rules for the sender, now.
fn step<T: Roles, R>(
    host: &T,
    rule: impl FnOnce(&mut Storage<T>, &stylus_auth_core::Address, u64) -> Result<R, Refusal>,
) -> Result<R, Error> {
    let sender = sender(host)?;
    rule(&mut state(host), &sender.0, now(host))
        .map_err(|refusal| default_admin_error(refusal, sender))
}

/// A [`step`] that the default administrator's guardian can take in its name.
#[inline(always)]
fn withdrawal<T: Roles>(
    host: &T,
    rule: impl FnOnce(&mut Storage<T>, &stylus_auth_core::Address, u64) -> Result<bool, Refusal>,
) -> Result<bool, Error> {
    if const { has_delays::<T>() } && is_default_admins_guardian(host) {
        return step(host, |store, _, now| rule(store, &rules::holder(store), now));
    }
    step(host, rule)
}

/// The storage of a host that keeps to these rules.
fn state<T: Roles>(host: &T) -> Storage<'_, T> {
    const { require_one::<T>() };
    Storage(host)
}

const fn require_one<T: Roles>() {
    assert!(
        matches!(T::DEFAULT_ADMINS, DefaultAdmins::One),
        "`DefaultAdminRules` needs `const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One` in `impl Roles`"
    );
}

fn seconds(seconds: u64) -> U48 {
    U48::saturating_from(seconds)
}
