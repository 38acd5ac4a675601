//! Ann's budgets, and what her grantees pass on. They are moves of [DAuth](super::dauth), whose grants
//! they replace.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::dauth::IDAuthBudgets::*;

use super::{
    super::{
        ledger::{Effect::*, Gift, NO_LIMIT, Tie, right},
        stage::Stage,
        turn::{Move, Turn, wide},
    },
    dauth::{LARGE, SHOP, each, payments, shrinks},
};

/// It may always pay the zero address, which is where a plain payment goes.
fn terms(turn: &mut Turn, grantee: Address) -> grantBudgetCall {
    let recipients = turn.pick(&[vec![], vec![Address::ZERO], vec![Address::ZERO, SHOP]]);
    grantBudgetCall {
        grantee,
        invokes: "pay".into(),
        startAt: U256::ZERO,
        expireAt: wide(turn.until()),
        allowance: wide(turn.pick(&[5, 9, NO_LIMIT])),
        period: 0,
        perCall: wide(turn.pick(&[LARGE - 1, NO_LIMIT])),
        total: wide(turn.pick(&[4, 12, NO_LIMIT])),
        depth: turn.pick(&[0, 2, 3, 3]),
        anyRecipient: recipients.is_empty(),
        recipients,
    }
}

fn gifts(terms: &grantBudgetCall) -> Vec<Gift> {
    let amount = terms.allowance.min(terms.total).saturating_to();
    let mut gifts = payments(terms.grantee, terms.expireAt.saturating_to(), amount);
    gifts.retain(|gift| match &*gift.right.what {
        "shop" => terms.anyRecipient || terms.recipients.contains(&SHOP),
        "splurge" => terms.perCall >= wide(LARGE),
        _ => true,
    });
    gifts
}

pub fn give(turn: &mut Turn) -> Move {
    let grantee = turn.other();
    let terms = terms(turn, grantee);
    let given = gifts(&terms).into_iter().map(Give);
    turn.call(turn.stage.ann, terms).with(each(grantee, Revoke)).with(given)
}

pub fn sign(turn: &mut Turn) -> Move {
    let (Stage { world, host, ann, .. }, grantee, ahead) = (turn.stage, turn.other(), turn.ahead());
    let terms = terms(turn, grantee);
    let given = gifts(&terms);
    let is_reduction = ahead == 0 && shrinks(turn, &given, terms.allowance, terms.expireAt);
    let mut message = world.budget_message(*host, *ann, terms);
    message.nonce += U256::from(ahead);
    let made = turn.call(grantee, world.signed_budget(*host, &turn.signer(*ann), message)).signed();
    made.with(each(grantee, if is_reduction { Revoke } else { Drop }))
        .with(given.into_iter().map(Give))
}

pub fn pass(turn: &mut Turn) -> Move {
    let (stage, parent) = (turn.stage, turn.holder_of("pay"));
    let child = turn.pick(&stage.others);
    let (mut terms, own) =
        (terms(turn, child), stage.read(&budgetOfCall::new((stage.ann, parent))));
    if turn.dice.u8(..4) != 0 {
        // Few bursts would otherwise have a budget to pass on.
        if own.depth == 0 {
            return give(turn);
        }
        (terms.expireAt, terms.allowance) =
            (terms.expireAt.min(own.expireAt), terms.allowance.min(own.allowance));
        (terms.perCall, terms.total) = (terms.perCall.min(own.perCall), terms.total.min(own.total));
        terms.depth = own.depth.saturating_sub(1);
        if !own.anyRecipient {
            (terms.anyRecipient, terms.recipients) = (false, own.recipients);
        }
    }
    // What the parent is not seen to have, the child must not be seen to get.
    let given = gifts(&terms).into_iter().filter_map(|gift| {
        let source = right(parent, &gift.right.what);
        turn.holds(&source).then(|| Give(gift.through([source], Tie::DrawsOn)))
    });
    // Only the parent's own child may make way.
    let is_own = stage.read(&budgetParentCall::new((stage.ann, child))).parent == parent;
    let made = turn.call(parent, terms.passed_for(stage.ann)).with(given);
    made.with(each(child, if is_own { Drop } else { Spare }))
}

pub fn revoke_passed(turn: &mut Turn) -> Move {
    let ann = turn.stage.ann;
    let parent_of = |child| turn.stage.read(&budgetParentCall::new((ann, child))).parent;
    let mut pairs = Vec::from(turn.stage.others.map(|child| (parent_of(child), child)));
    pairs.retain(|(parent, _)| !parent.is_zero());
    if pairs.is_empty() && turn.dice.u8(..4) != 0 {
        return pass(turn);
    }
    let known = pairs.clone();
    pairs.push((turn.other(), turn.other()));
    let (parent, child) = turn.pick(&pairs);
    let effect = if known.contains(&(parent, child)) { Drop } else { Spare };
    turn.call(parent, revokePassedBudgetCall::new((ann, child))).with(each(child, effect))
}

pub fn accept(turn: &mut Turn) -> Move {
    let (grantee, other) = (turn.other(), turn.other());
    let parent = turn.pick(&[other, Address::ZERO, Address::ZERO]);
    turn.call(grantee, acceptBudgetsFromCall::new((turn.stage.ann, parent)))
}
