//! Seeded histories of single calls, batches and waits, beside a plain map of delegations.

use std::collections::BTreeMap;

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use fastrand::Rng;
use xtask::harness::abi::{
    common::ExpiryPassed,
    delegation::{IDelegationExtensions::*, IERC5639::*},
};

use crate::delegation::support::*;

const ACCOUNTS: [Address; 3] = [Address::ZERO, VAULT, HOT];
const MIXED_SCOPES: [Scope; 5] =
    [WALLET, CONTRACT, TOKEN, (3, NFT, U256::MAX), (3, Address::ZERO, U256::ZERO)];

/// A vault, a delegate and a scope.
type Delegation = (Address, Address, Scope);
type Expiries = BTreeMap<Delegation, u64>;

/// Makes a random write in the model. Gives its calldata, and whether it is valid.
fn random_write(rng: &mut Rng, model: &mut Expiries, sender: Address, now: u64) -> (Vec<u8>, bool) {
    let (other, scope) = (rng.choice(ACCOUNTS).unwrap(), rng.choice(MIXED_SCOPES).unwrap());
    let data = match rng.u8(..20) {
        0..6 => {
            model.insert((sender, other, scope), NEVER);
            switch(other, scope, true)
        }
        6..13 => {
            let expiry = now + rng.u64(..6);
            model.insert((sender, other, scope), expiry);
            return (until(other, scope, expiry).abi_encode(), expiry > now);
        }
        13..17 => {
            model.remove(&(sender, other, scope));
            switch(other, scope, false)
        }
        17 => {
            model.retain(|&(vault, delegate, _), _| (vault, delegate) != (sender, other));
            revokeDelegateCall { delegate: other }.abi_encode()
        }
        18 => {
            model.retain(|&(vault, delegate, _), _| (vault, delegate) != (other, sender));
            revokeSelfCall { vault: other }.abi_encode()
        }
        _ => {
            model.retain(|&(vault, ..), _| vault != sender);
            revokeAllDelegatesCall {}.abi_encode()
        }
    };
    (data, true)
}

fn compare_checks(registry: &Registry, model: &Expiries, vault: Address) {
    for scope in MIXED_SCOPES {
        let expiry = |delegate, scope| model.get(&(vault, delegate, scope)).copied().unwrap_or(0);
        let live = |delegate, scope| registry.world.time() < expiry(delegate, scope);
        for delegate in ACCOUNTS {
            let holds = live(delegate, scope)
                || live(delegate, WALLET)
                || (scope.0 == 3 && live(delegate, (2, scope.1, U256::ZERO)));
            assert_eq!(registry.holds(delegate, vault, scope), holds);
            assert_eq!(registry.expiry(delegate, vault, scope), expiry(delegate, scope));
        }
        let exact = ACCOUNTS.into_iter().filter(|delegate| live(*delegate, scope));
        assert_eq!(sorted(registry.delegates(vault, scope)), sorted(exact));
    }
}

fn compare_lists(registry: &Registry, model: &Expiries, account: Address, steps: u32) {
    let live = |wanted: &dyn Fn(&Delegation) -> bool| -> Vec<(Delegation, u64)> {
        let rows = model.iter().map(|(delegation, expiry)| (*delegation, *expiry));
        rows.filter(|row| wanted(&row.0) && registry.world.time() < row.1).collect()
    };
    let keys = |rows: Vec<(Delegation, u64)>| sorted(rows.into_iter().map(|row| row.0));
    let row =
        |row: Row| ((row.vault, row.delegate, (row.type_, row.contract_, row.tokenId)), row.expiry);

    let incoming = all_pages(|cursor| {
        let page = registry.read(&getIncomingDelegationsCall::new((account, cursor, steps)));
        (page.rows, page.next)
    });
    assert_eq!(sorted(incoming.into_iter().map(row)), live(&|given| given.1 == account));
    let outgoing = all_pages(|cursor| {
        let page = registry.read(&getOutgoingDelegationsCall::new((account, cursor, steps)));
        (page.rows, page.next)
    });
    assert_eq!(sorted(outgoing.into_iter().map(row)), live(&|given| given.0 == account));

    let received = registry.read(&getDelegationsByDelegateCall { delegate: account }).into_iter();
    let received = received.map(|i| (i.vault, i.delegate, (i.type_, i.contract_, i.tokenId)));
    assert_eq!(sorted(received), keys(live(&|given| given.1 == account)));

    let contracts = registry.read(&getContractLevelDelegationsCall { vault: account }).into_iter();
    let tokens = registry.read(&getTokenLevelDelegationsCall { vault: account }).into_iter();
    let narrow = contracts
        .map(|given| (account, given.delegate, (2, given.contract_, U256::ZERO)))
        .chain(tokens.map(|given| (account, given.delegate, (3, given.contract_, given.tokenId))));
    assert_eq!(sorted(narrow), keys(live(&|given| given.0 == account && given.2 != WALLET)));
}

#[test]
fn random_batches_and_expiries_match_the_model() {
    let (mut undone_batches, mut expired) = (0, 0);
    for seed in 0..4 {
        let (mut rng, mut registry, mut model) =
            (Rng::with_seed(seed), Registry::new(), Expiries::new());
        for turn in 0..50 {
            println!("seed {seed}, turn {turn}");
            let (sender, now) = (rng.choice(ACCOUNTS).unwrap(), registry.world.time());
            let mut after = model.clone();
            let (calls, valid): (Vec<_>, Vec<_>) =
                (0..rng.u8(1..=5)).map(|_| random_write(&mut rng, &mut after, sender, now)).unzip();
            if valid.contains(&false) {
                undone_batches += u32::from(valid[0]);
                registry.refused::<ExpiryPassed>(sender, &batch(calls));
            } else {
                match &calls[..] {
                    [call] => registry.write_raw(sender, call),
                    _ => registry.write(sender, &batch(calls)),
                };
                model = after;
            }
            registry.world.set_time(now + rng.u64(..2));
            expired += model.values().filter(|expiry| **expiry == registry.world.time()).count();
            compare_checks(&registry, &model, sender);
            for account in ACCOUNTS {
                compare_lists(&registry, &model, account, rng.u32(1..8));
            }
        }
    }
    assert!(undone_batches > 5 && expired > 20, "{undone_batches} undone, {expired} expired");
}
