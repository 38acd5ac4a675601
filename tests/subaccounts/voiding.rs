//! A rotation or a cancellation voids all that was signed before it.

use alloy_primitives::{Address, U256};
use xtask::harness::{
    START, Signer,
    abi::{
        ISubaccountToken::InsufficientBalance,
        common::{SignatureExpired, TimeNotInSeconds},
        subaccounts::{
            ISubaccountCancellation::*, ISubaccountKeyControl::*, ISubaccountWallet::*, *,
        },
    },
    account,
};

use crate::subaccounts::support::*;

/// Each way to void Ann's signatures and end with her first key.
const VOIDINGS: [fn(&mut Scene); 5] = [
    |scene| drop(scene.relay(&scene.rotation("ann", "ann"))),
    |scene| {
        scene.relay(&scene.rotation("ann", "new"));
        scene.relay(&scene.rotation("new", "ann"));
    },
    |scene| drop(scene.cancel()),
    |scene| replace(scene, "ann", "ann"),
    |scene| {
        replace(scene, "ann", "new");
        replace(scene, "new", "ann");
    },
];

fn consent(scene: &Scene, new: &str) -> replaceKeyCall {
    scene.replacement(account(new), &Signer::named(new), U256::MAX)
}

fn replace(scene: &mut Scene, old: &str, new: &str) {
    let call = consent(scene, new);
    scene.world.write(account(old), scene.wallet, &call);
}

fn key(scene: &Scene) -> Address {
    scene.world.read(scene.wallet, &userOfCall { ident: ident("ann") }).key
}

/// Ann's nonce is written straight into her word, as no one could afford to count so far.
fn set_nonce(scene: &mut Scene, nonce: u64) {
    let is_anns = |word: &U256| word.to_be_bytes::<32>()[1..21] == account("ann")[..];
    let (slot, word) =
        scene.world.slots(scene.wallet).into_iter().find(|it| is_anns(&it.1)).unwrap();
    let mut word = word.to_be_bytes::<32>();
    word[21..29].copy_from_slice(&nonce.to_be_bytes());
    scene.world.set_storage(scene.wallet, slot, U256::from_be_bytes(word));
}

#[test]
fn the_action_behind_a_failed_one_does_not_pay_after_a_rotation_to_the_same_key() {
    let mut scene = Scene::new();
    let too_much = transfer(scene.user("ann"), scene.user("bob"), SUPPLY + 1);
    let (first, second) = (scene.signed(&["ann"], &too_much), scene.signed_at(1));
    scene.refused::<InsufficientBalance>(&first);
    scene.relay(&scene.rotation("ann", "ann"));
    scene.assert_not_signed_by("ann", &first);
    scene.assert_not_signed_by("ann", &second);
}

#[test]
fn no_nonce_signed_ahead_comes_to_life() {
    for void in VOIDINGS {
        let (mut scene, mut queue) = (Scene::new(), Vec::new());
        // Later rounds start from a nonce that has been moved in this very second.
        for _ in 0..3 {
            let ahead = [0, 1, 2, 3, 4, 1 << 16].map(|step| scene.nonce("ann") + step);
            queue.extend(
                ahead.into_iter().chain([START, START << 32]).map(|it| scene.signed_at(it)),
            );
            void(&mut scene);
            for _ in 0..2 {
                queue.iter().for_each(|action| scene.assert_not_signed_by("ann", action));
                scene.relay(&scene.signed_at(scene.nonce("ann")));
            }
        }
        assert_eq!(scene.balance(scene.user("bob")), 6);
    }
}

#[test]
fn a_nonce_foreseen_for_one_second_is_void_in_another_whatever_came_before() {
    let mut busy = Scene::new();
    for _ in 0..300 {
        busy.relay(&busy.rotation("ann", "ann"));
    }
    let mut ahead = Scene::new();
    set_nonce(&mut ahead, (START + 1_000) << 32);
    for (scene, void) in [&busy, &ahead].into_iter().flat_map(|it| VOIDINGS.map(|void| (it, void)))
    {
        let mut foreseen = scene.clone();
        void(&mut foreseen);
        let action = scene.signed_at(foreseen.nonce("ann"));
        foreseen.relay(&action);
        for later in [1, 7, 100, 250] {
            let mut real = scene.clone();
            real.world.set_time(START + later);
            void(&mut real);
            assert!(real.nonce("ann") > scene.nonce("ann"));
            real.assert_not_signed_by("ann", &action);
        }
    }
}

#[test]
fn relaying_first_defeats_neither_a_cancellation_nor_a_replacement() {
    let mut scene = Scene::new();
    let (replacement, signed_rotation) = (consent(&scene, "new"), scene.rotation("ann", "new"));
    scene.relay(&scene.signed_at(0));
    scene.assert_not_signed_by("ann", &signed_rotation);
    scene.relay(&scene.rotation("ann", "ann"));
    let event = CancelSignatures { ident: ident("ann") };
    assert_eq!(scene.cancel().events::<CancelSignatures>(), [event]);
    assert_eq!(key(&scene), account("ann"));

    let receipt = scene.world.write(account("ann"), scene.wallet, &replacement);
    let event = RotateKey { ident: ident("ann"), newKey: account("new") };
    assert_eq!(receipt.events::<RotateKey>(), [event]);
    assert_eq!(key(&scene), account("new"));
    assert_eq!(scene.nonce("bob"), 0);
}

#[test]
fn only_the_current_key_cancels_or_replaces() {
    let mut scene = Scene::new();
    replace(&mut scene, "ann", "new");
    let (wallet, ident, back) = (scene.wallet, ident("ann"), consent(&scene, "ann"));
    for sender in [account("ann"), account("bob"), RELAYER, Address::ZERO] {
        let refusal = NotIdentityKey { ident, sender };
        let cancel = cancelSignaturesCall { ident };
        assert_eq!(scene.world.refused::<NotIdentityKey>(sender, wallet, &cancel), refusal);
        assert_eq!(scene.world.refused::<NotIdentityKey>(sender, wallet, &back), refusal);
    }
    let unknown = cancelSignaturesCall { ident: Default::default() };
    scene.world.refused::<UnknownSubaccount>(Address::ZERO, wallet, &unknown);
    scene.refused::<UnknownSubaccount>(&keyTermOfCall { ident: unknown.ident });
}

#[test]
fn a_consent_serves_for_one_identity_in_one_term() {
    use xtask::harness::abi::common::InvalidSignature;
    let mut scene = Scene::new();
    let (ann, wallet) = (account("ann"), scene.wallet);
    let [used, unused] = ["new", "cat"].map(|name| consent(&scene, name));
    let for_bob = replaceKeyCall { ident: ident("bob"), ..used.clone() };
    scene.world.refused::<InvalidSignature>(account("bob"), wallet, &for_bob);
    let mistyped = scene.replacement(account("typo"), &Signer::named("ann"), U256::MAX);
    scene.world.refused::<InvalidSignature>(ann, wallet, &mistyped);

    scene.world.write(ann, wallet, &used);
    scene.relay(&scene.rotation("new", "ann"));
    for stale in [used, unused] {
        assert_eq!(
            scene.world.refused::<InvalidSignature>(ann, wallet, &stale).signer,
            stale.newKey
        );
    }
}

#[test]
fn a_consents_deadline_is_in_seconds_or_never() {
    let mut scene = Scene::new();
    let (ann, wallet) = (account("ann"), scene.wallet);
    let until = |scene: &Scene, time| scene.replacement(ann, &Signer::named("ann"), time);
    for time in [U256::from(1u64 << 40), U256::from(START * 1000), U256::MAX - U256::ONE] {
        let call = until(&scene, time);
        assert_eq!(scene.world.refused::<TimeNotInSeconds>(ann, wallet, &call).time, time);
    }
    let late = until(&scene, U256::from(START - 1));
    scene.world.refused::<SignatureExpired>(ann, wallet, &late);
    for time in [U256::from(START), U256::from((1u64 << 40) - 1), U256::MAX] {
        let call = until(&scene, time);
        scene.world.write(ann, wallet, &call);
    }
}

#[test]
fn the_key_cancels_and_replaces_even_at_the_last_nonce() {
    let mut scene = Scene::new();
    set_nonce(&mut scene, u64::MAX - 1);
    scene.cancel();
    replace(&mut scene, "ann", "new");
    assert_eq!((key(&scene), scene.nonce("ann")), (account("new"), u64::MAX));
}
