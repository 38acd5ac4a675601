//! The hand-over and its delay. The compiled contract is also held to OpenZeppelin's own.

use super::{ANN, BOB, CAT, MINTER, NOW};
use crate::{
    roles::{
        default_admin::{self as rules, Refusal, Scheduled},
        Members::Listed,
        DEFAULT_ADMIN_ROLE,
    },
    test_support::{account, Memory},
};

fn administered() -> Memory {
    let mut store = Memory::default();
    rules::init(&mut store, Listed, ANN, 5).unwrap();
    store
}

#[test]
fn a_second_administrator_and_a_delay_beyond_48_bits_are_refused() {
    let (mut empty, mut store) = (Memory::default(), administered());
    assert_eq!(rules::init(&mut empty, Listed, ANN, 1 << 48), Err(Refusal::Overflow));
    assert_eq!(rules::init(&mut store, Listed, BOB, 0), Err(Refusal::NeedsHandOver));
    assert_eq!(rules::change_delay(&mut store, &ANN, 1 << 48, NOW), Err(Refusal::Overflow));
    assert_eq!(rules::begin_transfer(&mut store, &ANN, BOB, u64::MAX), Err(Refusal::Overflow));
    assert_eq!((empty, store), (Memory::default(), administered()));
}

#[test]
fn the_zero_address_neither_accepts_a_renunciation_nor_administers_after_one() {
    let (mut store, zero, later) = (administered(), account(0), NOW + 6);
    rules::begin_transfer(&mut store, &ANN, zero, NOW).unwrap();
    let accepted = rules::accept_transfer(&mut store, Listed, &zero, later);
    assert_eq!(accepted, Err(Refusal::Invalid(zero)));

    let renunciation = rules::check_renunciation(&store, &DEFAULT_ADMIN_ROLE, &ANN, later);
    renunciation.unwrap().complete(&mut store);
    assert_eq!(rules::holder(&store), zero);
    assert_eq!(rules::init(&mut store, Listed, BOB, 0), Err(Refusal::NeedsHandOver));
    assert_eq!(rules::begin_transfer(&mut store, &zero, BOB, later), Err(Refusal::NotDefaultAdmin));
}

const fn scheduled(schedule: u64, has_cancelled: bool) -> Result<Scheduled, Refusal> {
    Ok(Scheduled { schedule, has_cancelled })
}

#[test]
fn only_the_last_successor_named_accepts_and_only_after_the_schedule() {
    let mut store = administered();
    assert_eq!(rules::begin_transfer(&mut store, &ANN, CAT, NOW), scheduled(NOW + 5, false));
    assert_eq!(rules::begin_transfer(&mut store, &ANN, BOB, NOW + 1), scheduled(NOW + 6, true));
    assert_eq!(rules::pending_transfer(&store), (BOB, NOW + 6));

    let mut accept = |sender, now| rules::accept_transfer(&mut store, Listed, &sender, now);
    assert_eq!(accept(CAT, NOW + 7), Err(Refusal::Invalid(CAT)));
    assert_eq!(accept(BOB, NOW + 6), Err(Refusal::NotDue(NOW + 6)));
    assert_eq!(accept(BOB, NOW + 7), Ok(ANN));
    assert_eq!((rules::holder(&store), rules::pending_transfer(&store)), (BOB, (account(0), 0)));
}

#[test]
fn a_cancelled_hand_over_leaves_nothing_behind() {
    let mut store = administered();
    rules::begin_transfer(&mut store, &ANN, BOB, NOW).unwrap();
    assert_eq!(rules::cancel_transfer(&mut store, &BOB), Err(Refusal::NotDefaultAdmin));
    assert_eq!(rules::cancel_transfer(&mut store, &ANN), Ok(true));
    assert_eq!(rules::cancel_transfer(&mut store, &ANN), Ok(false));
    assert_eq!(store, administered());
}

#[test]
fn only_the_administrators_own_role_needs_a_hand_over() {
    assert_eq!(rules::require_other_role(&MINTER), Ok(()));
    assert_eq!(rules::require_other_role(&DEFAULT_ADMIN_ROLE), Err(Refusal::NeedsHandOver));

    let mut store = administered();
    let refusal = |store: &Memory, role, account| {
        rules::check_renunciation(store, &role, &account, NOW + 6).err()
    };
    assert_eq!(refusal(&store, MINTER, ANN), None);
    assert_eq!(refusal(&store, DEFAULT_ADMIN_ROLE, BOB), None);
    assert_eq!(refusal(&store, DEFAULT_ADMIN_ROLE, ANN), Some(Refusal::NotDue(0)));
    rules::begin_transfer(&mut store, &ANN, BOB, NOW).unwrap();
    assert_eq!(refusal(&store, DEFAULT_ADMIN_ROLE, ANN), Some(Refusal::NotDue(NOW + 5)));
}

#[test]
fn a_shorter_delay_waits_for_the_difference_and_a_longer_one_for_five_days_at_most() {
    for (next, wait) in [(2, 3), (9, 9), ((1 << 48) - 1, 432_000)] {
        let (mut store, last) = (administered(), NOW + wait);
        assert_eq!(rules::change_delay(&mut store, &ANN, next, NOW), scheduled(last, false));
        let at = |now| (rules::delay(&store, now), rules::pending_delay(&store, now));
        assert_eq!([at(last), at(last + 1)], [(5, (next, last)), (next, (0, 0))]);
    }
}

#[test]
fn a_change_of_the_delay_can_be_rolled_back_only_while_it_waits() {
    for (now, was_waiting, delay) in [(NOW + 9, true, 5), (NOW + 10, false, 9)] {
        let mut store = administered();
        rules::change_delay(&mut store, &ANN, 9, NOW).unwrap();
        assert_eq!(rules::roll_back_delay(&mut store, &ANN, now), Ok(was_waiting));
        assert_eq!(rules::delay(&store, NOW + 99), delay);
    }
}
