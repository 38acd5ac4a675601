use alloy_sol_types::SolCall;
use xtask::harness::{START, Signer, abi::dauth::IDAuthLimits};

use super::{TOMORROW, accounts, erc20_views, erc165};
use crate::calldata::scene::{Contract, Scene, n};

const GRANT: &str = "grant(address,string,uint256)";
const GRANT_LIMITED: &str = "grantLimited(address,string,uint256,uint256,uint32)";

/// Returns a token of which ann holds the supply.
pub fn set_up(scene: &mut Scene) -> Contract {
    let [ann, bob, app] = accounts(["ann", "bob", "app"]);
    let host = scene.construct("dauth_host", "construct(address,uint256)", (ann, n(1_000)));
    let arguments = (ann, n(1_000), "Token", "TKN");
    let token =
        scene.construct("dauth_token", "construct(address,uint256,string,string)", arguments);
    let agents =
        scene.construct("agent_token", "construct(address,uint256,string,string)", arguments);
    for contract in [host, token, agents] {
        grants(scene, contract);
        administration(scene, contract);
        scene.calls("bob", contract).make(GRANT, (app, "transferFrom", n(TOMORROW)));
        let mut calls = scene.calls("bob", contract);
        calls.library("transferFrom(address,address,uint256)", (ann, bob, n(5)));
        let mut calls = scene.calls("app", contract);
        calls.library("transferFrom(address,address,uint256,address)", (ann, bob, n(5), bob));
    }
    for contract in [token, agents] {
        for view in ["name()", "symbol()", "decimals()"] {
            scene.calls("reader", contract).sdk(view, ());
        }
        limits(scene, contract);
    }
    super::budgets::set_up(scene, agents);
    super::erc3009::payments(scene, agents, "Token");
    subscription(scene, token);
    token
}

/// For a token that ann holds and administers, whose `transfer` and `approve` can be granted.
pub fn grants(scene: &mut Scene, token: Contract) {
    holders_grants(scene, token);
    let names = "transfer a_name_that_is_longer_than_one_word";
    scene.calls("ann", token).library("updateCallableFuncNames(string)", (names,));
}

fn holders_grants(scene: &mut Scene, token: Contract) {
    let [ann, bob, app, stranger] = accounts(["ann", "bob", "app", "stranger"]);
    let mut calls = scene.calls("ann", token);
    calls.make("approve(address,uint256)", (bob, n(50)));
    calls.make(GRANT, (app, "transfer approve", n(TOMORROW)));
    calls.library(GRANT, (bob, "approve transfer", n(TOMORROW)));
    calls.library("regrant(address,string,uint256)", (app, "approve", n(TOMORROW)));
    calls.library("revoke(address)", (app,));
    calls.library("transfer(address,uint256)", (bob, n(5)));
    calls.library("approve(address,uint256)", (bob, n(5)));
    calls.library("callableFuncNames()", ());
    for grantee in [app, stranger] {
        calls.library("grantOf(address,address)", (ann, grantee));
    }
    erc20_views(&mut calls);
    erc165(&mut calls);

    let mut calls = scene.calls("app", token);
    calls.library("transfer(address,uint256,address)", (bob, n(5), ann));
    calls.library("approve(address,uint256,address)", (bob, n(5), ann));
}

fn administration(scene: &mut Scene, token: Contract) {
    let [bob, heir] = accounts(["bob", "heir"]);
    let mut calls = scene.calls("ann", token);
    calls.make("transferDAuthAdmin(address)", (heir,));
    calls.library("transferDAuthAdmin(address)", (bob,));
    for function in ["renounceDAuthAdmin()", "dauthAdmin()", "pendingDAuthAdmin()"] {
        calls.library(function, ());
    }
    scene.calls("heir", token).library("acceptDAuthAdmin()", ());
}

pub fn limits(scene: &mut Scene, token: Contract) {
    let [ann, bob, shop, cat, stranger] = accounts(["ann", "bob", "shop", "cat", "stranger"]);
    let (until, allowance, period) = (n(TOMORROW), n(10), 0_u32);
    scene.calls("ann", token).make(GRANT_LIMITED, (shop, "transfer", until, allowance, period));
    let stamp = scene.world.read(token.address, &IDAuthLimits::limitOfCall::new((ann, shop))).stamp;
    let grant =
        IDAuthLimits::grantLimitedCall::new((cat, "transfer".into(), until, allowance, period));
    let message = scene.world.grant_message(token.address, ann, grant);
    let signed = scene.world.signed_grant(token.address, &Signer::named("ann"), message);

    let mut calls = scene.calls("ann", token);
    calls.library(GRANT_LIMITED, (bob, "transfer", until, allowance, 60_u32));
    let replace = "replaceLimit(address,string,uint256,uint256,uint32,bytes32)";
    calls.library(replace, (shop, "transfer", until, allowance, period, stamp));
    calls.library("revokeMany(address[])", (vec![shop, bob],));
    for function in ["cancelGrantSignatures()", "meteredFuncNames()", "eip712Domain()"] {
        calls.library(function, ());
    }
    for grantee in [shop, stranger] {
        calls.library("remainingAllowance(address,address)", (ann, grantee));
    }
    for view in ["limitOf(address,address)", "grantNonce(address,address)"] {
        calls.library(view, (ann, shop));
    }
    let mut calls = scene.calls("shop", token);
    calls.library("transfer(address,uint256,address)", (bob, n(5), ann));
    calls.library("renounceGrant(address)", (ann,));
    let by_signature =
        "grantBySignature(address,address,string,uint256,uint256,uint32,uint256,bytes)";
    let arguments =
        (ann, cat, "transfer", until, allowance, period, signed.deadline, signed.signature);
    calls.library(by_signature, arguments).is_signed = true;
}

fn subscription(scene: &mut Scene, token: Contract) {
    const PERIOD: u64 = 60;
    let [ann, member, merchant] = accounts(["ann", "member", "merchant"]);
    let terms = (token.address, merchant, n(10), PERIOD);
    let plan = scene.construct("subscription", "construct(address,address,uint256,uint64)", terms);
    scene.calls("ann", token).make("transfer(address,uint256)", (member, n(100)));
    for subscriber in ["ann", "member"] {
        scene
            .calls(subscriber, token)
            .make(GRANT_LIMITED, (plan.address, "transfer", n(TOMORROW), n(10), PERIOD));
    }
    scene.calls("member", plan).make("subscribe()", ());
    scene.calls("member", plan).sdk("unsubscribe()", ());
    scene.world.set_time(START + PERIOD);

    let mut calls = scene.calls("ann", plan);
    calls.sdk("subscribe()", ());
    calls.sdk("terms()", ());
    calls.sdk("paidUntil(address)", (ann,));
    calls.sdk("collect(address)", (member,)).is_open = true;
}
