//! Ann's grants.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::dauth::{
    IDAuth::*, IDAuthBudgets::budgetParentCall, IDAuthLimits::*, IDAuthViews::grantOfCall,
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, NO_LIMIT, Right, right,
    },
    stage::{Granted, Stage},
    turn::{Move, System, Turn, wide},
};
use super::budgets;

pub const SYSTEM: System = System {
    name: "DAuth",
    interfaces: &["agent_token", "dauth_token"],
    moves: &[
        sign,
        sign,
        sign,
        give_limited,
        give,
        end,
        pay,
        pay_within_a_payment,
        vote,
        pay,
        budgets::give,
        budgets::give,
        budgets::sign,
        budgets::pass,
        budgets::pass,
        budgets::pass,
        budgets::revoke_passed,
        budgets::accept,
    ],
    holdings,
};

/// The right `shop` is to pay this account, and `splurge` is to pay this much in one call.
pub const SHOP: Address = Address::repeat_byte(0x51);
pub const LARGE: u64 = 3;

fn holdings(stage: &Stage) -> Holdings {
    super::lists::assert_grants_are_listed(stage);
    let mut holdings = Holdings::new();
    for grantee in stage.others {
        if stage.can(grantee, &stage.payment(1)) {
            let remaining = stage.read(&remainingAllowanceCall::new((stage.ann, grantee)));
            holdings.insert(right(grantee, "pay"), remaining.saturating_to());
        }
        if stage.can(grantee, &Granted::payCall { target: SHOP, ..stage.payment(1) }) {
            holdings.insert(right(grantee, "shop"), 1);
        }
        if stage.can(grantee, &stage.payment(LARGE)) {
            holdings.insert(right(grantee, "splurge"), 1);
        }
        if stage.can(grantee, &Granted::voteCall::new((stage.ann,))) {
            holdings.insert(right(grantee, "vote"), 1);
        }
    }
    holdings
}

pub fn each(grantee: Address, effect: fn(Right) -> Effect) -> [Effect; 4] {
    ["pay", "shop", "splurge", "vote"].map(|name| effect(right(grantee, name)))
}

/// What a grant of `pay` gives, unless a budget's terms keep some of it back.
pub fn payments(grantee: Address, until: u64, amount: u64) -> Vec<Gift> {
    let rights = [("pay", amount), ("shop", NO_LIMIT), ("splurge", NO_LIMIT)];
    rights.map(|(name, amount)| Gift::of(right(grantee, name)).within(until, amount)).into()
}

/// Whether Ann would sign away a part of a grant that she gave herself, and sees is live.
pub fn shrinks(turn: &Turn, new: &[Gift], allowance: U256, until: U256) -> bool {
    let (stage, grantee) = (turn.stage, new[0].right.holder);
    let pair = (stage.ann, grantee);
    let old_allowance = stage.read(&limitOfCall::new(pair)).allowance;
    let is_lost = |it: &Right| it.holder == grantee && new.iter().all(|gift| gift.right != *it);
    turn.holds(&right(grantee, "pay"))
        && stage.read(&budgetParentCall::new(pair)).level == 0
        && (old_allowance.is_zero()
            || allowance < old_allowance
            || until < stage.read(&grantOfCall::new(pair)).expireAt
            || turn.holdings.keys().any(is_lost))
}

fn give(turn: &mut Turn) -> Move {
    let (ann, grantee, until) = (turn.stage.ann, turn.other(), turn.until());
    let names = turn.pick(&["pay", "vote", "pay vote"]);
    let arguments = (grantee, names.into(), wide(until));
    let made = match turn.dice.bool() {
        true => turn.call(ann, grantCall::new(arguments)),
        false => turn.call(ann, regrantCall::new(arguments)),
    };
    let gifts = names.split(' ').flat_map(|name| match name {
        "pay" => payments(grantee, until, NO_LIMIT),
        _ => vec![Gift::of(right(grantee, name)).within(until, NO_LIMIT)],
    });
    made.with(each(grantee, Revoke)).with(gifts.map(Give))
}

fn limited(turn: &mut Turn) -> (grantLimitedCall, Vec<Gift>) {
    let (grantee, until, allowance) = (turn.other(), turn.until(), turn.pick(&[2, 5, 9]));
    let call = grantLimitedCall::new((grantee, "pay".into(), wide(until), wide(allowance), 0));
    (call, payments(grantee, until, allowance))
}

fn give_limited(turn: &mut Turn) -> Move {
    let (ann, (call, gifts)) = (turn.stage.ann, limited(turn));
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
    made.with(each(grantee, Revoke)).with(gifts.into_iter().map(Give))
}

fn sign(turn: &mut Turn) -> Move {
    let (Stage { world, host, ann, .. }, (call, gifts)) = (turn.stage, limited(turn));
    let (grantee, ahead) = (call.grantee, turn.ahead());
    let is_reduction = ahead == 0 && shrinks(turn, &gifts, call.allowance, call.expireAt);
    let mut message = world.grant_message(*host, *ann, call);
    message.nonce += U256::from(ahead);
    let made = turn.call(grantee, world.signed_grant(*host, &turn.signer(*ann), message)).signed();
    made.with(each(grantee, if is_reduction { Revoke } else { Drop }))
        .with(gifts.into_iter().map(Give))
}

fn end(turn: &mut Turn) -> Move {
    let (ann, grantee) = (turn.stage.ann, turn.other());
    match turn.dice.u8(..4) {
        0 => turn.call(ann, revokeCall { grantee }),
        1 => turn.call(ann, revokeManyCall { grantees: vec![grantee] }),
        2 => turn.call(grantee, renounceGrantCall { authorizer: ann }),
        _ => {
            let voided = turn.stage.others.into_iter().flat_map(|it| each(it, Void));
            return turn.call(ann, cancelGrantSignaturesCall).with(voided);
        }
    }
    .with(each(grantee, Revoke))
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
