//! The registry beside a plain map of delegations.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::test_support::{explore, run, seeded, Twin};

type Pair = (Address, Address);

#[derive(Clone, Copy, Debug)]
enum Step {
    Give(Delegation),
    /// For this many seconds.
    GiveFor(Delegation, u64),
    Revoke(Delegation),
    RevokeDelegate(Pair),
    RevokeSelf(Pair),
    RevokeAll(Address),
    SpendNonce(Pair),
    CancelSignatures(Address),
    Tick,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Registry {
    store: Memory,
    now: u64,
    scopes: &'static [Scope],
    expiries: BTreeMap<Delegation, Expiry>,
    ever_given: BTreeSet<Delegation>,
    /// Every pair of the world, with its nonce after the last step.
    nonces: BTreeMap<Pair, Word>,
}

impl Registry {
    fn new(vaults: &[Address], delegates: &[Address], scopes: &'static [Scope]) -> Self {
        let pairs = vaults.iter().flat_map(|vault| delegates.iter().map(|to| (*vault, *to)));
        Self {
            store: Memory::default(),
            now: NOW,
            scopes,
            expiries: BTreeMap::new(),
            ever_given: BTreeSet::new(),
            nonces: pairs.map(|pair| (pair, [0; 32])).collect(),
        }
    }

    fn expiry(&self, delegation: Delegation) -> Expiry {
        self.expiries.get(&delegation).copied().unwrap_or(Expiry::NONE)
    }

    fn is_live(&self, delegation: Delegation) -> bool {
        self.now < self.expiry(delegation).0
    }

    /// Returns whether it shortened the delegation.
    fn give(&mut self, delegation: Delegation, expiry: Expiry) -> bool {
        let result = delegation.give(&mut self.store, expiry, self.now);
        if expiry.0 <= self.now {
            assert_eq!(result, Err(Refusal::ExpiryPassed));
            return false;
        }
        assert_eq!(result, Ok(()));
        self.ever_given.insert(delegation);
        self.expiries.insert(delegation, expiry).is_some_and(|old| expiry < old)
    }

    fn compare_side(&self, side: Side) {
        let on_side = |delegation: &Delegation| {
            [Side::Outgoing(delegation.vault), Side::Incoming(delegation.delegate)].contains(&side)
        };
        let live = self.expiries.iter().map(|(delegation, expiry)| (*delegation, *expiry));
        let expected: Vec<_> = live.filter(|row| on_side(&row.0) && self.is_live(row.0)).collect();
        assert_eq!(sorted(list(&self.store, side, self.now)), expected);

        let (rows, steps) = read_pages(&self.store, side, 1, self.now);
        assert_eq!(sorted(rows), expected);
        // Each link takes a step for its wallet, and one for each other scope that it ever had.
        let ever = self.ever_given.iter().copied().filter(on_side);
        let most: BTreeSet<_> =
            ever.flat_map(|given| [given, Delegation { scope: WALLET, ..given }]).collect();
        assert!(steps <= most.len().max(1), "the list of {side:?} grew");
    }
}

fn pair(delegation: Delegation) -> Pair {
    (delegation.vault, delegation.delegate)
}

/// The sum of a nonce's leads and seconds, which counting signatures does not change.
fn height(nonce: &Word) -> u64 {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |high, low| (high << 8) | u64::from(*low));
    nonce[..28].rchunks(6).map(number).sum()
}

impl Twin for Registry {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let (store, now, mut shortened) = (&mut self.store, self.now, false);
        match *step {
            Step::Give(given) => shortened = self.give(given, Expiry::NEVER),
            Step::GiveFor(given, seconds) => shortened = self.give(given, Expiry(now + seconds)),
            Step::Revoke(given) => given.revoke(store, now),
            Step::RevokeDelegate((vault, delegate)) => revoke_delegate(store, vault, delegate, now),
            Step::RevokeSelf((vault, delegate)) => revoke_self(store, vault, delegate, now),
            Step::RevokeAll(vault) => revoke_all(store, &vault, now),
            Step::SpendNonce((vault, delegate)) => spend_nonce(store, &vault, &delegate).unwrap(),
            Step::CancelSignatures(vault) => cancel_signatures(store, &vault, now),
            Step::Tick => self.now += 1,
        }
        self.expiries.retain(|&given, _| match *step {
            Step::Revoke(revoked) => given != revoked,
            Step::RevokeDelegate(cut) | Step::RevokeSelf(cut) => pair(given) != cut,
            Step::RevokeAll(vault) => given.vault != vault,
            _ => true,
        });
        for (&between, before) in &mut self.nonces {
            let after = nonce(&self.store, &between.0, &between.1);
            let voided = match *step {
                Step::Give(given) | Step::GiveFor(given, _) => shortened && pair(given) == between,
                Step::Revoke(given) => pair(given) == between,
                Step::RevokeDelegate(cut) | Step::RevokeSelf(cut) => cut == between,
                Step::RevokeAll(vault) | Step::CancelSignatures(vault) => vault == between.0,
                Step::SpendNonce(_) | Step::Tick => false,
            };
            if voided {
                assert!(height(&after) > height(before), "the nonce could have been used before");
                let second = &now.to_be_bytes()[2..];
                assert!(after[4..28].chunks(6).any(|field| field == second), "it has no second");
            } else {
                before[31] +=
                    u8::from(matches!(step, Step::SpendNonce(spent) if *spent == between));
                assert_eq!(after, *before);
            }
            *before = after;
        }
    }

    fn compare(&self) {
        let vaults: BTreeSet<_> = self.nonces.keys().map(|pair| pair.0).collect();
        let accounts: BTreeSet<_> = self.nonces.keys().map(|pair| pair.1).collect();
        for (&vault, &scope) in vaults.iter().flat_map(|v| self.scopes.iter().map(move |s| (v, s)))
        {
            let mut exact = Vec::new();
            for &delegate in &accounts {
                let of = |scope| Delegation { vault, delegate, scope };
                let by_contract = match scope {
                    Scope::Token(contract, _) => self.is_live(of(Scope::Contract(contract))),
                    _ => false,
                };
                let holds = self.is_live(of(scope)) || by_contract || self.is_live(of(WALLET));
                assert_eq!(of(scope).holds(&self.store, self.now), holds, "{:?}", of(scope));
                assert_eq!(of(scope).expiry(&self.store), self.expiry(of(scope)));
                exact.extend(self.is_live(of(scope)).then_some(delegate));
            }
            assert_eq!(sorted(delegates(&self.store, vault, &scope, self.now)), exact);
        }
        vaults.into_iter().for_each(|vault| self.compare_side(Side::Outgoing(vault)));
        accounts.into_iter().for_each(|delegate| self.compare_side(Side::Incoming(delegate)));
    }
}

const VAULTS: &[Address] = &[ZERO, VAULT];
const DELEGATES: &[Address] = &[ZERO, VAULT, HOT];
const MIXED_SCOPES: &[Scope] =
    &[WALLET, CONTRACT, LONG_TOKEN, Scope::Contract(ZERO), Scope::Token(ZERO, [0; 32])];

fn step() -> impl Strategy<Value = Step> {
    let parts = (0..16, select(VAULTS), select(DELEGATES), select(MIXED_SCOPES), 0..4_u64);
    parts.prop_map(|(kind, vault, delegate, scope, seconds)| {
        let delegation = Delegation { vault, delegate, scope };
        match kind {
            0..=3 => Step::Give(delegation),
            4..=7 => Step::GiveFor(delegation, seconds),
            8..=9 => Step::Revoke(delegation),
            10 => Step::RevokeDelegate((vault, delegate)),
            11 => Step::RevokeSelf((vault, delegate)),
            12 => Step::RevokeAll(vault),
            13 => Step::SpendNonce((vault, delegate)),
            14 => Step::CancelSignatures(vault),
            _ => Step::Tick,
        }
    })
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn random_histories_match_the_model(steps in vec(step(), 50)) {
        run(Registry::new(VAULTS, DELEGATES, MIXED_SCOPES), &steps);
    }
}

#[test]
fn every_short_contest_for_the_seat_matches_the_model() {
    let steps = [
        Step::Give(to(HOT, WALLET)),
        Step::Give(to(HOT, TOKEN)),
        Step::Give(to(ZERO, WALLET)),
        Step::Revoke(to(ZERO, WALLET)),
        Step::RevokeSelf((VAULT, HOT)),
        Step::RevokeAll(VAULT),
    ];
    let states = explore(Registry::new(&[VAULT], &[HOT, ZERO], &[WALLET, TOKEN]), &steps, 5);
    assert!(states > 500, "only {states} states");
}

#[test]
fn every_short_history_of_one_expiring_link_matches_the_model() {
    let steps = [WALLET, TOKEN]
        .map(|scope| to(HOT, scope))
        .map(|given| [Step::Give(given), Step::GiveFor(given, 1), Step::Revoke(given)]);
    let steps = [steps.as_flattened(), &[Step::RevokeDelegate((VAULT, HOT)), Step::Tick]].concat();
    let states = explore(Registry::new(&[VAULT], &[HOT], &[WALLET, TOKEN]), &steps, 4);
    assert!(states > 300, "only {states} states");
}
