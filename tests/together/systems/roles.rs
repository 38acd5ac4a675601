//! Three roles, whose hierarchy changes, and the default administrator's hand-over.

use alloy_primitives::{
    Address, B256, U256,
    aliases::{U48, U80},
};
use alloy_sol_types::SolCall;
use xtask::harness::abi::roles::{
    IAccessControl::*, IAccessControlDefaultAdminRules::*, IRoleHierarchy::setRoleAdminCall,
    IRolePruning::pruneRoleMembersCall, IRoleTerms::*,
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, NO_LIMIT, Right, Tie, right,
    },
    stage::{Host, Stage},
    turn::{Move, System, Turn, last_second, limit},
};
use super::delays;

pub const SYSTEM: System = System {
    name: "roles",
    interfaces: &["roles", "delayed_roles"],
    moves: &[
        grant,
        grant,
        revoke,
        act,
        reorganise,
        begin,
        accept,
        change_delay,
        delays::configure,
        delays::announce,
        delays::cancel,
    ],
    holdings,
};

const DEFAULT: B256 = B256::ZERO;
pub const ROLES: [B256; 3] = [DEFAULT, B256::repeat_byte(1), B256::repeat_byte(2)];

pub fn name(role: B256) -> String {
    format!("hold role {}", role[0])
}

fn held(account: Address, role: B256) -> Right {
    right(account, name(role))
}

fn holdings(stage: &Stage) -> Holdings {
    let heir = stage.read(&pendingDefaultAdminCall).newAdmin;
    let mut holdings = Holdings::from_iter((!heir.is_zero()).then(|| (right(heir, "accept"), 1)));
    for (role, account) in ROLES.into_iter().flat_map(|role| stage.everyone().map(|it| (role, it)))
    {
        let terms = stage.read(&roleTermsCall { role, account });
        holdings.extend(terms.held.then(|| (held(account, role), limit(terms.uses.to()))));
    }
    holdings.extend(delays::holdings(stage));
    holdings
}

/// A role, and one who may hold the role that administers it.
fn administered(turn: &mut Turn) -> (B256, Address, Right) {
    let role = turn.pick(&ROLES);
    let above = turn.stage.read(&getRoleAdminCall { role });
    let admin = turn.holder_of(&name(above));
    (role, admin, held(admin, above))
}

/// A call that takes the default administrator's role.
pub fn by_default_admin(turn: &mut Turn, call: impl SolCall) -> Move {
    let admin = turn.holder_of(&name(DEFAULT));
    turn.call(admin, call).with([Use(vec![held(admin, DEFAULT)], 1)])
}

fn withdrawal(turn: &Turn) -> [Effect; 4] {
    turn.stage.everyone().map(|account| Revoke(right(account, "accept")))
}

fn grant(turn: &mut Turn) -> Move {
    let ((role, admin, own), account) = (administered(turn), turn.anyone());
    let (until, uses) = (turn.until(), turn.pick(&[0, 0, 1, 3]));
    let made = match (until, uses) {
        (NO_LIMIT, 0) => turn.call(admin, grantRoleCall { role, account }),
        _ => turn.call(
            admin,
            grantRoleUntilCall::new((
                role,
                account,
                U80::from(last_second(until)),
                U80::from(uses),
            )),
        ),
    };
    let gift = Gift::of(held(account, role))
        .within(until, limit(uses))
        .through([own.clone()], Tie::Outlives);
    made.with([Use(vec![own], 1), Drop(held(account, role)), Give(gift)])
}

fn revoke(turn: &mut Turn) -> Move {
    let ((role, admin, own), account) = (administered(turn), turn.anyone());
    let made = match turn.dice.bool() {
        true => turn.call(admin, revokeRoleCall { role, account }).with([Use(vec![own], 1)]),
        false => turn.call(account, renounceRoleCall::new((role, account))),
    };
    made.with([Revoke(held(account, role)), Revoke(delays::announcement(account, role))])
}

fn act(turn: &mut Turn) -> Move {
    let role = turn.pick(&ROLES);
    let holder = turn.holder_of(&name(role));
    let made = match turn.dice.bool() {
        true => {
            turn.call(holder, Host::actCall { role }).with([delays::spending(turn, holder, role)])
        }
        false => turn.call(holder, Host::openOrActCall { lock: B256::repeat_byte(9), role }),
    };
    made.with([Use(vec![held(holder, role)], 1)])
}

fn reorganise(turn: &mut Turn) -> Move {
    let (role, above, pruner) = (turn.pick(&ROLES), turn.pick(&ROLES), turn.anyone());
    match turn.dice.bool() {
        true => by_default_admin(turn, setRoleAdminCall::new((role, above))),
        false => turn.call(pruner, pruneRoleMembersCall::new((role, U256::ZERO, U256::from(9)))),
    }
}

fn begin(turn: &mut Turn) -> Move {
    if turn.dice.u8(..4) == 0 {
        return by_default_admin(turn, cancelDefaultAdminTransferCall).with(withdrawal(turn));
    }
    let heir = turn.anyone();
    let made = by_default_admin(turn, beginDefaultAdminTransferCall::new((heir,)));
    let gift = Gift::of(right(heir, "accept")).through([held(made.from, DEFAULT)], Tie::EndsWith);
    made.with(withdrawal(turn)).with([Give(gift)])
}

fn accept(turn: &mut Turn) -> Move {
    let heir = turn.holder_of("accept");
    let gift = Gift::of(held(heir, DEFAULT)).through([right(heir, "accept")], Tie::Outlives);
    let former = turn.stage.everyone().map(|account| Revoke(held(account, DEFAULT)));
    turn.call(heir, acceptDefaultAdminTransferCall).with(former).with([Give(gift)])
}

fn change_delay(turn: &mut Turn) -> Move {
    match turn.dice.u8(..8) {
        0..3 => by_default_admin(turn, rollbackDefaultAdminDelayCall),
        delay => by_default_admin(turn, changeDefaultAdminDelayCall::new((U48::from(delay),))),
    }
}
