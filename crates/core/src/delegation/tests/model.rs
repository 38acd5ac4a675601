//! The registry beside a plain map of rights, written and read both as the standard does and as
//! delegate.xyz v2 does.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::{
    delegation::rights,
    test_support::{explore, run, seeded, Twin},
};

type Pair = (Address, Address);

#[derive(Clone, Copy, Debug)]
enum Step {
    Give(Delegation),
    /// For this many seconds.
    GiveFor(Delegation, u64),
    Revoke(Delegation),
    /// An amount, for this many seconds or for good.
    GiveRight(Right, Word, Option<u64>),
    RevokeRight(Right),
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
    /// The subjects and names to ask about.
    questions: Vec<(Subject, Word)>,
    terms: BTreeMap<Right, Terms>,
    ever_given: BTreeSet<Right>,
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
            questions: Vec::new(),
            terms: BTreeMap::new(),
            ever_given: BTreeSet::new(),
            nonces: pairs.map(|pair| (pair, [0; 32])).collect(),
        }
    }

    fn asking(self, subjects: &[Subject], names: &[Word]) -> Self {
        let questions = subjects.iter().flat_map(|it| names.iter().map(|name| (*it, *name)));
        Self { questions: questions.collect(), ..self }
    }

    fn terms(&self, right: Right) -> Terms {
        self.terms.get(&right).copied().unwrap_or_default()
    }

    fn expiry(&self, delegation: Delegation) -> Expiry {
        self.terms(as_right(delegation)).expiry
    }

    fn is_live(&self, delegation: Delegation) -> bool {
        self.now < self.expiry(delegation).0
    }

    /// Returns whether it shortened the delegation.
    fn give(&mut self, delegation: Delegation, expiry: Expiry) -> bool {
        let result = delegation.give(&mut self.store, expiry, self.now);
        let terms = Terms { amount: [0; 32], expiry };
        self.record(as_right(delegation), terms, result.map_err(rights::Refusal::Registry))
    }

    fn give_right(&mut self, right: Right, terms: Terms) -> bool {
        let before = self.store.clone();
        let result = right.give(&mut self.store, &terms, self.now);
        assert!(result.is_ok() || self.store == before, "a refusal wrote");
        self.record(right, terms, result)
    }

    /// Returns whether the gift lowered an amount or an expiry.
    fn record(&mut self, right: Right, new: Terms, result: Result<(), rights::Refusal>) -> bool {
        let refusal = match (right.subject, new.amount == [0; 32]) {
            (Subject::Whole(_), false) | (Subject::Erc20(_) | Subject::Erc1155(..), true) => {
                Some(rights::Refusal::BadAmount)
            }
            _ => (new.expiry.0 <= self.now)
                .then_some(rights::Refusal::Registry(Refusal::ExpiryPassed)),
        };
        assert_eq!(result.err(), refusal);
        if refusal.is_some() {
            return false;
        }
        self.ever_given.insert(right);
        let old = self.terms.insert(right, new);
        old.is_some_and(|old| new.expiry < old.expiry || new.amount < old.amount)
    }

    fn live(&self) -> impl Iterator<Item = (Right, Terms)> + '_ {
        let rows = self.terms.iter().map(|(right, terms)| (*right, *terms));
        rows.filter(|row| self.now < row.1.expiry.0)
    }

    fn compare_right(&self, asked: Right) {
        let contract = match asked.subject {
            Subject::Whole(WALLET) => None,
            Subject::Whole(Scope::Contract(contract) | Scope::Token(contract, _))
            | Subject::Erc20(contract)
            | Subject::Erc1155(contract, _) => Some(contract),
        };
        let (mut holds, mut amount) = (false, [0; 32]);
        for (given, terms) in self.live() {
            if pair(given) != pair(asked) || ![ALL_RIGHTS, asked.name].contains(&given.name) {
                continue;
            }
            match given.subject {
                Subject::Whole(WALLET) => holds = true,
                Subject::Whole(Scope::Contract(it)) => holds |= Some(it) == contract,
                Subject::Whole(_) => holds |= given.subject == asked.subject,
                part if part == asked.subject => amount = amount.max(terms.amount),
                _ => {}
            }
        }
        assert_eq!(asked.holds(&self.store, self.now), holds, "{asked:?}");
        let amount = if holds { MOST } else { amount };
        assert_eq!(asked.amount(&self.store, self.now), amount, "{asked:?}");
        assert_eq!(asked.terms(&self.store), self.terms(asked), "{asked:?}");
    }

    fn compare_side(&self, side: Side) {
        let on_side = |right: &Right| {
            [Side::Outgoing(right.vault), Side::Incoming(right.delegate)].contains(&side)
        };
        let all: Vec<_> = self.live().filter(|row| on_side(&row.0)).collect();
        assert_eq!(sorted(rights::list(&self.store, side, self.now)), all);
        let paged = all_pages(|at| rights::page(&self.store, side, at, 2, self.now).unwrap());
        assert_eq!(sorted(paged.0), all);

        let standard = |(right, terms): (Right, Terms)| match right {
            Right { vault, delegate, subject: Subject::Whole(scope), name: ALL_RIGHTS } => {
                Some((Delegation { vault, delegate, scope }, terms.expiry))
            }
            _ => None,
        };
        let expected: Vec<_> = all.into_iter().filter_map(standard).collect();
        assert_eq!(sorted(list(&self.store, side, self.now)), expected);

        let (rows, steps) = read_pages(&self.store, side, 1, self.now);
        assert_eq!(sorted(rows), expected);
        // Each link takes a step for its wallet, and one for each other right that it ever had.
        let ever = self.ever_given.iter().copied().filter(on_side);
        let wallet = |given| Right { subject: Subject::Whole(WALLET), name: ALL_RIGHTS, ..given };
        let most: BTreeSet<_> = ever.flat_map(|given| [given, wallet(given)]).collect();
        assert!(steps <= most.len().max(1), "the list of {side:?} grew");
    }
}

fn as_right(Delegation { vault, delegate, scope }: Delegation) -> Right {
    Right { vault, delegate, subject: Subject::Whole(scope), name: ALL_RIGHTS }
}

fn pair(right: Right) -> Pair {
    (right.vault, right.delegate)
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
            Step::GiveRight(given, amount, seconds) => {
                let expiry = seconds.map_or(Expiry::NEVER, |seconds| Expiry(now + seconds));
                shortened = self.give_right(given, Terms { amount, expiry });
            }
            Step::RevokeRight(given) => given.revoke(store, now),
            Step::RevokeDelegate((vault, delegate)) => revoke_delegate(store, vault, delegate, now),
            Step::RevokeSelf((vault, delegate)) => revoke_self(store, vault, delegate, now),
            Step::RevokeAll(vault) => revoke_all(store, &vault, now),
            Step::SpendNonce((vault, delegate)) => spend_nonce(store, &vault, &delegate).unwrap(),
            Step::CancelSignatures(vault) => cancel_signatures(store, &vault, now),
            Step::Tick => self.now += 1,
        }
        self.terms.retain(|&given, _| match *step {
            Step::Revoke(revoked) => given != as_right(revoked),
            Step::RevokeRight(revoked) => given != revoked,
            Step::RevokeDelegate(cut) | Step::RevokeSelf(cut) => pair(given) != cut,
            Step::RevokeAll(vault) => given.vault != vault,
            _ => true,
        });
        for (&between, before) in &mut self.nonces {
            let after = nonce(&self.store, &between.0, &between.1);
            let voided = match *step {
                Step::Give(given) | Step::GiveFor(given, _) => {
                    shortened && pair(as_right(given)) == between
                }
                Step::GiveRight(given, ..) => shortened && pair(given) == between,
                Step::Revoke(given) => pair(as_right(given)) == between,
                Step::RevokeRight(given) => pair(given) == between,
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
        for &(vault, delegate) in self.nonces.keys() {
            for &(subject, name) in &self.questions {
                self.compare_right(Right { vault, delegate, subject, name });
            }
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

const SUBJECTS: &[Subject] = &[
    Subject::Whole(WALLET),
    Subject::Whole(CONTRACT),
    Subject::Whole(LONG_TOKEN),
    COIN,
    Subject::Erc20(ZERO),
    Subject::Erc1155(NFT, MOST),
];
const NAMES: &[Word] = &[ALL_RIGHTS, VOTE, number(1)];
const AMOUNTS: &[Word] = &[number(1), number(2), [0x80; 32], MOST];

fn right_step() -> impl Strategy<Value = Step> {
    let right = (select(VAULTS), select(DELEGATES), select(SUBJECTS), select(NAMES));
    (0..16, right, select(AMOUNTS), 0..8_u64).prop_map(
        |(kind, (vault, delegate, subject, name), amount, seconds)| {
            let right = Right { vault, delegate, subject, name };
            let fitting = if let Subject::Whole(_) = subject { [0; 32] } else { amount };
            match kind {
                0 => Step::GiveRight(right, amount, None),
                1 => Step::GiveRight(right, [0; 32], None),
                2..=4 => Step::RevokeRight(right),
                _ => Step::GiveRight(right, fitting, (seconds < 4).then_some(seconds)),
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn random_histories_match_the_model(steps in vec(step(), 50)) {
        run(Registry::new(VAULTS, DELEGATES, MIXED_SCOPES), &steps);
    }

    #[test]
    fn random_histories_of_both_abis_match_the_model(
        steps in vec(prop_oneof![1 => step(), 3 => right_step()], 50)
    ) {
        run(Registry::new(VAULTS, DELEGATES, MIXED_SCOPES).asking(SUBJECTS, NAMES), &steps);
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

#[test]
fn every_short_history_of_amounts_beside_the_standards_scopes_matches_the_model() {
    let (general, named) = (right(COIN, ALL_RIGHTS), right(COIN, VOTE));
    let steps = [
        Step::GiveRight(general, number(2), Some(1)),
        Step::GiveRight(named, number(1), None),
        Step::GiveRight(named, number(3), None),
        Step::GiveRight(Right { delegate: ZERO, ..named }, number(1), None),
        Step::RevokeRight(named),
        Step::Give(to(HOT, CONTRACT)),
        Step::Give(to(ZERO, CONTRACT)),
        Step::RevokeSelf((VAULT, HOT)),
        Step::Tick,
    ];
    let world = Registry::new(&[VAULT], &[HOT, ZERO], &[CONTRACT]);
    let states = explore(world.asking(&[COIN], &[ALL_RIGHTS, VOTE]), &steps, 4);
    assert!(states > 500, "only {states} states");
}
