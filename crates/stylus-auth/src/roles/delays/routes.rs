//! The ABI of delays.

use alloc::vec::Vec;

use super::{mixin::seconds, DelayedRoles, EXPIRATION};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    roles::{abi::IDelayedRoles as Abi, Role},
};

const FUNCTIONS: &[Selector] = Abi::IDelayedRolesCalls::SELECTORS;

pub(super) const fn mixin<T: DelayedRoles>() -> Mixin<T> {
    Mixin {
        selectors: &[FUNCTIONS],
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route,
        solidity: Solidity::new(
            &[include_str!("../delays.sol")],
            &["CounterExhausted", "TimeNotInSeconds"],
        ),
    }
}

fn route(host: &mut impl DelayedRoles, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Abi::canActAtOnceCall(role, account) => (host.can_act_at_once(Role(role), account),),
        Abi::scheduleCall(target, data, when) => host.schedule(target, data, when.saturating_to())?,
        Abi::cancelCall(caller, target, data) => (host.cancel(caller, target, data)?,),
        Abi::cancelAllCall(caller, roles) =>
            host.cancel_all(caller, &Vec::from_iter(roles.into_iter().map(Role)))?,
        Abi::hashOperationCall(caller, target, data) =>
            (host.hash_operation(caller, target, data),),
        Abi::getScheduleCall(id) => (seconds(host.get_schedule(id)),),
        Abi::getNonceCall(id) => (host.get_nonce(id),),
        Abi::getOperationRolesCall(id) =>
            (Vec::from_iter(host.get_operation_roles(id).into_iter().map(|role| role.0)),),
        Abi::expirationCall() => (EXPIRATION,),
        Abi::setRoleDelayCall(role, delay) => host.set_role_delay(Role(role), delay)?,
        Abi::cancelRoleDelayChangeCall(role) => host.cancel_role_delay_change(Role(role))?,
        Abi::setRoleGuardianCall(role, guardian) =>
            host.set_role_guardian(Role(role), Role(guardian))?,
        Abi::getRoleDelayCall(role) => {
            let (pending, effect) = host.pending_role_delay(Role(role));
            (host.get_role_delay(Role(role)), pending, seconds(effect))
        },
        Abi::getRoleDelayCutCall(role) => {
            let (delay, until) = host.get_role_delay_cut(Role(role));
            (delay, seconds(until))
        },
        Abi::getRoleGuardianCall(role) => (host.get_role_guardian(Role(role)).0,),
    }
}
