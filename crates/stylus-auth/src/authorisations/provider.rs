//! A provider of ERC-927 authorisations, for any number of owners.

use alloy_primitives::{aliases::B32, Address};
use alloy_sol_types::SolCall;
use stylus_auth_core::authorisations::{self as rules, Authorisation, ManagerRefusal, Refusal};

use super::{
    abi::{
        AppointmentTooDeep, IAuthorisationExtensions as Extensions,
        IERC927Management as Management, IManagerRevocation as Revocation,
        IManagerRevocationCount as Count, IRevocationCount, OutlastsManager, IERC927,
    },
    managers::{manager_of, require_manager, require_warrant, OwnRecords, GRANTING, MANAGING},
    mixin::Guard,
    peers::{OtherProviders, COUNT, COUNT_ID, EXTENSIONS, EXTENSIONS_ID, WHOLE_COUNT},
};
use crate::{
    abi::{
        mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
        CounterExhausted, ExpiryPassed,
    },
    host::{address, emit, now, storage::Storage},
    Error, Expiry,
};

const STANDARD: &[Selector] = IERC927::IERC927Calls::SELECTORS;
const MANAGEMENT: &[Selector] = Management::IERC927ManagementCalls::SELECTORS;
const REVOCATION: &[Selector] = Revocation::IManagerRevocationCalls::SELECTORS;

/// What the owner's `revokeCaller` does when it ends a manager's last right to grant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LastRight {
    /// Nothing more, so all that the manager gave stays.
    LeavesGrants,
    /// It goes on to [`Provider::revoke_manager`]. Only a right to grant that the owner itself gave,
    /// and that lasts as long, counts as another.
    EndsGrants,
}

/// The provider mixin.
///
/// Each writing function is for the owner, or for a manager: a caller whom the owner's current
/// provider lets call that function of this contract. Anyone else gets the errors of
/// [`Guard::require_authorised`].
///
/// A manager who may grant can give itself every other right, on every callee. No grant of its
/// outlasts its own right, if that is held here or in another provider with these extensions,
/// and [`revoke_manager`](Self::revoke_manager) ends them all.
///
/// Do not list `Guard` in [`inherit!`](crate::inherit): ERC-926 wants every function of a provider
/// to take an account first.
pub trait Provider: Guard {
    /// Set to [`LastRight::EndsGrants`], for owners who know only ERC-927's own functions.
    const LAST_RIGHT: LastRight = LastRight::LeavesGrants;

    /// Set this for [`AuthorisationListing`](super::AuthorisationListing). The lists lack what was
    /// given while it was not set.
    const LISTS_AUTHORISATIONS: bool = false;

    /// Runs before `caller` is authorised for `owner`, by either function. An error refuses. The
    /// sender is the owner or a manager. [`Guard::before_authorised_call`] sees each use.
    fn before_authorise(
        &self,
        _owner: Address,
        _caller: Address,
        _callee: Address,
        _func: B32,
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Whether `caller` may call `func` of `callee` for `owner`, by name or by `func` 0.
    #[must_use]
    fn can_call(&self, owner: Address, caller: Address, callee: Address, func: B32) -> bool {
        let right = stored(owner, caller, callee, func);
        self.before_authorised_call(owner, caller, func.0).is_ok()
            && right.holds_among(&Storage(self), &OtherProviders(self), now(self))
    }

    /// The expiry for exactly this `func`, passed or not. A revoked authorisation has none.
    #[must_use]
    fn authorisation_expiry(
        &self,
        owner: Address,
        caller: Address,
        callee: Address,
        func: B32,
    ) -> Expiry {
        stored(owner, caller, callee, func).expiry_among(&Storage(self), &OtherProviders(self))
    }

    /// Authorises the call for good.
    ///
    /// # Errors
    ///
    /// [`OutlastsManager`] for a manager whose own right expires, [`AppointmentTooDeep`] or
    /// [`CounterExhausted`].
    ///
    /// # Events
    ///
    /// [`Management::AuthoriseCaller`].
    fn authorise_caller(
        &mut self,
        owner: Address,
        caller: Address,
        callee: Address,
        func: B32,
    ) -> Result<(), Error> {
        let grant = Management::AuthoriseCaller { owner, caller, callee, func, expiry: u64::MAX };
        give(self, Management::authoriseCallerCall::SELECTOR, grant)
    }

    /// Authorises the call while `now < expiry`, in place of any authorisation for this `func`.
    ///
    /// `expiry` is in Unix seconds. One in milliseconds is accepted, and lasts for ever.
    ///
    /// # Errors
    ///
    /// [`ExpiryPassed`], [`OutlastsManager`], [`AppointmentTooDeep`] or [`CounterExhausted`].
    ///
    /// # Events
    ///
    /// [`Management::AuthoriseCaller`].
    fn authorise_caller_until(
        &mut self,
        owner: Address,
        caller: Address,
        callee: Address,
        func: B32,
        expiry: Expiry,
    ) -> Result<(), Error> {
        let grant = Management::AuthoriseCaller { owner, caller, callee, func, expiry: expiry.0 };
        give(self, Extensions::authoriseCallerUntilCall::SELECTOR, grant)
    }

    /// Ends the authorisation for exactly this `func`. Revoking `func` 0 clears the blanket alone.
    ///
    /// What a manager has granted stays, unless [`LAST_RIGHT`](Self::LAST_RIGHT) says otherwise.
    ///
    /// # Events
    ///
    /// [`Management::RevokeCaller`], and then any of `revoke_manager`.
    fn revoke_caller(
        &mut self,
        owner: Address,
        caller: Address,
        callee: Address,
        func: B32,
    ) -> Result<(), Error> {
        let is_owner =
            require_manager(self, owner, Management::revokeCallerCall::SELECTOR)?.is_none();
        let store = &mut Storage(self);
        let is_dismissed = Self::LAST_RIGHT == LastRight::EndsGrants
            && is_owner
            && callee == address(self)
            && manager_of(self, owner, caller).lose(store, func.0, GRANTING);
        stored(owner, caller, callee, func).revoke(store);
        emit(self, Management::RevokeCaller { owner, caller, callee, func });
        if is_dismissed {
            self.revoke_manager(owner, caller)?;
        }
        Ok(())
    }

    /// Ends every authorisation of `owner`, its managers' too, and what they gave in another
    /// provider on this one's word.
    ///
    /// # Events
    ///
    /// [`Extensions::RevokeAllCallers`].
    fn revoke_all_callers(&mut self, owner: Address) -> Result<(), Error> {
        require_manager(self, owner, Extensions::revokeAllCallersCall::SELECTOR)?;
        rules::revoke_all(&mut Storage(self), &owner.0);
        emit(self, Extensions::RevokeAllCallers { owner });
        Ok(())
    }

    /// Ends the rights of `manager` to manage here, and every authorisation that it, or anyone it
    /// appointed at any depth, has given. Appointing it again revives none of them.
    ///
    /// Rights on other callees that it got from the owner or from other managers stay.
    ///
    /// # Events
    ///
    /// [`Revocation::RevokeManager`].
    fn revoke_manager(&mut self, owner: Address, manager: Address) -> Result<(), Error> {
        require_manager(self, owner, Revocation::revokeManagerCall::SELECTOR)?;
        manager_of(self, owner, manager).revoke(&mut Storage(self), MANAGING);
        emit(self, Revocation::RevokeManager { owner, manager });
        Ok(())
    }

    /// How often a manager of `owner` has been revoked here.
    #[must_use]
    fn manager_revocations(&self, owner: Address) -> u64 {
        rules::revocations(&Storage(self), &owner.0)
    }

    /// How often a manager of `owner`, or all its callers, have been revoked here.
    #[must_use]
    fn revocation_count(&self, owner: Address) -> u64 {
        rules::revocation_count(&Storage(self), &owner.0)
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[STANDARD, MANAGEMENT, EXTENSIONS, REVOCATION, COUNT, &[WHOLE_COUNT]],
        interfaces: &[
            interface_id(STANDARD),
            interface_id(MANAGEMENT),
            EXTENSIONS_ID,
            interface_id(REVOCATION),
            COUNT_ID,
            WHOLE_COUNT,
        ],
        route,
        solidity: Solidity::new(
            &[include_str!("provider.sol"), include_str!("abi.sol")],
            &["ExpiryPassed", "CounterExhausted"],
        ),
    };
}

impl<T: Provider> OwnRecords for T {
    fn admits(&self, owner: Address, caller: Address, callee: Address, func: Selector) -> bool {
        self.can_call(owner, caller, callee, func.into())
    }
}

fn route(host: &mut impl Provider, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC927::canCallCall(owner, caller, callee, func) =>
            (host.can_call(owner, caller, callee, func),),
        Management::authoriseCallerCall(owner, caller, callee, func) =>
            host.authorise_caller(owner, caller, callee, func)?,
        Management::revokeCallerCall(owner, caller, callee, func) =>
            host.revoke_caller(owner, caller, callee, func)?,
        Extensions::authoriseCallerUntilCall(owner, caller, callee, func, expiry) =>
            host.authorise_caller_until(owner, caller, callee, func, Expiry(expiry))?,
        Extensions::revokeAllCallersCall(owner) => host.revoke_all_callers(owner)?,
        Extensions::authorisationExpiryCall(owner, caller, callee, func) =>
            (host.authorisation_expiry(owner, caller, callee, func).0,),
        Revocation::revokeManagerCall(owner, manager) => host.revoke_manager(owner, manager)?,
        Count::managerRevocationsCall(owner) => (host.manager_revocations(owner),),
        IRevocationCount::revocationCountCall(owner) => (host.revocation_count(owner),),
    }
}

/// Gives `grant` for the sender, who has called `func`.
fn give(
    host: &impl Provider,
    func: Selector,
    grant: Management::AuthoriseCaller,
) -> Result<(), Error> {
    let right = stored(grant.owner, grant.caller, grant.callee, grant.func);
    let (store, expiry, now) = (&mut Storage(host), Expiry(grant.expiry), now(host));
    let warrant = require_warrant(host, grant.owner, func)?;
    host.before_authorise(grant.owner, grant.caller, grant.callee, grant.func)?;
    match warrant {
        None => right
            .give(store, expiry, Expiry::NEVER, now)
            .map_err(|refusal| error(ManagerRefusal::Grant(refusal), Expiry::NEVER))?,
        Some(warrant) => right
            .give_under(store, expiry, &warrant, now)
            .map_err(|refusal| error(refusal, warrant.expiry()))?,
    }
    super::listing::record(host, &right);
    emit(host, grant);
    Ok(())
}

fn error(refusal: ManagerRefusal, limit: Expiry) -> Error {
    match refusal {
        ManagerRefusal::Grant(Refusal::ExpiryPassed) => ExpiryPassed {}.into(),
        ManagerRefusal::Grant(Refusal::OutlastsManager) => {
            OutlastsManager { managerExpiry: limit.0 }.into()
        }
        ManagerRefusal::Grant(Refusal::EpochsExhausted) => CounterExhausted {}.into(),
        ManagerRefusal::TooDeep => AppointmentTooDeep {}.into(),
    }
}

fn stored(owner: Address, caller: Address, callee: Address, func: B32) -> Authorisation {
    Authorisation {
        owner: owner.into(),
        caller: caller.into(),
        callee: callee.into(),
        func: func.0,
    }
}
