//! Announcing and cancelling, and each role's delay and guardian.

use alloc::{vec, vec::Vec};

use alloy_primitives::{aliases::U48, Address, B256};
use alloy_sol_types::{
    abi::token::{PackedSeqToken, WordToken},
    SolEvent,
};
use stylus_auth_core::{
    roles::delays::{self as rules, Refusal, Scheduled, Undone},
    Constant,
};

use super::{
    calls::own_act,
    errors::{error, Operation},
    guard::{administer, has_delays, hash},
    routes, Act, Guarded,
};
use crate::{
    abi::{codec::encode, mixin::Mixin},
    host::{address, emit, now, sdk::vm::*, sender, this_call::KnowsCalldata},
    roles::{
        abi::{IDelayedRoles as Abi, NoRolesNamed, NotAGuardianRole},
        mixin::Storage,
        Role, Roles, DEFAULT_ADMIN_ROLE,
    },
    Actor, Error,
};

/// The mixin of delays and guardians. List it in [`inherit!`](crate::inherit) beside [`Roles`].
///
/// The holder of a role with a delay announces a call, waits, and then makes that very call.
/// [`Roles::require_role`] refuses any other. It builds only where [`Roles::DELAYS`] is
/// [`Delays::Enforced`](super::Delays::Enforced), and where `#[entrypoint]` is
/// [ours](crate::calldata::entrypoint).
///
/// The methods of `Roles` that end in `_unchecked` do not wait.
pub trait DelayedRoles: Roles + KnowsCalldata {
    /// Each of the host's functions that asks for a role, as in `MINTER_ROLE.guards("mint(address,uint256)")`.
    ///
    /// List a function once for each role that it names, and a grantee's overload beside it. A call
    /// that is left out cannot be announced, so it is refused while its role has a delay.
    const CALLS: &'static [Guarded];

    /// What a call of one of the host's functions will do with the roles of `account`. By default it
    /// reads [`CALLS`](Self::CALLS).
    ///
    /// Override it where the role depends on the arguments, or where a function calls such a method as
    /// [`Roles::grant_role`]. List every act, since the announcement waits only for those that are listed.
    /// Each guard still refuses one that was not made under its own role.
    fn acts_of(&self, _account: Address, data: &[u8]) -> Vec<Act> {
        let listed = Self::CALLS.iter().filter(|call| data.first_chunk() == Some(&call.selector));
        listed.map(|call| Act::Use(call.role)).collect()
    }

    /// Whether [`set_role_guardian`](Self::set_role_guardian) may make a guardian of a role that is none
    /// yet. By default only `GUARDIAN_ROLE` may become one.
    ///
    /// Never allow a role that mints or pauses. Revoking a guardian waits, so a stolen administrator's
    /// key could keep that role for 30 days by making it the guardian of a slow one.
    fn may_become_guardian(&self, role: Role) -> bool {
        role == const { Role::named("GUARDIAN_ROLE") }
    }

    /// [`schedule_as`](Self::schedule_as) the sender.
    fn schedule(&mut self, target: Address, data: &[u8], when: u64) -> Result<(B256, u32), Error> {
        self.schedule_as(Actor::sender(self)?, target, data, when)
    }

    /// Announces a call of `data` with the roles of `actor`, for the second `when`, or with 0 for the
    /// earliest. It returns the announcement's id and nonce.
    ///
    /// # Errors
    ///
    /// [`AccessManagerUnauthorizedCall`](crate::roles::abi::AccessManagerUnauthorizedCall),
    /// [`AccessManagerAlreadyScheduled`](crate::roles::abi::AccessManagerAlreadyScheduled),
    /// [`TooManyRoles`](crate::roles::abi::TooManyRoles) or
    /// [`TimeNotInSeconds`](crate::abi::TimeNotInSeconds).
    ///
    /// # Events
    ///
    /// [`Abi::OperationScheduled`].
    fn schedule_as(
        &mut self,
        actor: Actor,
        target: Address,
        data: &[u8],
        when: u64,
    ) -> Result<(B256, u32), Error> {
        let caller = actor.address();
        let operation = operation(self, caller, target, data);
        let id = operation.id;
        if target != address(self) || data.len() < operation.selector.len() {
            return Err(operation.error(Refusal::CannotSchedule, caller));
        }
        let acts = own_act(data).map_or_else(|| self.acts_of(caller, data), |act| vec![act]);
        let acts = acts.into_iter().map(Act::into_words);
        let scheduled = rules::schedule(&mut state(self), &caller.0, &id, acts, when, now(self))
            .map_err(|refusal| operation.error(refusal, caller))?;
        log_scheduled(self, id, scheduled, caller, data);
        Ok((id, scheduled.nonce))
    }

    /// Cancels an announcement of `caller`, and returns its nonce. No hook can prevent it, and it takes
    /// no use of a role.
    ///
    /// # Errors
    ///
    /// [`AccessManagerNotScheduled`](crate::roles::abi::AccessManagerNotScheduled) or
    /// [`AccessManagerUnauthorizedCancel`](crate::roles::abi::AccessManagerUnauthorizedCancel).
    ///
    /// # Events
    ///
    /// [`Abi::OperationCanceled`].
    fn cancel(&mut self, caller: Address, target: Address, data: &[u8]) -> Result<u32, Error> {
        let (sender, operation) = (sender(self)?, operation(self, caller, target, data));
        let id = operation.id;
        let nonce = rules::cancel(&mut state(self), &sender.0, &caller.0, &id, now(self))
            .map_err(|refusal| operation.error(refusal, sender))?;
        emit(self, Abi::OperationCanceled { operationId: id, nonce });
        Ok(nonce)
    }

    /// Cancels each announcement of `caller` that uses, grants or changes one of `roles`. A guardian's
    /// call leaves those that remove a guardian.
    ///
    /// # Errors
    ///
    /// [`NoRolesNamed`], or
    /// [`AccessControlUnauthorizedAccount`](crate::roles::abi::AccessControlUnauthorizedAccount) unless
    /// the sender is `caller`, a default administrator, or a guardian of each role.
    ///
    /// # Events
    ///
    /// [`Abi::OperationsCanceled`] for each role under which there may have been any.
    fn cancel_all(&mut self, caller: Address, roles: &[Role]) -> Result<(), Error> {
        let sender = sender(self)?;
        if roles.is_empty() {
            return Err(NoRolesNamed {}.into());
        }
        let roles = roles.iter().map(|role| role.0 .0);
        let ended = rules::cancel_all(&mut state(self), &sender.0, &caller.0, roles, now(self))
            .map_err(|refusal| error(refusal, sender, B256::ZERO))?;
        for role in ended {
            emit(self, Abi::OperationsCanceled { caller, role: role.into(), sender });
        }
        Ok(())
    }

    /// The id of an announcement.
    #[must_use]
    fn hash_operation(&self, caller: Address, target: Address, data: &[u8]) -> B256 {
        hash(self, caller, target, data)
    }

    /// The first second at which an announcement works. It is 0 once that is used, cancelled or lapsed,
    /// or its role has ended.
    #[must_use]
    fn get_schedule(&self, id: B256) -> u64 {
        rules::due(&state(self), &id, now(self))
    }

    /// How often the call with this id has been announced.
    #[must_use]
    fn get_nonce(&self, id: B256) -> u32 {
        rules::nonce(&state(self), &id)
    }

    /// The roles whose guardians can cancel a pending announcement.
    #[must_use]
    fn get_operation_roles(&self, id: B256) -> Vec<Role> {
        rules::roles(&state(self), &id, now(self)).into_iter().map(|id| Role(id.into())).collect()
    }

    /// How long a call that is announced now under `role` waits.
    #[must_use]
    fn get_role_delay(&self, role: Role) -> u32 {
        rules::delay(&state(self), &role.0, now(self))
    }

    /// A shorter delay and the first second at which it holds, or zeros if none is waiting.
    #[must_use]
    fn pending_role_delay(&self, role: Role) -> (u32, u64) {
        rules::pending_delay(&state(self), &role.0, now(self))
    }

    /// The delay from before the recent cuts, and the first second at which they can no longer be undone,
    /// or zeros.
    #[must_use]
    fn get_role_delay_cut(&self, role: Role) -> (u32, u64) {
        rules::recent_cut(&state(self), &role.0, now(self))
    }

    /// The role whose holders can cancel the announcements of `role`. The default administrator's
    /// stands for none.
    #[must_use]
    fn get_role_guardian(&self, role: Role) -> Role {
        Role(rules::guardian(&state(self), &role.0).into())
    }

    /// Whether `account` holds `role`, and the role has no delay.
    #[must_use = "this only reports; `require_role` guards a function"]
    fn can_act_at_once(&self, role: Role, account: Address) -> bool {
        self.has_role(role, account) && self.get_role_delay(role) == 0
    }

    /// [`set_role_delay_unchecked`](Self::set_role_delay_unchecked), for a default administrator.
    fn set_role_delay(&mut self, role: Role, delay: u32) -> Result<(), Error> {
        administer(self, Act::SetDelay(role), |host| host.set_role_delay_unchecked(role, delay))
    }

    /// Changes a role's delay with no check of authority, as for a constructor. A longer one holds at
    /// once, and a shorter one after the difference.
    ///
    /// # Errors
    ///
    /// [`RoleDelayTooLong`](crate::roles::abi::RoleDelayTooLong).
    ///
    /// # Events
    ///
    /// [`Abi::RoleDelayChanged`].
    fn set_role_delay_unchecked(&mut self, role: Role, delay: u32) -> Result<(), Error> {
        let effect = rules::set_delay(&mut state(self), &role.0, delay, now(self))
            .map_err(|refusal| error(refusal, Address::ZERO, B256::ZERO))?;
        emit(self, Abi::RoleDelayChanged { role: role.0, delay, effect: seconds(effect) });
        Ok(())
    }

    /// Undoes the recent cuts of a role's delay, for a default administrator or the role's guardian. A
    /// cut can be undone for as long as the delay that it cut.
    ///
    /// # Events
    ///
    /// [`Abi::RoleDelayChangeCanceled`] for one that was still waiting, then
    /// [`Abi::RoleDelayChanged`] if a longer delay is back.
    fn cancel_role_delay_change(&mut self, role: Role) -> Result<(), Error> {
        let sender = sender(self)?;
        let Undone { was_waiting, restored } =
            rules::cancel_delay_change(&mut state(self), &sender.0, &role.0, now(self))
                .map_err(|refusal| error(refusal, sender, B256::ZERO))?;
        if was_waiting {
            emit(self, Abi::RoleDelayChangeCanceled { role: role.0 });
        }
        if let Some(delay) = restored {
            emit(self, Abi::RoleDelayChanged { role: role.0, delay, effect: seconds(now(self)) });
        }
        Ok(())
    }

    /// [`set_role_guardian_unchecked`](Self::set_role_guardian_unchecked), for a default administrator.
    /// Replacing a guardian waits for the role's delay, and no guardian can cancel it.
    ///
    /// # Errors
    ///
    /// Also [`NotAGuardianRole`], unless `guardian` is none, guards a role already, or
    /// [may become one](Self::may_become_guardian).
    fn set_role_guardian(&mut self, role: Role, guardian: Role) -> Result<(), Error> {
        administer(self, Act::SetGuardian(role), |host| {
            let is_fit = host.may_become_guardian(guardian)
                || guardian == DEFAULT_ADMIN_ROLE
                || rules::has_wards(&state(host), &guardian.0);
            if !is_fit {
                return Err(NotAGuardianRole { role: guardian.0 }.into());
            }
            host.set_role_guardian_unchecked(role, guardian)
        })
    }

    /// Lets the holders of `guardian` cancel the announcements of `role`, with no check of authority.
    ///
    /// # Errors
    ///
    /// [`TooManyRoles`](crate::roles::abi::TooManyRoles).
    ///
    /// # Events
    ///
    /// [`Abi::RoleGuardianChanged`].
    fn set_role_guardian_unchecked(&mut self, role: Role, guardian: Role) -> Result<(), Error> {
        rules::set_guardian(&mut state(self), &role.0, &guardian.0)
            .map_err(|refusal| error(refusal, Address::ZERO, B256::ZERO))?;
        emit(self, Abi::RoleGuardianChanged { role: role.0, guardian: guardian.0 });
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = {
        require_enforced::<Self>();
        routes::mixin()
    };
}

fn operation(host: &impl Roles, caller: Address, target: Address, data: &[u8]) -> Operation {
    let selector = data.first_chunk().copied().unwrap_or([0; 4]).into();
    Operation { id: hash(host, caller, target, data), caller, target, selector }
}

/// Not through `emit`, since the event's field is alloy's `Bytes`, which brings 2 KB of code with it.
fn log_scheduled(
    host: &impl HostAccess,
    id: B256,
    scheduled: Scheduled,
    caller: Address,
    data: &[u8],
) {
    let event = const { Constant::new(Abi::OperationScheduled::SIGNATURE_HASH.0) }.word();
    let word = |number: u64| B256::left_padding_from(&number.to_be_bytes());
    let (nonce, due) = (word(scheduled.nonce.into()), word(scheduled.due));
    let [caller, target] = [caller, address(host)].map(|it| WordToken(it.into_word()));
    let body = encode(&(WordToken(due), caller, target, PackedSeqToken(data)));
    let topics = [event, id.0, nonce.0];
    host.vm().emit_log(&[topics.as_flattened(), &body].concat(), topics.len());
}

/// The storage of a host whose guards keep to the delays.
fn state<T: Roles>(host: &T) -> Storage<'_, T> {
    const { require_enforced::<T>() };
    Storage(host)
}

const fn require_enforced<T: Roles>() {
    assert!(
        has_delays::<T>(),
        "`DelayedRoles` needs `const DELAYS: Delays = Delays::Enforced` in `impl Roles`"
    );
}

#[inline]
pub(super) fn seconds(time: u64) -> U48 {
    U48::saturating_from(time)
}
