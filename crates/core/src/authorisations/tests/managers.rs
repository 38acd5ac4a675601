//! The rules of managers, each at its boundary.

use super::{
    layout::{key, word},
    NOW, OWNER, RIGHT,
};
use crate::{
    authorisations::{
        revocation_count, revocations, revoke_all, Authorisation, Manager, ManagerRefusal, Peers,
        Refusal, ANY_FUNCTION,
    },
    test_support::{account, Memory},
    Address, Expiry, Selector,
};

pub(super) const PROVIDER: Address = account(0x50);
pub(super) const PEER: Address = account(0x51);
pub(super) const GRANT: Selector = [1; 4];
pub(super) const GRANT_UNTIL: Selector = [2; 4];
pub(super) const REVOKE: Selector = [3; 4];
pub(super) const GRANTING: &[Selector] = &[GRANT, GRANT_UNTIL];
pub(super) const MANAGING: &[Selector] = &[GRANT, GRANT_UNTIL, REVOKE];

const NEVER: Expiry = Expiry::NEVER;
const EXHAUSTED: Result<(), ManagerRefusal> = Err(ManagerRefusal::Grant(Refusal::EpochsExhausted));

/// The provider at [`PEER`], with its count of the owner's revocations.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Peer(pub(super) u64);

impl Peers for Peer {
    fn revocations(&self, provider: &Address, owner: &Address) -> Option<u64> {
        ((*provider, *owner) == (PEER, OWNER)).then_some(self.0)
    }
}

pub(super) fn manager(number: u8) -> Manager {
    Manager { owner: OWNER, account: account(number), provider: PROVIDER }
}

pub(super) fn right(caller: u8, callee: Address, func: Selector) -> Authorisation {
    Authorisation { owner: OWNER, caller: account(caller), callee, func }
}

fn appoint(store: &mut Memory, number: u8) {
    right(number, PROVIDER, GRANT).give(store, NEVER, NEVER, NOW).unwrap();
}

fn grant(store: &mut Memory, by: u8, given: Authorisation) -> Result<(), ManagerRefusal> {
    let warrant = manager(by).warrant(store, &Peer(0), GRANT, GRANTING, NOW);
    given.give_under(store, NEVER, &warrant, NOW)
}

fn plant(store: &mut Memory, peer: Option<(Address, u64)>) -> Result<(), ManagerRefusal> {
    let warrant = manager(7).warrant_from_elsewhere(store, NEVER, peer);
    RIGHT.give_under(store, NEVER, &warrant, NOW)
}

#[test]
fn the_eighth_manager_of_a_chain_depends_on_its_appointers_and_the_ninth_on_every_manager() {
    let mut store = Memory::default();
    appoint(&mut store, 11);
    for by in 11..=18 {
        grant(&mut store, by, right(by + 1, PROVIDER, GRANT)).unwrap();
    }
    let ninths = right(30, PEER, ANY_FUNCTION);
    grant(&mut store, 19, ninths).unwrap();
    assert!(ninths.holds(&store, NOW));
    grant(&mut store, 18, RIGHT).unwrap();
    for revoked in 11..=20 {
        let mut store = store.clone();
        manager(revoked).revoke(&mut store, MANAGING);
        assert_eq!(RIGHT.holds(&store, NOW), revoked >= 19, "{revoked}");
        assert!(!ninths.holds(&store, NOW), "{revoked}");
    }
}

#[test]
fn a_grant_depends_on_at_most_seven_other_providers() {
    struct Unrevoked;
    impl Peers for Unrevoked {
        fn revocations(&self, _: &Address, _: &Address) -> Option<u64> {
            Some(0)
        }
    }
    let mut store = Memory::default();
    for number in 1..=8 {
        let peer = Some((account(0x60 + number), 0));
        let admitted = manager(7).warrant_from_elsewhere(&store, NEVER, peer);
        let heir = 10 + number;
        right(heir, PROVIDER, GRANT).give_under(&mut store, NEVER, &admitted, NOW).unwrap();
        let warrant = manager(heir).warrant(&store, &Unrevoked, GRANT, GRANTING, NOW);
        let given =
            right(heir + 1, PROVIDER, GRANT_UNTIL).give_under(&mut store, NEVER, &warrant, NOW);
        assert_eq!(given.err(), (number == 8).then_some(ManagerRefusal::TooDeep), "{number}");
    }
}

#[test]
fn one_owners_revocation_leaves_the_same_managers_grants_for_another() {
    let mut store = Memory::default();
    appoint(&mut store, 7);
    grant(&mut store, 7, RIGHT).unwrap();
    Manager { owner: account(9), ..manager(7) }.revoke(&mut store, MANAGING);
    assert!(RIGHT.holds(&store, NOW));
    assert_eq!((revocations(&store, &OWNER), revocations(&store, &account(9))), (0, 1));
}

#[test]
fn a_managers_last_count_revokes_and_never_grants_or_wraps() {
    let mut store = Memory::default();
    appoint(&mut store, 7);
    // What was given at the count 0 would come back if it wrapped.
    let first = right(8, RIGHT.callee, ANY_FUNCTION);
    grant(&mut store, 7, first).unwrap();
    let slot = key("authorisations", &[b"m", &OWNER, &account(7)]);
    store.0.insert(slot, word(&(u64::MAX - 1).to_be_bytes()));
    grant(&mut store, 7, RIGHT).unwrap();
    for _ in 0..3 {
        manager(7).revoke(&mut store, MANAGING);
        assert!(!RIGHT.holds(&store, NOW) && !first.holds(&store, NOW));
        appoint(&mut store, 7);
        assert_eq!(grant(&mut store, 7, RIGHT), EXHAUSTED);
    }
}

#[test]
fn the_owners_last_count_stops_only_managers_from_elsewhere() {
    let mut store = Memory::default();
    assert_eq!(plant(&mut store, Some((PEER, u64::MAX))), EXHAUSTED);
    let last_but_one = [&[0; 6][..], &(u64::MAX - 1).to_be_bytes()].concat();
    store.0.insert(key("authorisations", &[b"e", &OWNER]), word(&last_but_one));
    plant(&mut store, None).unwrap();
    for _ in 0..3 {
        manager(8).revoke(&mut store, MANAGING);
        assert!(!RIGHT.holds(&store, NOW));
        assert_eq!(plant(&mut store, None), EXHAUSTED);
    }
    revoke_all(&mut store, &OWNER);
    assert_eq!(revocations(&store, &OWNER), u64::MAX);
    appoint(&mut store, 8);
    assert_eq!(grant(&mut store, 8, RIGHT), Ok(()));
}

#[test]
fn a_grant_on_the_word_of_a_provider_that_cannot_be_asked_is_denied() {
    for count in [0, 1, 4] {
        let mut store = Memory::default();
        plant(&mut store, Some((PEER, count))).unwrap();
        assert!(RIGHT.holds_among(&store, &Peer(count), NOW));
        assert!(!RIGHT.holds(&store, NOW));
        assert_eq!(RIGHT.lasts_until(&store), Expiry::NONE);
    }
}

#[test]
fn hidden_rights_do_not_hold_and_return_as_they_were() {
    let mut store = Memory::default();
    appoint(&mut store, 7);
    grant(&mut store, 7, right(7, PROVIDER, ANY_FUNCTION)).unwrap();
    let before = store.clone();
    let holds = |store: &Memory| right(7, PROVIDER, GRANT).holds(store, NOW);
    assert!(holds(&store) && !manager(7).with_rights_hidden(&mut store, GRANT, holds));
    assert_eq!(store, before);
}

#[test]
fn a_warrant_lasts_as_long_as_the_longest_right_to_the_function_that_is_called() {
    let mut store = Memory::default();
    for (func, wait) in [(GRANT, 1), (ANY_FUNCTION, 2), (GRANT_UNTIL, 3)] {
        right(7, PROVIDER, func).give(&mut store, Expiry(NOW + wait), NEVER, NOW).unwrap();
    }
    let expiry = |func| manager(7).warrant(&store, &Peer(0), func, GRANTING, NOW).expiry();
    assert_eq!([GRANT, GRANT_UNTIL].map(expiry), [Expiry(NOW + 2), Expiry(NOW + 3)]);
}

#[test]
fn a_grant_ends_when_the_admitting_provider_revokes_a_manager_or_all_callers() {
    struct Admitting(Memory);
    impl Peers for Admitting {
        fn revocations(&self, _: &Address, owner: &Address) -> Option<u64> {
            Some(revocations(&self.0, owner))
        }

        fn revocation_count(&self, provider: &Address, owner: &Address) -> Option<u64> {
            (*provider == PEER).then(|| revocation_count(&self.0, owner))
        }
    }
    let ends: [fn(&mut Memory); 2] =
        [|there| manager(8).revoke(there, MANAGING), |there| revoke_all(there, &OWNER)];
    let (mut store, mut there) = (Memory::default(), Admitting(Memory::default()));
    for end in ends {
        let count = revocation_count(&there.0, &OWNER);
        let mut warrant = manager(7).warrant_from_elsewhere(&store, NEVER, None);
        warrant.depend_on(PEER, count);
        RIGHT.give_under(&mut store, NEVER, &warrant, NOW).unwrap();
        assert!(RIGHT.holds_among(&store, &there, NOW));
        assert!(!RIGHT.holds_among(&store, &Peer(count), NOW), "that peer keeps no such count");

        end(&mut there.0);
        assert!(!RIGHT.holds_among(&store, &there, NOW));
    }
}

#[test]
fn a_manager_is_weakened_unless_the_owner_itself_left_it_as_long_a_right_to_grant() {
    // Where its right to `GRANT_UNTIL` comes from.
    type Other = fn(&mut Memory);
    fn from_owner(store: &mut Memory, expiry: Expiry) {
        right(7, PROVIDER, GRANT_UNTIL).give(store, expiry, NEVER, NOW).unwrap();
    }
    let from_manager: Other = |store| {
        appoint(store, 8);
        grant(store, 8, right(7, PROVIDER, GRANT_UNTIL)).unwrap();
    };
    let cases: [(Other, Selector, bool); 5] = [
        (|_| (), GRANT, true),
        (|store| from_owner(store, Expiry(NOW + 1)), GRANT, true),
        (|store| from_owner(store, Expiry(NOW + 2)), GRANT, false),
        (from_manager, GRANT, true),
        (from_manager, REVOKE, false),
    ];
    for (case, (other, lost, is_weakened)) in cases.into_iter().enumerate() {
        let mut store = Memory::default();
        right(7, PROVIDER, lost).give(&mut store, Expiry(NOW + 2), NEVER, NOW).unwrap();
        other(&mut store);
        assert_eq!(manager(7).lose(&mut store, lost, GRANTING), is_weakened, "case {case}");
        assert!(!right(7, PROVIDER, lost).holds(&store, NOW));
    }
}
