//! Seeded histories that mix both ABIs, beside a plain map of rights.

use std::collections::BTreeMap;

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use fastrand::Rng;

use super::support::*;

const ACCOUNTS: [Address; 2] = [VAULT, HOT];
const NAMES: [B256; 3] = [ALL, VOTE, B256::with_last_byte(1)];

/// A vault, a delegate, a subject and its rights.
type Right = (Address, Address, Scope, B256);
/// The amount and the expiry of each right that holds.
type Model = BTreeMap<Right, (U256, u64)>;

/// Makes a random write in the model, and gives its calldata.
fn random_write(rng: &mut Rng, model: &mut Model, sender: Address, now: u64) -> Vec<u8> {
    let (other, subject) = (rng.choice(ACCOUNTS).unwrap(), rng.choice(SUBJECTS).unwrap());
    let (rights, units) = (rng.choice(NAMES).unwrap(), rng.u64(1..9));
    let (right, amount) = ((sender, other, subject, rights), fitting(subject, units));
    let by_standard = subject.0 <= 3 && rights == ALL && rng.bool();
    match rng.u8(..20) {
        0..12 if rng.bool() => {
            let expiry = now + rng.u64(1..6);
            model.insert(right, (amount, expiry));
            match by_standard {
                true => until(other, subject, expiry).abi_encode(),
                false => timed(other, subject, rights, amount, expiry).abi_encode(),
            }
        }
        kind @ 0..17 => {
            let enable = kind < 12;
            model.insert(right, (amount, if enable { NEVER } else { 0 }));
            match by_standard {
                true => switch(other, subject, enable),
                false => set(other, subject, rights, n(units * u64::from(enable))),
            }
        }
        17 => {
            model.retain(|right, _| (right.0, right.1) != (sender, other));
            V1::revokeDelegateCall { delegate: other }.abi_encode()
        }
        18 => {
            model.retain(|right, _| (right.1, right.0) != (sender, other));
            V1::revokeSelfCall { vault: other }.abi_encode()
        }
        _ => {
            model.retain(|right, _| right.0 != sender);
            V1::revokeAllDelegatesCall {}.abi_encode()
        }
    }
}

/// Every subject here is in one contract, so types 1 and 2 cover all that follow them.
fn expected_answer(model: &Model, (vault, delegate, asked, rights): Right) -> U256 {
    let all = if asked.0 > 3 { U256::MAX } else { n(1) };
    let answer = |subject: Scope, name| match model.get(&(vault, delegate, subject, name)) {
        Some((amount, _)) if subject == asked && asked.0 > 3 => *amount,
        Some(_) if subject == asked || subject.0 < asked.0.min(3) => all,
        _ => n(0),
    };
    SUBJECTS.into_iter().flat_map(|it| [answer(it, ALL), answer(it, rights)]).max().unwrap()
}

fn compare_checks(registry: &Registry, model: &Model, vault: Address, delegate: Address) {
    for (subject, rights) in SUBJECTS.into_iter().flat_map(|it| NAMES.map(|name| (it, name))) {
        let expected = expected_answer(model, (vault, delegate, subject, rights));
        assert_eq!(registry.answer(delegate, vault, subject, rights), expected, "{subject:?}");
        if subject.0 <= 3 && rights == ALL {
            assert_eq!(registry.holds(delegate, vault, subject), expected == n(1));
        }
    }
}

fn compare_lists(registry: &Registry, model: &Model, account: Address) {
    let outgoing = all_pages(|cursor| {
        let page = registry.read(&getOutgoingRightsCall::new((account, cursor, 4)));
        (page.rows, page.next)
    });
    let paged = outgoing.iter().map(|it| {
        ((it.from, it.to, (it.type_, it.contract_, it.tokenId), it.rights), (it.amount, it.expiry))
    });
    let given = model.clone().into_iter().filter(|(right, _)| right.0 == account);
    assert_eq!(sorted(paged), sorted(given));

    let received = || model.iter().filter(|(right, _)| right.1 == account);
    let listed = registry.read(&getIncomingDelegationsCall { to: account }).into_iter();
    let row = |it: Delegation| {
        ((it.from, it.to, (it.type_, it.contract_, it.tokenId), it.rights), it.amount)
    };
    assert_eq!(sorted(listed.map(row)), sorted(received().map(|(right, terms)| (*right, terms.0))));

    let listed = registry.read(&V1::getDelegationsByDelegateCall { delegate: account });
    let row = |it: &V1::DelegationInfo| {
        (it.vault, it.delegate, (it.type_, it.contract_, it.tokenId), ALL)
    };
    let standard = received().map(|(right, _)| *right).filter(|it| it.2.0 <= 3 && it.3 == ALL);
    assert_eq!(sorted(listed.iter().map(row)), sorted(standard));
}

#[test]
fn random_histories_of_both_abis_match_the_model() {
    let (mut rng, mut registry, mut model) = (Rng::with_seed(2), Registry::v2(), Model::new());
    let mut most = 0;
    for _ in 0..60 {
        let (sender, now) = (rng.choice(ACCOUNTS).unwrap(), registry.world.time());
        let calls = (0..rng.u8(1..5)).map(|_| random_write(&mut rng, &mut model, sender, now));
        registry.write(sender, &multicall(calls));

        let now = now + rng.u64(..2);
        registry.world.set_time(now);
        model.retain(|_, (_, expiry)| now < *expiry);
        most = most.max(model.len());
        for account in ACCOUNTS {
            compare_checks(&registry, &model, sender, account);
            compare_lists(&registry, &model, account);
        }
    }
    assert!(most > 10, "at most {most} rights held at once");
}
