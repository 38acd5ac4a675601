//! The limits that the model's small world does not reach.

use crate::{
    roles::{
        delays::{
            layout::{announcement_slot, AnnouncementWord},
            settings::notice_to_wards,
            *,
        },
        Members, Terms,
    },
    test_support::{account, Memory},
    Address, Word,
};

pub(super) const ANN: Address = account(1);
pub(super) const ID: Word = [9; 32];
pub(super) const NOW: u64 = 10;

/// Ann holds the roles from 1 to 5, and each waits for as many seconds.
pub(super) fn store() -> Memory {
    let mut store = Memory::default();
    for role in 1..=5 {
        Members::Unlisted.grant(&mut store, &[role; 32], &ANN, Terms::PERMANENT, NOW).unwrap();
        set_delay(&mut store, &[role; 32], role.into(), NOW).unwrap();
    }
    store
}

fn announce(store: &mut Memory, roles: u8, when: u64) -> Result<u64, Refusal> {
    let before = store.clone();
    let made = schedule(store, &ANN, &ID, (1..=roles).map(|it| Act::Use([it; 32])), when, NOW);
    assert_eq!(made.is_err(), *store == before);
    made.map(|it| it.due)
}

#[test]
fn an_announcement_has_up_to_four_roles_and_waits_for_the_slowest() {
    assert_eq!(announce(&mut store(), 4, 0), Ok(NOW + 4));
    assert_eq!(announce(&mut store(), 5, 0), Err(Refusal::TooManyRoles(4)));
}

#[test]
fn the_last_time_in_seconds_is_stored_whole_and_the_next_is_refused() {
    let (mut store, last) = (store(), (1 << 40) - 1);
    assert_eq!(announce(&mut store, 1, last + 1), Err(Refusal::NotSeconds(last + 1)));
    schedule(&mut store, &ANN, &ID, [Act::Use([1; 32])], last, last - 1).unwrap();
    assert_eq!(due(&store, &ID, last + 1), last);
    assert_eq!(set_delay(&mut store, &[1; 32], 0, last), Err(Refusal::NotSeconds(last + 1)));
}

#[test]
fn an_announcement_is_for_at_most_a_year_ahead() {
    let last = NOW + 365 * 86_400;
    assert_eq!(announce(&mut store(), 1, last), Ok(last));
    assert_eq!(announce(&mut store(), 1, last + 1), Err(Refusal::CannotSchedule));
}

#[test]
fn a_nonce_does_not_wrap() {
    let mut store = store();
    let word = AnnouncementWord { nonce: u32::MAX, ..AnnouncementWord::default() };
    announcement_slot(&store, &ID).write(&mut store, &word);
    assert_eq!(announce(&mut store, 1, 0), Err(Refusal::NoncesExhausted));
}

#[test]
fn the_longest_delay_is_stored_whole_and_a_longer_one_is_refused() {
    let mut store = store();
    assert_eq!(set_delay(&mut store, &ID, MAX_DELAY + 1, NOW), Err(Refusal::DelayTooLong));
    set_delay(&mut store, &ID, MAX_DELAY, NOW).unwrap();
    set_delay(&mut store, &ID, MAX_DELAY - 1, NOW).unwrap();
    assert_eq!([NOW, NOW + 1].map(|now| delay(&store, &ID, now)), [MAX_DELAY, MAX_DELAY - 1]);
}

#[test]
fn a_full_guardian_takes_no_more_roles_and_leaves_nothing_when_it_loses_them() {
    let (start, guardian, none) = (store(), [99; 32], [0; 32]);
    let mut store = start.clone();
    for role in 1..=MAX_GUARDED_ROLES {
        set_guardian(&mut store, &[role; 32], &guardian).unwrap();
    }
    let full = store.clone();
    let refusal = Refusal::TooManyRoles(MAX_GUARDED_ROLES);
    assert_eq!(set_guardian(&mut store, &none, &guardian), Err(refusal));
    assert_eq!(set_guardian(&mut store, &[1; 32], &guardian), Ok(()));
    assert_eq!(store, full);

    for role in (1..=5).rev().chain(6..=MAX_GUARDED_ROLES) {
        let slowest = if role <= 5 { role.into() } else { 0 };
        assert_eq!(notice_to_wards(&store, &guardian, NOW), Some(slowest));
        set_guardian(&mut store, &[role; 32], &none).unwrap();
    }
    assert_eq!(store, start);
}
