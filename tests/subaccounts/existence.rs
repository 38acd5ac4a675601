//! The check that a recipient exists, against attesters of every kind.

use alloy_primitives::{Address, B256};
use alloy_sol_types::SolCall;
use devnet::Tx;
use xtask::harness::{
    abi::subaccounts::{ISubaccountAttester::checkAccountCall, UnknownSubaccount},
    account,
};

use crate::subaccounts::support::*;

const KNOWN: B256 = B256::repeat_byte(1);
const STRANGER: B256 = B256::repeat_byte(2);

/// A Solidity attester whose one user holds 10 units.
fn with_attester(name: &str) -> (Scene, Address) {
    let mut scene = Scene::new();
    let attester = scene.world.solidity(PEERS, name, (KNOWN,));
    scene.relay(&scene.signed(&["ann"], &transfer(scene.user("ann"), (attester, KNOWN), 10)));
    (scene, attester)
}

/// Has the attester forward a payment from its user.
fn pay(scene: &Scene, attester: Address, to: Holder) -> relayCall {
    let data = forwarded(&[KNOWN], &transfer((attester, KNOWN), to, 1)).abi_encode().into();
    relayCall { target: scene.token, data }
}

#[test]
fn the_wallet_knows_only_its_users() {
    let mut scene = Scene::new();
    scene.world.read(scene.wallet, &checkAccountCall { ident: ident("ann") });
    let error: UnknownSubaccount = scene.refused(&checkAccountCall { ident: STRANGER });
    assert_eq!(error, UnknownSubaccount { attester: scene.wallet, ident: STRANGER });
}

#[test]
fn nothing_is_sent_to_an_unknown_recipient() {
    let mut scene = Scene::new();
    let other = scene.world.install("subaccount_wallet");
    for attester in [scene.wallet, other, scene.token, account("no code"), Address::ZERO] {
        let call = scene.signed(&["ann"], &transfer(scene.user("ann"), (attester, STRANGER), 1));
        let error: UnknownSubaccount = scene.refused(&call);
        assert_eq!(error, UnknownSubaccount { attester, ident: STRANGER });
    }
}

#[test]
fn the_recipient_is_checked_first() {
    let mut scene = Scene::new();
    let action = transfer(scene.user("ann"), (scene.wallet, STRANGER), SUPPLY + 1);
    scene.refused::<UnknownSubaccount>(&scene.signed(&["bob"], &action));
}

#[test]
fn a_solidity_attester_pays_its_own_users_and_a_wallets() {
    let (mut scene, attester) = with_attester("GivesReason");
    for to in [(attester, KNOWN), scene.user("bob")] {
        let call = pay(&scene, attester, to);
        scene.world.write(RELAYER, attester, &call);
    }
    assert_eq!([(attester, KNOWN), scene.user("bob")].map(|holder| scene.balance(holder)), [9, 1]);
}

#[test]
fn an_attester_that_cannot_tell_accepts_anyone() {
    let (mut scene, attester) = with_attester("CannotTell");
    scene.relay(&scene.signed(&["ann"], &transfer(scene.user("ann"), (attester, STRANGER), 1)));
    assert_eq!(scene.balance((attester, STRANGER)), 1);
}

#[test]
fn no_failure_of_an_attester_counts_as_yes_even_while_it_calls() {
    for name in ["GivesReason", "GivesNoReason", "Writes", "Floods", "NeverAnswers"] {
        let (mut scene, attester) = with_attester(name);
        let to = (attester, STRANGER);
        let from_wallet = scene.signed(&["ann"], &transfer(scene.user("ann"), to, 1));
        for tx in [
            Tx::call(RELAYER, attester, &pay(&scene, attester, to)),
            Tx::call(RELAYER, scene.wallet, &from_wallet),
        ] {
            let receipt = scene.world.execute(tx).unwrap();
            let unknown = UnknownSubaccount { attester, ident: STRANGER };
            assert_eq!(receipt.error(), Some(unknown), "{name}");
            assert!(receipt.gas < 250_000, "{name} made the call cost {}", receipt.gas);
        }
    }
}

#[test]
fn no_gas_limit_gets_a_transfer_past_the_wallets_check() {
    let mut scene = Scene::new();
    scene.world.set_all_cached(false);
    let call = scene.signed(&["ann"], &transfer(scene.user("ann"), (scene.wallet, STRANGER), 0));
    let run = |gas| scene.world.simulate(Tx::call(RELAYER, scene.wallet, &call).gas(gas)).unwrap();
    let enough = run(1_000_000).gas + 5_000;
    assert!(run(enough).error::<UnknownSubaccount>().is_some());
    for gas in (enough - 30_000..enough).step_by(500) {
        assert!(!run(gas).is_success(), "{gas} gas");
    }
}

#[test]
fn an_account_without_code_is_believed_about_its_own_identities_alone() {
    let mut scene = Scene::new();
    let (dan, token) = (account("dan"), scene.token);
    let to = |attester| forwarded(&[KNOWN], &transfer((dan, KNOWN), (attester, STRANGER), 0));
    scene.world.write(dan, token, &to(dan));
    scene.world.refused::<UnknownSubaccount>(dan, token, &to(account("eve")));
}
