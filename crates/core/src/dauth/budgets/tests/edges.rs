//! The ends of each range, and what the model leaves open.

use std::cell::Cell;

use super::{
    super::layout::{HeadWord, Place},
    *,
};
use crate::epoch::Serial;

/// Budgets from grantee 1 down to grantee 4.
fn deepest(terms: Terms) -> Memory {
    let mut store = Memory::default();
    BUDGETS.give(&mut store, &to(1), &terms, 0).unwrap();
    for parent in 1..=MAX_DEPTH {
        let bounds = Bounds { depth: MAX_DEPTH - parent, ..terms.bounds };
        pass(&mut store, parent, parent + 1, &Terms { bounds, ..terms }, 0).unwrap();
    }
    store
}

#[test]
fn terms_that_are_not_valid_are_refused_and_change_nothing() {
    let crowd = Vec::from_iter((0..=100).map(account));
    let limit = Refusal::Limit;
    for (terms, refusal) in [
        (with(|it| it.allowance = Cap::AtMost(0)), limit(limits::Refusal::ZeroAllowance)),
        (with(|it| it.per_call = Cap::AtMost(0)), Refusal::ZeroCap(Term::PerCall)),
        (with(|it| it.total = Cap::AtMost(0)), Refusal::ZeroCap(Term::Total)),
        (with(|it| it.depth = 4), Refusal::DepthTooGreat),
        (with(|it| it.start = 1 << 40), limit(limits::Refusal::TimeNotInSeconds(1 << 40))),
        (with(|it| (it.start, it.expiry) = (5, Expiry(5))), Refusal::StartNotBeforeExpiry),
        (Terms { names: "approve", ..OPEN }, limit(limits::Refusal::NotMetered("approve"))),
        (Terms { recipients: only(&[]), ..OPEN }, Refusal::NoRecipients),
        (Terms { recipients: only(&crowd), ..OPEN }, Refusal::TooManyRecipients),
    ] {
        let (mut store, before) = (deepest(OPEN), deepest(OPEN));
        assert_eq!(BUDGETS.give(&mut store, &to(1), &terms, 0), Err(refusal));
        assert_eq!(BUDGETS.give_signed(&mut store, &to(1), &terms, 0), Err(refusal));
        assert_eq!(pass(&mut store, 1, 2, &terms, 0), Err(refusal));
        assert_eq!(store, before);
    }
}

#[test]
fn a_list_of_each_length_is_read_back_and_a_longer_one_before_it_leaves_no_recipient() {
    let (mut store, crowd) = (Memory::default(), Vec::from_iter((1..=100).map(account)));
    for length in (1..=100).rev() {
        let terms = Terms { recipients: only(&crowd[..length]), ..OPEN };
        BUDGETS.give(&mut store, &to(1), &terms, 0).unwrap();
        assert_eq!(Lineage::find(&store, &to(1)).unwrap().recipients(&store), crowd[..length]);
        let [last, next] = [length, length + 1].map(|it| [account(it as u8)]);
        let mut pays = |recipients| pay(&mut store, 1, &Payment { recipients, ..transfer(1) }, 0);
        assert_eq!(
            (pays(&last), pays(&next)),
            (Ok(()), Err(Refusal::At(0, Breach::Recipient(next[0]))))
        );
    }
}

#[test]
fn the_greatest_cap_is_a_cap_and_no_cap_allows_any_amount_again_and_again() {
    let (most, huge) = (Cap::AtMost(u128::MAX), Payment { amount: [0xff; 32], ..transfer(0) });
    let mut store = deepest(OPEN);
    for _ in 0..2 {
        assert_eq!(pay(&mut store, 4, &huge, 0), Ok(()));
    }
    for (terms, breach) in [
        (with(|it| it.allowance = most), Breach::Allowance(u128::MAX)),
        (with(|it| it.per_call = most), Breach::PerCall(u128::MAX)),
        (with(|it| it.total = most), Breach::Total(u128::MAX)),
    ] {
        let mut store = deepest(terms);
        assert_eq!(pay(&mut store, 4, &huge, 0), Err(Refusal::At(3, breach)));
        assert_eq!(pay(&mut store, 4, &transfer(u128::MAX), 0), Ok(()));
    }
}

#[test]
fn a_period_refills_once_however_late_the_clock() {
    let mut store = deepest(with(|it| (it.allowance, it.period) = (Cap::AtMost(1), 10)));
    for now in [1 << 40, u64::MAX] {
        assert_eq!(pay(&mut store, 4, &transfer(1), now), Ok(()));
        assert_eq!(
            pay(&mut store, 1, &transfer(1), now),
            Err(Refusal::At(0, Breach::Allowance(0)))
        );
    }
}

#[test]
fn a_refusal_names_the_level_that_has_ended_and_the_holder_can_still_revoke() {
    for level in 0..=MAX_DEPTH {
        let (mut store, ended) = (deepest(OPEN), level + 1);
        match level {
            0 => BUDGETS.give(&mut store, &to(1), &OPEN, 0).unwrap(),
            _ => assert_eq!(revoke_passed(&mut store, &to(ended), account(level)), Ok(true)),
        }
        assert_eq!(pay(&mut store, 4, &transfer(0), 0), Err(Refusal::At(level, Breach::Ended)));
        assert_eq!(limits::revoke_existing(&mut store, &to(4), 0), Ok(()));
        assert_eq!(limits::revoke_existing(&mut store, &to(4), 0), Err(Plain::NoGrant));
    }
}

#[test]
fn a_child_cannot_make_its_parents_revocation_fail() {
    let mut store = deepest(OPEN);
    assert!(renounce(&mut store, &to(2), 0));
    assert_eq!(revoke_passed(&mut store, &to(2), account(1)), Ok(false));
    assert_eq!(revoke_passed(&mut store, &to(2), account(3)), Err(Refusal::NotParent(account(3))));
}

#[test]
fn a_budget_covers_no_call_that_is_not_counted_or_not_callable() {
    let mut store = deepest(OPEN);
    let verify = |function| BUDGETS.verify(&store, &to(2), function, 0);
    assert_eq!(verify(0), Err(limits::Refusal::NotMetered("transfer").into()));
    assert_eq!(verify(1), Err(Refusal::At(1, Breach::Function("approve"))));

    let (lineage, reordered) =
        (Lineage::find(&store, &to(2)).unwrap(), Catalogue::new("tip transfer"));
    let verdict = Budgets::new(reordered, 3, 3).check(&store, &lineage, &transfer(1), 0);
    assert_eq!(verdict, Err(Plain::REORDERED.into()));
    CATALOGUE.set_callable(&mut store, "tip").unwrap();
    assert_eq!(pay(&mut store, 2, &transfer(1), 0), Err(Plain::NotCallable("transfer").into()));
}

#[test]
fn a_list_refuses_a_call_that_names_no_one_even_if_it_has_the_zero_address() {
    let mut store = deepest(Terms { recipients: only(&[account(0)]), ..OPEN });
    let refusal = Refusal::At(0, Breach::Recipient(account(0)));
    assert_eq!(pay(&mut store, 1, &Payment { recipients: &[], ..transfer(1) }, 0), Err(refusal));
}

#[test]
fn at_the_last_serial_number_giving_stops_and_revoking_works() {
    let mut store = deepest(OPEN);
    let slot = Place::of(&store, &to(2)).head(&store);
    let head = HeadWord { serial: Serial::LAST, ..slot.read(&store) };
    slot.write(&mut store, &head);
    let exhausted = Err(limits::Refusal::CounterExhausted.into());
    assert_eq!(BUDGETS.give(&mut store, &to(2), &OPEN, 0), exhausted);
    assert_eq!(pass(&mut store, 1, 2, &with(|it| it.depth = 0), 0), exhausted);
    assert!(revoke(&mut store, &to(2), 0) && Lineage::find(&store, &to(2)).is_none());
}

#[test]
fn a_payment_reads_four_words_at_the_top_and_five_at_each_level_below() {
    struct Counting(Memory, Cell<usize>);
    impl Store for Counting {
        fn load(&self, key: &Word) -> Word {
            self.1.set(self.1.get() + 1);
            self.0.load(key)
        }

        fn save(&mut self, _: &Word, _: &Word) {}

        fn keccak(&self, bytes: &[u8]) -> Word {
            self.0.keccak(bytes)
        }
    }
    for level in 0..=MAX_DEPTH {
        let mut store = Counting(deepest(Terms { recipients: only(&SHOPS), ..OPEN }), Cell::new(0));
        let lineage = Lineage::find(&store, &to(level + 1)).unwrap();
        BUDGETS.spend(&mut store, &lineage, &transfer(1), 0).unwrap();
        // And the callable list.
        assert_eq!(store.1.get(), 4 + 5 * usize::from(level) + 1);
    }
}

#[test]
fn the_paying_names_and_the_numbers_are_those_that_the_host_declared() {
    assert_eq!(BUDGETS.paying_names(&Memory::default()), "transfer tip");
    assert_eq!(NAMES.map(|name| BUDGETS.number(name)), [0, 1, 2, 3].map(Some));
    assert_eq!(["mint", ""].map(|name| BUDGETS.number(name)), [None; 2]);
}

#[test]
fn a_revocation_or_a_renunciation_says_whether_there_was_a_budget() {
    let ends: [fn(&mut Memory, &Grant, u64) -> bool; 2] = [revoke, renounce];
    for end in ends {
        let mut store = deepest(OPEN);
        assert_eq!([2, 2, 5].map(|grantee| end(&mut store, &to(grantee), 0)), [true, false, false]);
    }
}
