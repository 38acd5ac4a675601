//! Managers, beside a model with no counter: it deletes at once whatever a revocation reaches.

use std::collections::{BTreeMap, BTreeSet};

use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    managers::{
        manager, right, Peer, GRANT, GRANTING, GRANT_UNTIL, MANAGING, PEER, PROVIDER, REVOKE,
    },
    NOW, OWNER,
};
use crate::{
    authorisations::{revoke_all, Authorisation, ManagerRefusal, Refusal, ANY_FUNCTION},
    test_support::{account, explore, run, seeded, Memory, Twin},
    Address, Expiry, Selector,
};

const TOKEN: Address = account(0x70);
const NEVER: u64 = u64::MAX;
const FUNCS: [Selector; 4] = [GRANT, GRANT_UNTIL, REVOKE, ANY_FUNCTION];

#[derive(Clone, Copy, Debug)]
enum Giver {
    Owner,
    /// A manager that calls this function, on rights that are held here.
    Local(u8, Selector),
    /// A manager whom another provider admits, which may or may not count its revocations.
    Foreign(u8, bool),
}

#[derive(Clone, Debug)]
enum Step {
    Give(Giver, Authorisation, u64),
    Revoke(Authorisation),
    RevokeManager(u8),
    RevokeAtPeer,
    RevokeAll,
    Tick,
}

/// A revocation that ends a grant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Cause {
    Of(u8),
    AnyHere,
    AnyAtPeer,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct World {
    store: Memory,
    peer: Peer,
    elapsed: u64,
    /// The accounts that are asked about.
    accounts: Vec<u8>,
    grants: BTreeMap<Authorisation, (u64, BTreeSet<Cause>)>,
    revoked: BTreeSet<u8>,
}

impl World {
    fn among(accounts: impl IntoIterator<Item = u8>) -> Self {
        Self { accounts: accounts.into_iter().collect(), ..Self::default() }
    }

    fn now(&self) -> u64 {
        NOW + self.elapsed
    }

    fn live(&self, right: Authorisation) -> Option<&(u64, BTreeSet<Cause>)> {
        self.grants.get(&right).filter(|(expiry, _)| self.now() < *expiry)
    }

    fn give_in_store(
        &mut self,
        giver: Giver,
        given: Authorisation,
        expiry: Expiry,
    ) -> Result<(), ManagerRefusal> {
        let (now, store) = (self.now(), &mut self.store);
        let warrant = match giver {
            Giver::Owner => {
                return given.give(store, expiry, Expiry::NEVER, now).map_err(ManagerRefusal::Grant)
            }
            Giver::Local(by, func) => manager(by).warrant(store, &self.peer, func, GRANTING, now),
            Giver::Foreign(by, counts) => {
                let peer = counts.then_some((PEER, self.peer.0));
                manager(by).warrant_from_elsewhere(store, Expiry::NEVER, peer)
            }
        };
        given.give_under(store, expiry, &warrant, now)
    }

    fn give_in_model(
        &mut self,
        giver: Giver,
        given: Authorisation,
        expiry: u64,
    ) -> Result<(), ManagerRefusal> {
        let (mut limit, mut causes) = (NEVER, BTreeSet::new());
        match giver {
            Giver::Owner => {}
            Giver::Local(by, func) => {
                let held = |func| self.live(right(by, PROVIDER, func));
                let usable = [func, ANY_FUNCTION].into_iter().filter_map(held);
                limit = usable.map(|(expiry, _)| *expiry).max().unwrap_or(0);
                let all = [GRANT, GRANT_UNTIL, ANY_FUNCTION].into_iter().filter_map(held);
                causes.extend(all.flat_map(|(_, causes)| causes));
                causes.insert(Cause::Of(by));
            }
            Giver::Foreign(by, counts) => {
                causes.extend([Cause::Of(by), Cause::AnyHere]);
                causes.extend(counts.then_some(Cause::AnyAtPeer));
            }
        }
        if expiry <= self.now() {
            Err(ManagerRefusal::Grant(Refusal::ExpiryPassed))
        } else if limit < expiry {
            Err(ManagerRefusal::Grant(Refusal::OutlastsManager))
        } else {
            if causes.len() > 8 {
                causes.retain(|cause| !matches!(cause, Cause::Of(_)));
                causes.insert(Cause::AnyHere);
            }
            self.grants.insert(given, (expiry, causes));
            Ok(())
        }
    }

    fn end(&mut self, cause: Cause) {
        self.grants.retain(|_, (_, causes)| !causes.contains(&cause));
    }
}

impl Twin for World {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        match *step {
            Step::Give(giver, given, expiry) => {
                let before = self.store.clone();
                let outcome = self.give_in_store(giver, given, Expiry(expiry));
                assert_eq!(outcome, self.give_in_model(giver, given, expiry));
                assert!(outcome.is_ok() || self.store == before, "a refusal wrote");
            }
            Step::Revoke(right) => {
                right.revoke(&mut self.store);
                self.grants.remove(&right);
            }
            Step::RevokeManager(number) => {
                manager(number).revoke(&mut self.store, MANAGING);
                self.end(Cause::Of(number));
                self.end(Cause::AnyHere);
                self.grants.retain(|it, _| (it.caller, it.callee) != (account(number), PROVIDER));
                self.revoked.insert(number);
            }
            Step::RevokeAtPeer => {
                self.peer.0 += 1;
                self.end(Cause::AnyAtPeer);
            }
            Step::RevokeAll => {
                revoke_all(&mut self.store, &OWNER);
                self.grants.clear();
            }
            Step::Tick => self.elapsed += 1,
        }
    }

    fn compare(&self) {
        let Self { store, peer, .. } = self;
        for &number in &self.accounts {
            let managing = FUNCS.map(|func| right(number, PROVIDER, func));
            for asked in managing.into_iter().chain([spending(number)]) {
                let expiry = self.grants.get(&asked).map_or(0, |(expiry, _)| *expiry);
                assert_eq!(asked.expiry_among(store, peer), Expiry(expiry), "{asked:?}");
                let blanket = Authorisation { func: ANY_FUNCTION, ..asked };
                let holds = self.live(asked).or(self.live(blanket)).is_some();
                assert_eq!(asked.holds_among(store, peer, self.now()), holds, "{asked:?}");
            }
            let from_owner = [GRANT, ANY_FUNCTION].into_iter().any(|func| {
                self.live(right(number, PROVIDER, func)).is_some_and(|(_, it)| it.is_empty())
            });
            let barred = self.revoked.contains(&number) && !from_owner;
            assert_eq!(manager(number).is_barred(store, GRANT, self.now()), barred, "{number}");
        }
    }
}

fn spending(caller: u8) -> Authorisation {
    right(caller, TOKEN, ANY_FUNCTION)
}

fn step(last_account: u8) -> impl Strategy<Value = Step> {
    let number = move || 2..=last_account;
    let giver = prop_oneof![
        2 => Just(Giver::Owner),
        8 => (number(), select(GRANTING)).prop_map(|(by, func)| Giver::Local(by, func)),
        1 => (number(), any::<bool>()).prop_map(|(by, counts)| Giver::Foreign(by, counts)),
    ];
    let given = move || {
        prop_oneof![
            3 => (number(), select(&FUNCS[..])).prop_map(|(to, func)| right(to, PROVIDER, func)),
            1 => number().prop_map(spending),
        ]
    };
    let expiry = prop_oneof![1 => NOW..NOW + 6, 3 => Just(NEVER)];
    prop_oneof![
        40 => (giver, given(), expiry).prop_map(|(by, given, end)| Step::Give(by, given, end)),
        2 => given().prop_map(Step::Revoke),
        4 => number().prop_map(Step::RevokeManager),
        1 => Just(Step::RevokeAtPeer),
        1 => Just(Step::RevokeAll),
        2 => Just(Step::Tick),
    ]
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn random_steps_of_four_managers_agree_with_the_model(steps in vec(step(5), 1..80)) {
        run(World::among(2..=5), &steps);
    }

    #[test]
    fn random_steps_beside_the_deepest_chain_agree_with_the_model(steps in vec(step(10), 1..20)) {
        let chain = (2..=10).map(|to| {
            let giver = if to == 2 { Giver::Owner } else { Giver::Local(to - 1, GRANT) };
            Step::Give(giver, right(to, PROVIDER, ANY_FUNCTION), NEVER)
        });
        run(World::among(2..=10), &chain.chain(steps).collect::<Vec<_>>());
    }
}

#[test]
fn every_short_sequence_of_two_managers_agrees_with_the_model() {
    let mut steps = vec![Step::RevokeAll, Step::RevokeAtPeer];
    for (one, other) in [(2, 3), (3, 2)] {
        let (local, named) = (Giver::Local(one, GRANT), right(one, PROVIDER, GRANT));
        steps.extend([Step::RevokeManager(one), Step::Revoke(named)]);
        let grants = [
            (Giver::Owner, named),
            (local, right(other, PROVIDER, GRANT)),
            (local, right(other, PROVIDER, ANY_FUNCTION)),
            (local, right(one, PROVIDER, ANY_FUNCTION)),
            (local, spending(2)),
        ];
        steps.extend(grants.map(|(giver, given)| Step::Give(giver, given, NEVER)));
    }
    steps.push(Step::Give(Giver::Foreign(3, true), right(2, PROVIDER, GRANT), NEVER));
    let states = explore(World::among(2..=3), &steps, 5);
    assert!(states > 2_000, "only {states} states");
}
