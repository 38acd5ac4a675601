//! Announcements of the host's `act`, and the delays and guardians of the roles' system.

use alloy_primitives::{Address, B256, Bytes, aliases::U48};
use alloy_sol_types::SolCall;
use xtask::harness::abi::roles::IDelayedRoles::*;

use super::{
    super::{
        ledger::{
            Effect::{self, *},
            Gift, Holdings, Right, right,
        },
        stage::{Host, Stage},
        turn::{Move, Turn},
    },
    roles::{ROLES, by_default_admin, name},
};

const WEEK: u64 = 7 * 86_400;

pub fn announcement(account: Address, role: B256) -> Right {
    right(account, format!("call with role {}", role[0]))
}

fn act(role: B256) -> Bytes {
    Host::actCall { role }.abi_encode().into()
}

fn has_delay(stage: &Stage, role: B256) -> bool {
    stage.read(&getRoleDelayCall { role }).delay != 0
}

pub fn holdings(stage: &Stage) -> Holdings {
    let all = ROLES.into_iter().flat_map(|role| stage.everyone().map(|it| (it, role)));
    let pending = all.filter(|(account, role)| {
        let id = stage.read(&hashOperationCall::new((*account, stage.host, act(*role))));
        !stage.read(&getScheduleCall { id }).is_zero()
    });
    pending.map(|(account, role)| (announcement(account, role), 1)).collect()
}

/// What a call of `act` does to its announcement: it needs one if the role has a delay, and leaves none.
pub fn spending(turn: &Turn, holder: Address, role: B256) -> Effect {
    match has_delay(turn.stage, role) {
        true => Use(vec![announcement(holder, role)], 1),
        false => Drop(announcement(holder, role)),
    }
}

/// The default administrator's role keeps no delay, or few of the other moves would succeed.
pub fn configure(turn: &mut Turn) -> Move {
    let (role, guardian) = (turn.pick(&ROLES[1..]), turn.pick(&ROLES));
    let (delay, sender) = (turn.pick(&[0, 3, 8]), turn.anyone());
    match turn.dice.u8(..4) {
        0 => by_default_admin(turn, setRoleGuardianCall { role, guardian }),
        1 => turn.call(sender, cancelRoleDelayChangeCall { role }),
        _ => by_default_admin(turn, setRoleDelayCall { role, delay }),
    }
}

pub fn announce(turn: &mut Turn) -> Move {
    let role = turn.pick(&ROLES[1..]);
    let holder = turn.holder_of(&name(role));
    // A delay is set only once the role has a holder, since granting it waits from then on.
    if !has_delay(turn.stage, role) && turn.holds(&right(holder, name(role))) {
        return by_default_admin(turn, setRoleDelayCall { role, delay: 3 });
    }
    let delay = u64::from(turn.stage.read(&getRoleDelayCall { role }).delay);
    let gift =
        Gift::of(announcement(holder, role)).within(turn.stage.world.time() + delay + WEEK, 1);
    turn.call(holder, scheduleCall::new((turn.stage.host, act(role), U48::ZERO))).with([Give(gift)])
}

pub fn cancel(turn: &mut Turn) -> Move {
    let role = turn.pick(&ROLES[1..]);
    let caller = turn.holder_of(&announcement(Address::ZERO, role).what);
    let sender = turn.anyone();
    let made = match turn.dice.bool() {
        true => turn.call(sender, cancelCall::new((caller, turn.stage.host, act(role)))),
        false => turn.call(sender, cancelAllCall { caller, roles: vec![role] }),
    };
    made.with([Revoke(announcement(caller, role))])
}
