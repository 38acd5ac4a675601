//! The wait, as each act of authority meets it. In a host without delays, all of this compiles to nothing.

use alloy_primitives::{Address, B256};
use alloy_sol_types::abi::token::{PackedSeqToken, WordToken};
use stylus_auth_core::roles::{
    delays::{self as rules, Call},
    has_role, Refusal,
};

use super::{errors::error, Act, Delays};
use crate::{
    abi::codec::encode,
    host::{
        address,
        authority::caller,
        calls::flush,
        emit, now,
        sdk::vm::*,
        sender,
        this_call::{calldata, note, noted},
    },
    roles::{
        abi::IDelayedRoles, errors::role_error, mixin::Storage, Role, Roles, DEFAULT_ADMIN_ROLE,
    },
    Error,
};

pub(crate) const fn has_delays<T: Roles>() -> bool {
    matches!(T::DELAYS, Delays::Enforced)
}

/// Leave to act. It is spent only once the act has succeeded, so that a refusal which the host catches
/// uses nothing up.
#[must_use]
pub(in crate::roles) struct Pass(Option<rules::Pass>);

impl Pass {
    /// For an act that never waits.
    pub(in crate::roles) const FREE: Self = Self(None);

    /// Refuses unless `account` has waited for `act`. It does not stand in for the check of the role.
    #[inline(always)]
    pub(in crate::roles) fn of<T: Roles>(
        host: &T,
        account: Address,
        act: Act,
    ) -> Result<Self, Error> {
        if const { has_delays::<T>() } {
            return check(host, account, act).map(Self);
        }
        Ok(Self::FREE)
    }

    /// [`of`](Self::of) the sender.
    #[inline(always)]
    pub(in crate::roles) fn of_sender<T: Roles>(host: &T, act: Act) -> Result<Self, Error> {
        if const { has_delays::<T>() } {
            return Self::of(host, sender(host)?, act);
        }
        Ok(Self::FREE)
    }

    #[inline(always)]
    pub(in crate::roles) fn spend<T: Roles>(self, host: &T) {
        if const { has_delays::<T>() } {
            if let Some(pass) = self.0 {
                spend(host, pass);
            }
        }
    }
}

/// Makes a `change` for a default administrator who has waited for it.
pub(in crate::roles) fn administer<T: Roles>(
    host: &mut T,
    act: Act,
    change: impl FnOnce(&mut T) -> Result<(), Error>,
) -> Result<(), Error> {
    let account = sender(host)?;
    host.before_role_use(DEFAULT_ADMIN_ROLE, account, account)?;
    if !has_role(&Storage(host), &DEFAULT_ADMIN_ROLE.0, &account.0, now(host)) {
        return Err(role_error(Refusal::Lacks(DEFAULT_ADMIN_ROLE.into()), account));
    }
    let pass = Pass::of(host, account, act)?;
    change(host)?;
    pass.spend(host);
    Ok(())
}

/// Ends what `account` announced when it last held `role`, which it has just gained.
#[inline(always)]
pub(in crate::roles) fn begin_tenure<T: Roles>(host: &T, role: Role, account: Address) {
    if const { has_delays::<T>() } {
        rules::begin_tenure(&mut Storage(host), &role.0, &account.0, now(host));
    }
}

/// Whether the account that made this call is a guardian of the default administrator's role.
pub(in crate::roles) fn is_default_admins_guardian<T: Roles>(host: &T) -> bool {
    rules::is_guardian(&Storage(host), &DEFAULT_ADMIN_ROLE.0, &caller(host).0, now(host))
}

/// As AccessManager's `hashOperation`.
pub(super) fn hash(host: &impl HostAccess, caller: Address, target: Address, data: &[u8]) -> B256 {
    let [caller, target] = [caller, target].map(|account| WordToken(account.into_word()));
    host.vm().native_keccak256(&encode(&(caller, target, PackedSeqToken(data))))
}

#[inline(never)]
fn check<T: Roles>(host: &T, account: Address, act: Act) -> Result<Option<rules::Pass>, Error> {
    let mut id = B256::ZERO;
    let call = || {
        id = hash(host, account, address(host), &calldata(host));
        Call { id: id.0, receipt: noted(host, &id.0) }
    };
    let verdict = rules::check(&Storage(host), &account.0, &act.into_words(), now(host), call);
    verdict.map_err(|refusal| error(refusal, account, id))
}

#[inline(never)]
fn spend<T: Roles>(host: &T, pass: rules::Pass) {
    let rules::Used { nonce, receipt } = pass.spend(&mut Storage(host));
    // The SDK's raw calls do not flush, and a call that re-enters must find the announcement used.
    flush(host);
    note(host, pass.id, receipt);
    emit(host, IDelayedRoles::OperationExecuted { operationId: pass.id.into(), nonce });
}
