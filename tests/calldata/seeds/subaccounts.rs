use alloy_primitives::{Address, B256, Bytes, Selector};
use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer,
    abi::ISubaccountToken::{transferSubaccountCall, withdrawCall},
    account,
    typed_data::{AcceptKey, RotateKey},
};

use super::{TOMORROW, accounts, erc165};
use crate::calldata::scene::{Contract, Scene, n};

const CONSTRUCT: &str = "construct(address,bytes32,uint256)";
const TRANSFER: &str = "transferSubaccount(address,bytes32,address,bytes32,uint256)";

pub fn set_up(scene: &mut Scene) {
    let [ann, bob, stranger] = accounts(["ann", "bob", "stranger"]);
    let wallet = scene.install("subaccount_wallet");
    let keys = ["ann", "bob"].map(Signer::named);
    let [from, to] = keys.each_ref().map(|key| {
        let register = scene.world.signed_register(wallet.address, key);
        scene.world.write(bob, wallet.address, &register);
        B256::right_padding_from(&key.address()[..])
    });
    let arguments = (wallet.address, from, n(1_000));
    let token = scene.construct("subaccount_token", CONSTRUCT, arguments);
    let fund = withdrawCall::new((wallet.address, from, ann, n(100)));
    let fund =
        scene.world.signed_execute(wallet.address, &[(from, &keys[0])], token.address, &fund);
    scene.world.write(bob, wallet.address, &fund);

    let pay = transferSubaccountCall::new((wallet.address, from, wallet.address, to, n(5)));
    let signers = [(from, &keys[0]), (to, &keys[1])];
    let it = scene.world.signed_execute(wallet.address, &signers, token.address, &pay);
    let mut calls = scene.calls("relayer", wallet);
    let seed = calls.library(
        "execute(address,bytes4,bytes,bytes32[],uint256,bytes[])",
        (it.target, it.action, it.payload, it.idents, it.deadline, it.signatures),
    );
    seed.is_signed = true;
    calls.library("userOf(bytes32)", (from,));
    calls.library("checkAccount(bytes32)", (to,));
    calls.library("keyTermOf(bytes32)", (to,));
    calls.library("eip712Domain()", ());
    erc165(&mut calls);
    key_changes(scene, wallet, to, &keys[1]);

    // An account can attest too, so its payload can be spoilt with no signature in the way.
    let ident = B256::repeat_byte(1);
    let own = transferSubaccountCall::new((ann, ident, wallet.address, to, n(0)));
    let payload = Bytes::from(own.abi_encode().split_off(4));
    let forwarded = (Selector::from(transferSubaccountCall::SELECTOR), vec![ident], payload);
    let mut calls = scene.calls("ann", token);
    calls.library("forwardAction(bytes4,bytes32[],bytes)", forwarded);
    calls.library(TRANSFER, (Address::ZERO, ann.into_word(), wallet.address, to, n(5)));
    calls.sdk("transfer(address,uint256)", (bob, n(5)));
    calls.sdk("subaccountBalance(address,bytes32)", (wallet.address, from));
    for holder in [ann, stranger] {
        calls.sdk("balanceOf(address)", (holder,));
    }
    game(scene);
}

fn game(scene: &mut Scene) {
    let game = scene.construct("subaccount_game", "construct(address)", (account("referee"),));
    let mut calls = scene.calls("referee", game);
    let [_, loser] = [1, 2].map(|player| calls.make("enrol(uint64)", (n(player),)));
    let loser = B256::from_slice(&loser);
    let token = scene.construct("subaccount_token", CONSTRUCT, (game.address, loser, n(100)));
    scene.calls("reader", token).sdk("subaccountBalance(address,bytes32)", (game.address, loser));

    let mut calls = scene.calls("referee", game);
    calls.sdk("enrol(uint64)", (n(3),));
    calls.sdk("settle(address,uint64,uint64,uint256)", (token.address, n(1), n(2), n(60)));
    let [ann, heir] = accounts(["ann", "heir"]);
    calls.sdk("payOut(address,uint64,address,uint256)", (token.address, n(2), ann, n(5)));
    calls.make("proposeReferee(address)", (heir,));
    calls.sdk("proposeReferee(address)", (heir,));
    calls.library("checkAccount(bytes32)", (loser,));
    scene.calls("heir", game).sdk("acceptReferee()", ());
}

fn key_changes(scene: &mut Scene, wallet: Contract, ident: B256, old_key: &Signer) {
    let (new_key, domain) = (Signer::named("new"), scene.world.wallet_domain(wallet.address));
    let register = scene.world.signed_register(wallet.address, &new_key);
    let rotate = RotateKey { ident, newKey: new_key.address(), nonce: 0, deadline: n(TOMORROW) };
    let [by_old, by_new] = [old_key, &new_key].map(|key| key.sign(&rotate, &domain));

    let mut calls = scene.calls("relayer", wallet);
    let arguments = (register.key, register.deadline, register.signature);
    calls.library("register(address,uint256,bytes)", arguments).is_signed = true;
    let arguments = (ident, rotate.newKey, rotate.deadline, by_old, by_new);
    calls.library("rotateKey(bytes32,address,uint256,bytes,bytes)", arguments).is_signed = true;

    let accept = AcceptKey { ident, newKey: rotate.newKey, term: 0, deadline: rotate.deadline };
    let arguments = (ident, accept.newKey, accept.deadline, new_key.sign(&accept, &domain));
    let mut calls = scene.calls("bob", wallet);
    calls.library("replaceKey(bytes32,address,uint256,bytes)", arguments);
    calls.library("cancelSignatures(bytes32)", (ident,));
}
