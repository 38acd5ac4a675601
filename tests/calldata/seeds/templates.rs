use super::{TOMORROW, accounts, dauth, erc20_views, erc165, erc3009};
use crate::calldata::scene::{Contract, Scene, n};

/// The tokens of the templates `dauth` and `agents`.
pub fn set_up(scene: &mut Scene) {
    let starter = token(scene, "starter_token");
    dauth::limits(scene, starter);
    let for_agents = token(scene, "budget_token");
    erc3009::payments(scene, for_agents, "My Token");
}

fn token(scene: &mut Scene, name: &'static str) -> Contract {
    let [ann, bob, app, stranger] = accounts(["ann", "bob", "app", "stranger"]);
    let token = scene.construct(name, "construct(address,uint256)", (ann, n(1_000)));
    for holder in ["ann", "bob"] {
        let grant = (app, "transfer transferFrom", n(TOMORROW));
        scene.calls(holder, token).make("grant(address,string,uint256)", grant);
    }
    let mut calls = scene.calls("ann", token);
    calls.make("approve(address,uint256)", (bob, n(50)));
    calls.sdk("approve(address,uint256)", (bob, n(5)));
    calls.library("transfer(address,uint256)", (bob, n(5)));
    calls.library("grant(address,string,uint256)", (bob, "transfer", n(TOMORROW)));
    calls.library("revoke(address)", (app,));
    calls.library("grantOf(address,address)", (ann, stranger));
    for view in ["name()", "symbol()", "decimals()"] {
        calls.sdk(view, ());
    }
    erc20_views(&mut calls);
    erc165(&mut calls);

    scene.calls("bob", token).library("transferFrom(address,address,uint256)", (ann, bob, n(5)));
    let mut calls = scene.calls("app", token);
    calls.library("transfer(address,uint256,address)", (bob, n(5), ann));
    calls.library("transferFrom(address,address,uint256,address)", (ann, bob, n(5), bob));
    token
}
