//! Ann's authorisations in two providers, between which she moves.

use std::collections::BTreeSet;

use alloy_primitives::{Address, aliases::B32};
use alloy_sol_types::SolCall;
use xtask::harness::abi::authorisations::{
    IAuthorisationExtensions::*, IERC926, IERC927Management::*,
    IManagerRevocation::revokeManagerCall,
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, NO_LIMIT, Right, Tie, right,
    },
    stage::{Host, SPEAK, Stage},
    turn::{Move, System, Turn},
};

pub const SYSTEM: System = System {
    name: "authorisations",
    interfaces: &[],
    moves: &[give, give, give, revoke, revoke_all, revoke_manager, change_provider, speak],
    holdings,
};

const UNTIL: B32 = B32::new(authoriseCallerUntilCall::SELECTOR);

/// A callee, and one of its functions.
type Target = (Address, B32);

fn targets(stage: &Stage) -> [Target; 5] {
    let [p, q] = stage.providers;
    [(p, B32::ZERO), (p, UNTIL), (q, B32::ZERO), (q, UNTIL), (stage.host, SPEAK.into())]
}

fn held(stage: &Stage, provider: Address, caller: Address, (callee, func): Target) -> Right {
    right(caller, format!("in {}, call {} at {func}", stage.name(provider), stage.name(callee)))
}

fn managing(stage: &Stage, provider: Address, caller: Address, callee: Address) -> [Right; 2] {
    [B32::ZERO, UNTIL].map(|func| held(stage, provider, caller, (callee, func)))
}

fn current(stage: &Stage) -> Address {
    stage.world.read(stage.registry, &IERC926::providerCall::new((stage.ann,)))
}

/// In both providers, since Ann may move to either.
fn holdings(stage: &Stage) -> Holdings {
    let (mut holdings, mut in_twin) = (Holdings::new(), BTreeSet::new());
    for (provider, caller) in
        stage.providers.into_iter().flat_map(|it| stage.others.map(|to| (it, to)))
    {
        for target @ (callee, func) in targets(stage) {
            let question = authorisationExpiryCall::new((stage.ann, caller, callee, func));
            if stage.world.read(provider, &question) > stage.world.time() {
                holdings.insert(held(stage, provider, caller, target), 1);
                in_twin.extend((provider == stage.twin).then_some((caller, callee, func)));
            }
        }
    }
    super::lists::assert_authorisations_are_listed(stage, &in_twin);
    holdings
}

/// A provider, Ann or one who may manage there, and the rights that it would act with.
fn manager(turn: &mut Turn) -> (Address, Address, Vec<Right>) {
    let (stage, provider) = (turn.stage, turn.pick(&turn.stage.providers));
    if turn.dice.bool() {
        return (provider, stage.ann, Vec::new());
    }
    let what = format!("in {}, call {}", stage.name(current(stage)), stage.name(provider));
    match turn.holder_of(&what) {
        sender if sender == stage.ann => (provider, sender, Vec::new()),
        sender => (provider, sender, managing(stage, current(stage), sender, provider).into()),
    }
}

fn using(rights: Vec<Right>) -> Option<Effect> {
    (!rights.is_empty()).then_some(Use(rights, 1))
}

fn give(turn: &mut Turn) -> Move {
    let ((provider, sender, rights), ann) = (manager(turn), turn.stage.ann);
    let (caller, until, target @ (callee, func)) =
        (turn.other(), turn.until(), turn.pick(&targets(turn.stage)));
    let made = match until == NO_LIMIT && turn.dice.bool() {
        true => turn.call(sender, authoriseCallerCall::new((ann, caller, callee, func))),
        false => {
            turn.call(sender, authoriseCallerUntilCall::new((ann, caller, callee, func, until)))
        }
    };
    let given = held(turn.stage, provider, caller, target);
    let gift = Gift::of(given.clone()).within(until, NO_LIMIT).through(rights, Tie::EndsWith);
    made.at(provider).with([Drop(given), Give(gift)])
}

fn revoke(turn: &mut Turn) -> Move {
    let ((provider, sender, rights), stage) = (manager(turn), turn.stage);
    let (caller, target @ (callee, func)) = (turn.other(), turn.pick(&targets(stage)));
    let (named, all) =
        (held(stage, provider, caller, target), managing(stage, provider, caller, provider));
    let made =
        turn.call(sender, revokeCallerCall::new((stage.ann, caller, callee, func))).at(provider);
    // An exception: only the owner revokes a manager in this way, and only one of the twin's own.
    let is_last = callee == provider
        && turn.holds(&named)
        && all.iter().all(|it| *it == named || !turn.holds(it));
    match sender == stage.ann && provider == stage.twin && is_last {
        true => made.with(all.map(Revoke)),
        false => made.with(using(rights)).with([Drop(named)]),
    }
}

fn revoke_all(turn: &mut Turn) -> Move {
    let ((provider, sender, rights), stage) = (manager(turn), turn.stage);
    let all = stage
        .others
        .into_iter()
        .flat_map(|it| targets(stage).map(|to| held(stage, provider, it, to)));
    let made = turn.call(sender, revokeAllCallersCall { owner: stage.ann }).at(provider);
    made.with(using(rights)).with(all.map(Revoke))
}

fn revoke_manager(turn: &mut Turn) -> Move {
    let ((provider, sender, rights), stage, manager) = (manager(turn), turn.stage, turn.other());
    let [there, here] = stage.providers;
    let elsewhere = if provider == here { there } else { here };
    turn.call(sender, revokeManagerCall { owner: stage.ann, manager })
        .at(provider)
        .with(using(rights))
        .with(managing(stage, provider, manager, provider).map(Revoke))
        .with(managing(stage, elsewhere, manager, provider).map(Disown))
}

fn change_provider(turn: &mut Turn) -> Move {
    let provider = turn.pick(&turn.stage.providers);
    turn.call(turn.stage.ann, IERC926::setProviderCall::new((provider,))).at(turn.stage.registry)
}

fn speak(turn: &mut Turn) -> Move {
    let (stage, caller) = (turn.stage, turn.other());
    let used = held(stage, current(stage), caller, (stage.host, SPEAK.into()));
    turn.call(caller, Host::speakForCall { owner: stage.ann }).with([Use(vec![used], 1)])
}
