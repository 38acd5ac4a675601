use xtask::harness::{START, Signer, abi::dauth::IDAuthBudgets::grantBudgetCall};

use super::{TOMORROW, accounts};
use crate::calldata::scene::{Contract, Scene, n};

/// For a token that ann holds.
pub fn set_up(scene: &mut Scene, token: Contract) {
    let [ann, bob, agent, helper, fay, stranger] =
        accounts(["ann", "bob", "agent", "helper", "fay", "stranger"]);
    let terms = |grantee, depth| grantBudgetCall {
        grantee,
        invokes: "transfer".into(),
        startAt: n(START),
        expireAt: n(TOMORROW),
        allowance: n(10),
        period: 60,
        perCall: n(5),
        total: n(50),
        depth,
        anyRecipient: false,
        recipients: vec![bob],
    };
    scene.world.write(ann, token.address, &terms(agent, 2));
    scene.world.write(agent, token.address, &terms(helper, 1).passed_for(ann));
    let message = scene.world.budget_message(token.address, ann, terms(fay, 0));
    let signed = scene.world.signed_budget(token.address, &Signer::named("ann"), message);

    let mut calls = scene.calls("ann", token);
    calls.bound(&terms(bob, 0));
    calls.library("payingFuncNames()", ());
    for grantee in [helper, stranger] {
        let preview = "previewPayment(address,address,string,address,uint256)";
        calls.library(preview, (ann, grantee, "transfer", bob, n(5)));
        calls.library("budgetOf(address,address)", (ann, grantee));
    }
    for view in [
        "budgetParent(address,address)",
        "budgetLeft(address,address)",
        "acceptedParent(address,address)",
    ] {
        calls.library(view, (ann, helper));
    }
    scene.calls("agent", token).library("revokePassedBudget(address,address)", (ann, helper));
    let mut calls = scene.calls("helper", token);
    calls.library("transfer(address,uint256,address)", (bob, n(5), ann));
    calls.library("acceptBudgetsFrom(address,address)", (ann, agent));
    calls.bound(&terms(fay, 0).passed_for(ann));
    calls.bound(&signed).is_signed = true;
}
