//! DAuth's administrator, whom the host keeps in a field that it also writes itself.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use xtask::harness::abi::dauth::{
    IDAuth::updateCallableFuncNamesCall, IDAuthAdministration::*,
    IDAuthViews::callableFuncNamesCall,
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, Tie, right,
    },
    stage::{Host, Stage},
    turn::{Move, System, Turn},
};

pub const SYSTEM: System = System {
    name: "DAuth's administration",
    interfaces: &["agent_token", "dauth_token"],
    moves: &[offer, accept, pass, update, renounce],
    holdings,
};

fn holdings(stage: &Stage) -> Holdings {
    let withdraw = transferDAuthAdminCall::new((Address::ZERO,));
    let mut holdings = Holdings::new();
    for account in stage.everyone() {
        holdings.extend(stage.can(account, &withdraw).then(|| (right(account, "administer"), 1)));
        holdings.extend(
            stage.can(account, &acceptDAuthAdminCall).then(|| (right(account, "accept"), 1)),
        );
    }
    holdings
}

fn revoke_all(turn: &Turn, what: &str) -> [Effect; 4] {
    turn.stage.everyone().map(|account| Revoke(right(account, what)))
}

fn offer(turn: &mut Turn) -> Move {
    let (admin, heir) = (turn.holder_of("administer"), turn.anyone());
    let gift = Gift::of(right(heir, "accept")).through([right(admin, "administer")], Tie::EndsWith);
    let made = turn.call(admin, transferDAuthAdminCall::new((heir,)));
    made.with(revoke_all(turn, "accept")).with([Give(gift)])
}

fn accept(turn: &mut Turn) -> Move {
    let heir = turn.holder_of("accept");
    let gift = Gift::of(right(heir, "administer")).through([right(heir, "accept")], Tie::Outlives);
    turn.call(heir, acceptDAuthAdminCall).with(revoke_all(turn, "administer")).with([Give(gift)])
}

fn pass(turn: &mut Turn) -> Move {
    let (admin, to) = (turn.holder_of("administer"), turn.anyone());
    // An exception: no mixin can see that the field went away from an offer's maker and came back.
    let mut trial = turn.stage.clone();
    let _ = trial.world.send(admin, trial.host, &Host::passStewardshipCall::new((to, false)));
    let [before, after] = [turn.stage, &trial].map(|it| it.read(&pendingDAuthAdminCall));
    let is_careful = to == admin || (before.is_zero() && !after.is_zero());
    let gift =
        Gift::of(right(to, "administer")).through([right(admin, "administer")], Tie::Outlives);
    let made = turn.call(admin, Host::passStewardshipCall::new((to, is_careful)));
    made.with([Revoke(right(admin, "administer")), Give(gift)])
}

/// An exception: a name that is taken off the list and put back resumes its grants. So none is.
fn update(turn: &mut Turn) -> Move {
    let admin = turn.holder_of("administer");
    let invokes = turn.stage.read(&callableFuncNamesCall) + " burn";
    let made = turn.call(admin, updateCallableFuncNamesCall { invokes });
    made.with([Use(vec![right(admin, "administer")], 1)])
}

/// Seldom, since nothing can follow it.
fn renounce(turn: &mut Turn) -> Move {
    if turn.dice.u8(..20) != 0 {
        return accept(turn);
    }
    let admin = turn.holder_of("administer");
    turn.call(admin, renounceDAuthAdminCall).with([Revoke(right(admin, "administer"))])
}
