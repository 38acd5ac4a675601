//! What a role means to code that has other settings than the code that stored it.

use super::{ANN, BOB, MINTER, NOW};
use crate::{
    roles::{
        default_admin::{self, Refusal},
        has_role,
        Members::Unlisted,
        Terms, DEFAULT_ADMIN_ROLE,
    },
    test_support::{Memory, Watched},
};

/// Returns how many words it wrote.
fn grant_under(memory: &mut Memory, settings: u8) -> u32 {
    let mut store = Watched::new(memory, settings);
    Unlisted.grant(&mut store, &MINTER, &ANN, Terms::PERMANENT, NOW).unwrap();
    store.writes
}

fn granted_under(settings: u8) -> Memory {
    let mut memory = Memory::default();
    grant_under(&mut memory, settings);
    memory
}

/// Under settings that are not known, and then under 1 and 2.
fn holds(memory: &mut Memory) -> [bool; 3] {
    [0, 1, 2].map(|settings| has_role(&Watched::new(memory, settings), &MINTER, &ANN, NOW))
}

#[test]
fn a_role_is_denied_only_where_both_settings_are_known_and_differ() {
    assert_eq!(holds(&mut granted_under(0)), [true, true, true]);
    assert_eq!(holds(&mut granted_under(1)), [true, true, false]);
    assert_eq!(holds(&mut granted_under(2)), [true, false, true]);
    assert!(has_role(&granted_under(2), &MINTER, &ANN, NOW), "a plain store knows no settings");
}

#[test]
fn the_same_grant_is_written_again_only_under_other_settings() {
    let mut memory = granted_under(1);
    assert_eq!([1, 2].map(|settings| grant_under(&mut memory, settings)), [0, 1]);
    assert_eq!(memory, granted_under(2));
}

#[test]
fn a_revocation_deletes_a_role_that_its_own_settings_deny() {
    let mut memory = granted_under(1);
    assert!(Unlisted.revoke(&mut Watched::new(&mut memory, 2), &MINTER, &ANN));
    assert_eq!(memory, Memory::default());
}

#[test]
fn a_hand_over_needs_both_the_seat_and_the_role() {
    let mut store = Memory::default();
    default_admin::init(&mut store, Unlisted, ANN, 5).unwrap();
    // Code with many default administrators moves the role, and leaves the seat.
    Unlisted.grant(&mut store, &DEFAULT_ADMIN_ROLE, &BOB, Terms::PERMANENT, NOW).unwrap();
    Unlisted.revoke(&mut store, &DEFAULT_ADMIN_ROLE, &ANN);
    for sender in [ANN, BOB] {
        let begun = default_admin::begin_transfer(&mut store, &sender, sender, NOW);
        assert_eq!(begun, Err(Refusal::NotDefaultAdmin));
    }
}
