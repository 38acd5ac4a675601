//! What the model leaves out: calls with several guards, the hand-over's delay, and the durations.

use super::boundaries::{store, ANN, ID, NOW};
use crate::{
    roles::{default_admin, delays::*, set_admin, Members::Unlisted, Terms, DEFAULT_ADMIN_ROLE},
    test_support::{account, Memory},
    Word,
};

const DAY: u64 = 24 * 60 * 60;
const GUARDIAN: Word = [7; 32];
const NO_RECEIPT: Word = [0; 32];

fn announce(store: &mut Memory, acts: &[Act]) -> Result<u64, Refusal> {
    schedule(store, &ANN, &ID, acts.iter().copied(), 0, NOW).map(|it| it.due)
}

/// Ann's call meets the guard of `role`. Returns the receipt, if that used her announcement up.
fn guard(store: &mut Memory, role: u8, receipt: Word, now: u64) -> Result<Option<Word>, Refusal> {
    let pass = check(store, &ANN, &Act::Use([role; 32]), now, || Call { id: ID, receipt })?;
    Ok(pass.map(|pass| pass.spend(store).receipt))
}

fn administered(hand_over: u64) -> Memory {
    let mut store = store();
    default_admin::init(&mut store, Unlisted, ANN, hand_over).unwrap();
    store
}

#[test]
fn a_receipt_passes_the_later_guards_that_were_announced_and_no_other() {
    let mut store = store();
    let due = announce(&mut store, &[Act::Use([1; 32]), Act::Use([2; 32])]).unwrap();
    let receipt = guard(&mut store, 1, NO_RECEIPT, due).unwrap().unwrap();
    assert_eq!(guard(&mut store, 2, receipt, due), Ok(None));
    assert_eq!(guard(&mut store, 3, receipt, due), Err(Refusal::NotScheduled));
    assert_eq!(guard(&mut store, 2, NO_RECEIPT, due), Err(Refusal::NotScheduled));
}

#[test]
fn a_role_that_has_lost_its_delay_does_not_hurry_a_later_guard() {
    for (now, later) in [(NOW + 4, Err(Refusal::NotScheduled)), (NOW + 5, Ok(None))] {
        let mut store = store();
        announce(&mut store, &[Act::Use([1; 32]), Act::Use([5; 32])]).unwrap();
        set_delay(&mut store, &[1; 32], 0, NOW).unwrap();
        let receipt = guard(&mut store, 1, NO_RECEIPT, now).unwrap().unwrap();
        assert_eq!(guard(&mut store, 5, receipt, now), later);
    }
}

#[test]
fn a_role_that_has_lost_its_delay_leaves_an_announcement_under_another_role() {
    let mut store = store();
    schedule(&mut store, &ANN, &[8; 32], [Act::Use([1; 32])], 0, NOW).unwrap();
    set_delay(&mut store, &[1; 32], 0, NOW).unwrap();
    let ready = announce(&mut store, &[Act::Use([5; 32])]).unwrap();
    assert_eq!(guard(&mut store, 1, NO_RECEIPT, ready), Ok(None));
    assert_eq!(due(&store, &ID, ready), ready);
}

#[test]
fn a_role_with_no_delay_and_no_announcement_asks_nothing_of_the_caller() {
    let pass = check(&store(), &ANN, &Act::Use(GUARDIAN), NOW, || panic!("the call was hashed"));
    assert!(matches!(pass, Ok(None)));
}

#[test]
fn the_guardian_of_an_administering_role_can_cancel_its_replacement() {
    let (mut store, bob) = (administered(0), account(2));
    set_admin(&mut store, &[1; 32], &[2; 32]);
    set_guardian(&mut store, &[2; 32], &GUARDIAN).unwrap();
    Unlisted.grant(&mut store, &GUARDIAN, &bob, Terms::PERMANENT, NOW).unwrap();
    assert_eq!(announce(&mut store, &[Act::SetAdmin([1; 32])]), Ok(NOW + 2));
    assert_eq!(cancel(&mut store, &bob, &ANN, &ID, NOW), Ok(1));
}

#[test]
fn a_change_of_the_hand_overs_delay_waits_only_under_a_guardian_and_for_30_days_at_most() {
    for (hand_over, wait) in [(100, 100), (31 * DAY, 30 * DAY)] {
        let mut store = administered(hand_over);
        assert_eq!(announce(&mut store, &[Act::SetHandOverDelay]), Err(Refusal::CannotSchedule));
        set_guardian(&mut store, &DEFAULT_ADMIN_ROLE, &GUARDIAN).unwrap();
        assert_eq!(announce(&mut store, &[Act::SetHandOverDelay]), Ok(NOW + wait));
    }
}

#[test]
fn only_the_default_administrators_guardian_has_the_hand_over_in_its_notice() {
    for (role, notice) in [(DEFAULT_ADMIN_ROLE, 100), ([3; 32], 3)] {
        let mut store = administered(100);
        set_guardian(&mut store, &role, &GUARDIAN).unwrap();
        assert_eq!(announce(&mut store, &[Act::SetGuardian(role)]), Ok(NOW + notice));
    }
}

#[test]
fn an_announcement_works_for_one_week() {
    let mut store = store();
    let end = announce(&mut store, &[Act::Use([1; 32])]).unwrap() + 7 * DAY;
    assert_eq!(guard(&mut store, 1, NO_RECEIPT, end), Err(Refusal::Expired));
    assert!(matches!(guard(&mut store, 1, NO_RECEIPT, end - 1), Ok(Some(_))));
}

#[test]
fn setting_a_delay_to_what_it_is_gives_no_more_time_to_undo_a_cut() {
    let (mut store, role) = (administered(0), [5; 32]);
    set_delay(&mut store, &role, 3, NOW).unwrap();
    set_delay(&mut store, &role, 3, NOW + 4).unwrap();
    let restored =
        |now| cancel_delay_change(&mut store.clone(), &ANN, &role, now).unwrap().restored;
    assert_eq!([NOW + 4, NOW + 5].map(restored), [Some(5), None]);
}
