//! The contracts whose handlers take an `Actor`: a grantee's call of each.

use alloy_primitives::Bytes;

use super::{TOMORROW, accounts};
use crate::calldata::scene::{Contract, Scene, n};

pub fn set_up(scene: &mut Scene, metadata: Contract) {
    let ([ann, bob, app], data) = (accounts(["ann", "bob", "app"]), Bytes::from([7]));
    let grant = |scene: &mut Scene, contract, name: &str| {
        scene
            .calls("ann", contract)
            .make("grant(address,string,uint256)", (app, name, n(TOMORROW)));
    };

    let token = scene.construct("oz_erc20", "construct(address,uint256)", (ann, n(1_000)));
    grant(scene, token, "approve");
    scene.calls("app", token).library("approve(address,uint256,address)", (bob, n(5), ann));
    scene.calls("reader", token).sdk("allowance(address,address)", (ann, bob));

    let nft = scene.construct("oz_erc721", "construct(address,address)", (metadata.address, ann));
    scene.calls("ann", nft).make("mint(address,uint256)", (ann, n(1)));
    grant(scene, nft, "safeTransferFrom");
    let transfer = "safeTransferFrom(address,address,uint256,bytes,address)";
    scene.calls("app", nft).library(transfer, (ann, bob, n(1), data.clone(), ann));

    let items = scene.construct("oz_erc1155", "construct(address)", (ann,));
    scene
        .calls("ann", items)
        .make("mint(address,uint256,uint256,bytes)", (ann, n(1), n(9), data.clone()));
    scene.calls("reader", items).sdk("balanceOf(address,uint256)", (bob, n(1)));
    grant(scene, items, "safeBatchTransferFrom");
    let batch = "safeBatchTransferFrom(address,address,uint256[],uint256[],bytes,address)";
    scene
        .calls("app", items)
        .library(batch, (ann, bob, vec![n(1); 2], vec![n(2); 2], data.clone(), ann));

    let arguments = (metadata.address, metadata.address, ann);
    let host = scene.construct("acting_host", "construct(address,address,address)", arguments);
    grant(scene, host, "echo enter");
    scene.calls("app", host).library("enter(address)", (ann,));
    let echo = "echo(string,bytes,(address,uint256[])[],uint16[2],address)";
    scene
        .calls("app", host)
        .library(echo, ("text", data, vec![(bob, vec![n(1)])], [n(1), n(2)], ann));
}
