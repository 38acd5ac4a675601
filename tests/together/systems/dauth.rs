//! Ann's grants.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::dauth::{IDAuth::*, IDAuthLimits::*, IDAuthViews::grantOfCall};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, NO_LIMIT, Right, right,
    },
    stage::{Granted, Stage},
    turn::{Move, System, Turn, wide},
};

pub const SYSTEM: System = System {
    name: "DAuth",
    interfaces: &["dauth_token"],
    moves: &[sign, sign, sign, give_limited, give, end, pay, pay_within_a_payment, vote],
    holdings,
};

fn holdings(stage: &Stage) -> Holdings {
    super::lists::assert_grants_are_listed(stage);
    let mut holdings = Holdings::new();
    for grantee in stage.others {
        if stage.can(grantee, &stage.payment(1)) {
            let remaining = stage.read(&remainingAllowanceCall::new((stage.ann, grantee)));
            holdings.insert(right(grantee, "pay"), remaining.saturating_to());
        }
        if stage.can(grantee, &Granted::voteCall::new((stage.ann,))) {
            holdings.insert(right(grantee, "vote"), 1);
        }
    }
    holdings
}

fn both(grantee: Address, effect: fn(Right) -> Effect) -> [Effect; 2] {
    ["pay", "vote"].map(|name| effect(right(grantee, name)))
}

fn give(turn: &mut Turn) -> Move {
    let (ann, grantee, until) = (turn.stage.ann, turn.other(), turn.until());
    let names = turn.pick(&["pay", "vote", "pay vote"]);
    let arguments = (grantee, names.into(), wide(until));
    let made = match turn.dice.bool() {
        true => turn.call(ann, grantCall::new(arguments)),
        false => turn.call(ann, regrantCall::new(arguments)),
    };
    let gifts = names.split(' ').map(|name| Gift::of(right(grantee, name)).within(until, NO_LIMIT));
    made.with(both(grantee, Revoke)).with(gifts.map(Give))
}

fn limited(turn: &mut Turn) -> (grantLimitedCall, Effect) {
    let (grantee, until, allowance) = (turn.other(), turn.until(), turn.pick(&[2, 5, 9]));
    let call = grantLimitedCall::new((grantee, "pay".into(), wide(until), wide(allowance), 0));
    (call, Give(Gift::of(right(grantee, "pay")).within(until, allowance)))
}

fn give_limited(turn: &mut Turn) -> Move {
    let (ann, (call, gift)) = (turn.stage.ann, limited(turn));
    let grantee = call.grantee;
    let made = if turn.dice.bool() {
        turn.call(ann, call)
    } else {
        let stamp = turn.stage.read(&limitOfCall::new((ann, grantee))).stamp;
        turn.call(
            ann,
            replaceLimitCall::new((grantee, call.invokes, call.expireAt, call.allowance, 0, stamp)),
        )
    };
    made.with(both(grantee, Revoke)).with([gift])
}

fn sign(turn: &mut Turn) -> Move {
    let (Stage { world, host, ann, .. }, (call, gift)) = (turn.stage, limited(turn));
    let (grantee, ahead) = (call.grantee, turn.ahead());
    let allowance = turn.stage.read(&limitOfCall::new((*ann, grantee))).allowance;
    let until = turn.stage.read(&grantOfCall::new((*ann, grantee))).expireAt;
    // Ann signs away a part of a grant that she sees is live.
    let is_reduction = ahead == 0
        && turn.holds(&right(grantee, "pay"))
        && (allowance.is_zero() || call.allowance < allowance || call.expireAt < until);
    let mut message = world.grant_message(*host, *ann, call);
    message.nonce += U256::from(ahead);
    let made = turn.call(grantee, world.signed_grant(*host, &turn.signer(*ann), message)).signed();
    made.with(both(grantee, if is_reduction { Revoke } else { Drop })).with([gift])
}

fn end(turn: &mut Turn) -> Move {
    let (ann, grantee) = (turn.stage.ann, turn.other());
    match turn.dice.u8(..4) {
        0 => turn.call(ann, revokeCall { grantee }),
        1 => turn.call(ann, revokeManyCall { grantees: vec![grantee] }),
        2 => turn.call(grantee, renounceGrantCall { authorizer: ann }),
        _ => {
            let voided = turn.stage.others.into_iter().flat_map(|it| both(it, Void));
            return turn.call(ann, cancelGrantSignaturesCall).with(voided);
        }
    }
    .with(both(grantee, Revoke))
}

fn pay(turn: &mut Turn) -> Move {
    let (grantee, value) = (turn.holder_of("pay"), turn.dice.u64(1..4));
    turn.call(grantee, turn.stage.payment(value)).with([Use(vec![right(grantee, "pay")], value)])
}

fn pay_within_a_payment(turn: &mut Turn) -> Move {
    let (puppet, value) = (turn.stage.puppet(), turn.dice.u64(1..4));
    let inner = turn.stage.payment(value);
    let data = inner.abi_encode().into();
    let outer = Granted::payCall { relay: puppet, target: turn.stage.host, data, ..inner };
    turn.call(puppet, outer).with([Use(vec![right(puppet, "pay")], 2 * value)])
}

fn vote(turn: &mut Turn) -> Move {
    let grantee = turn.holder_of("vote");
    let made = turn.call(grantee, Granted::voteCall::new((turn.stage.ann,)));
    made.with([Use(vec![right(grantee, "vote")], 1)])
}
